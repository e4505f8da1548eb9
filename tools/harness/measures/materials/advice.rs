//! Turns the figures into a few sentences on which method to use.

use super::figures::Standing;
use crate::harness::methods::Camp;

/// The setting that the README recommends, which the others are compared with.
pub const RECOMMENDED: &str = "volume";
/// Scores closer than this many dB are level.
const LEVEL: f64 = 0.5;

struct Adviser<'a> {
    standings: &'a [Standing],
    /// The live method that the others are compared with.
    usual: &'a Standing,
    /// Whether work is measured in machine instructions, or else in time.
    has_instructions: bool,
}

/// A phrase between two pairs of asterisks is the lead of its sentence.
pub fn sentences(scenes: &[&str], standings: &[Standing]) -> Vec<String> {
    let recommended = standings.iter().find(|own| own.name == RECOMMENDED);
    let Some(usual) = recommended.or(best(standings, |own| own.camp != Camp::Baked)) else {
        return Vec::new();
    };
    let has_instructions = standings.iter().all(|own| own.price.instructions.is_finite());
    let adviser = Adviser { standings, usual, has_instructions };
    let all = [
        adviser.on_baking(),
        adviser.on_live_noise(),
        adviser.on_a_tight_budget(),
        adviser.on_the_best_picture(),
        adviser.on_surface_sets(scenes),
    ];
    all.into_iter().flatten().collect()
}

pub fn best(standings: &[Standing], is_wanted: impl Fn(&Standing) -> bool) -> Option<&Standing> {
    standings.iter().filter(|own| is_wanted(own)).max_by(|a, b| a.snr.total_cmp(&b.snr))
}

impl Adviser<'_> {
    fn work(&self, own: &Standing) -> f64 {
        if self.has_instructions { own.price.instructions } else { own.price.milliseconds }
    }

    fn best_live_within(&self, work: f64) -> Option<&Standing> {
        best(self.standings, |own| own.camp != Camp::Baked && self.work(own) <= work)
    }

    /// Its score and its costs.
    fn figures(&self, own: &Standing) -> String {
        let price = own.price;
        let work = match self.has_instructions {
            true => format!("{:.0} vector instructions", price.instructions),
            false => format!("{:.2} ms a frame", price.milliseconds),
        };
        let fetches = if price.probes < 0.5 {
            "no fetches".into()
        } else if price.probes > price.fetches + 0.5 {
            format!("{:.0} fetch instructions ({:.0} probes)", price.fetches, price.probes)
        } else {
            format!("{:.0} fetches", price.fetches)
        };
        format!("{:.1} dB for {work} and {fetches}", own.snr)
    }

    fn on_baking(&self) -> Option<String> {
        let (baked, usual) = (best(self.standings, |own| own.camp == Camp::Baked)?, self.usual);
        let verdict = match (baked.snr > usual.snr - LEVEL, self.work(baked) < self.work(usual)) {
            (true, true) => "If the material can be baked, bake it.",
            (true, false) => "Baking is at least as sharp, but saves no work.",
            (false, true) => "Baking saves work, but loses quality.",
            (false, false) => "Baking gains nothing here.",
        };
        Some(format!(
            "**{verdict}** `{}` scores {}, from {:.1} MiB. `{}` scores {}, from {:.1} MiB.",
            baked.name,
            self.figures(baked),
            baked.price.kibibytes / 1024.0,
            usual.name,
            self.figures(usual),
            usual.price.kibibytes / 1024.0,
        ))
    }

    fn on_live_noise(&self) -> Option<String> {
        let (usual, budget) = (self.usual, self.work(self.usual));
        let winner = self.best_live_within(budget)?;
        if winner.name != usual.name {
            return Some(format!(
                "**For live noise, `{}` does better than `{}` with less work.** It scores {}.",
                winner.name,
                usual.name,
                self.figures(winner)
            ));
        }
        let is_peer = |own: &Standing| own.camp == Camp::Live && own.name != usual.name;
        let rival = best(self.standings, |own| is_peer(own) && self.work(own) <= budget);
        let rival = match rival {
            Some(own) => format!(
                "The best peer that does less work, `{1}`, scores {0}.",
                self.figures(own),
                own.name
            ),
            None => format!("It scores {}.", self.figures(usual)),
        };
        Some(format!(
            "**For live noise, no method here beats `{}` without more work.** {rival}",
            usual.name
        ))
    }

    fn on_a_tight_budget(&self) -> Option<String> {
        let cheap = self.best_live_within(0.5 * self.work(self.usual))?;
        Some(format!(
            "**For half the work of `{}` or less, use `{}`.** It scores {}.",
            self.usual.name,
            cheap.name,
            self.figures(cheap)
        ))
    }

    fn on_the_best_picture(&self) -> Option<String> {
        let top =
            self.best_live_within(f64::MAX).filter(|top| self.work(top) > self.work(self.usual))?;
        let other_side =
            |own: &Standing| own.camp != Camp::Baked && own.camp.is_ours() != top.camp.is_ours();
        let side = if top.camp.is_ours() { "peer" } else { "of ours" };
        let rival = best(self.standings, other_side)
            .map(|own| format!(" The best {side}, `{}`, scores {}.", own.name, self.figures(own)));
        Some(format!(
            "**For the best live picture at any cost, use `{}`.** It scores {}.{}",
            top.name,
            self.figures(top),
            rival.unwrap_or_default()
        ))
    }

    fn on_surface_sets(&self, scenes: &[&str]) -> Option<String> {
        let usual = Some(self.usual).filter(|usual| usual.camp == Camp::Volume)?;
        let set = best(self.standings, |own| own.camp == Camp::Surface)?;
        let leads = scenes.iter().zip(set.snr_by_scene.iter().zip(&usual.snr_by_scene));
        let wins: Vec<_> = (leads.map(|(scene, (set, usual))| (scene, set - usual)))
            .filter(|&(_, lead)| lead > LEVEL)
            .map(|(scene, lead)| format!("by {lead:.1} dB on `{scene}`"))
            .collect();
        let verdict = match wins.is_empty() {
            true => format!("does not beat `{}` on any scene", usual.name),
            false => format!("beats `{}` {}", usual.name, wins.join(" and ")),
        };
        Some(format!(
            "**The best surface set, `{}`, {verdict}.** It scores {}.",
            set.name,
            self.figures(set)
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::super::figures::Price;
    use super::*;

    fn advice(rows: &[(&str, Camp, [f64; 2], f64)]) -> String {
        let standing = |&(name, camp, snr, instructions): &(&str, Camp, [f64; 2], f64)| Standing {
            name: name.into(),
            camp,
            snr_by_scene: snr.into(),
            snr: 0.5 * (snr[0] + snr[1]),
            price: Price {
                fetches: 2.0,
                probes: 9.0,
                instructions,
                registers: 8.0,
                kibibytes: 1024.0,
                milliseconds: 1.0,
            },
        };
        sentences(&["near", "far"], &rows.iter().map(standing).collect::<Vec<_>>()).join("\n")
    }

    #[test]
    fn the_advice_turns_with_the_figures() {
        let volume = ("volume", Camp::Volume, [15.0, 15.0], 1000.0);
        let we_win = advice(&[
            volume,
            ("maps", Camp::Baked, [9.0, 9.0], 100.0),
            ("peer", Camp::Live, [12.0, 12.0], 400.0),
            ("set", Camp::Surface, [15.2, 11.0], 3000.0),
        ]);
        for phrase in [
            "Baking saves work, but loses quality",
            "no method here beats `volume`",
            "or less, use `peer`.** It scores 12.0 dB for 400 vector instructions and 2 fetch instructions (9 probes)",
            "does not beat `volume` on any scene",
        ] {
            assert!(we_win.contains(phrase), "no {phrase} in\n{we_win}");
        }
        let we_lose = advice(&[
            volume,
            ("maps", Camp::Baked, [20.0, 20.0], 100.0),
            ("peer", Camp::Live, [17.0, 17.0], 900.0),
            ("set", Camp::Surface, [14.0, 22.0], 3000.0),
        ]);
        for phrase in [
            "bake it",
            "`peer` does better than `volume`",
            "any cost, use `set`",
            "`volume` by 7.0 dB on `far`.",
        ] {
            assert!(we_lose.contains(phrase), "no {phrase} in\n{we_lose}");
        }
        assert!(!we_lose.contains("half the work"));
    }
}
