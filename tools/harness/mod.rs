//! The comparison harness: every method on the same stages, each against its own reference.

pub mod bench;
mod bind;
pub mod findings;
pub mod frames;
pub mod machine_code;
mod maps;
mod measures;
pub mod methods;
mod metrics;
mod paper;
mod peer_texture;
pub mod program;
mod reference;
pub mod report;
pub mod results;
mod setup;
pub mod speed;
pub mod stage;
mod textures;

pub use setup::{Effort, Harness, Place, Showcase};

use crate::output;
use anyhow::Result;
use findings::Section;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Measure {
    /// Finished materials on a floor, a terrain and a mesh: quality against cost
    Materials,
    /// SNR, aliasing and lost detail by footprint ratio
    Ratios,
    /// SNR and flicker on each scene
    Scenes,
    /// FLIP on colour-mapped materials
    Color,
    /// Leftover stretch and contrast under distorted UVs
    Stretch,
    /// Spectrum, histogram and repetition
    Statistics,
    /// Frame time, fetches and memory
    Cost,
    /// The paper's figures 6, 8, 9 and 10
    Paper,
}

impl Harness {
    pub fn run(&mut self, measures: &[Measure]) -> Result<Vec<Section>> {
        let bar = output::progress("Measuring", measures.len() as u64 + 1);
        let wants = |measure| measures.contains(&measure);
        let mut sections = Vec::new();

        // Peers are tuned on the ratios, for every measure that filters their values.
        let tunes = self.methods.iter().any(|method| method.kind.is_tuned());
        if wants(Measure::Ratios) || (tunes && (wants(Measure::Scenes) || wants(Measure::Cost))) {
            let ratios = measures::ratios::tune_and_measure(self)?;
            sections.extend(wants(Measure::Ratios).then_some(ratios));
        }
        bar.inc(1);
        for &measure in
            <Measure as clap::ValueEnum>::value_variants().iter().filter(|&&measure| wants(measure))
        {
            match measure {
                Measure::Materials => sections.extend(measures::materials::measure(self)?),
                Measure::Ratios => {}
                Measure::Scenes => sections.extend(measures::scenes::measure(self)?),
                Measure::Color => sections.extend(measures::color::measure(self)?),
                Measure::Stretch => sections.push(measures::stretch::measure(self)?),
                Measure::Statistics => sections.push(measures::statistics::measure(self)?),
                Measure::Cost => sections.push(measures::cost::measure(self)?),
                Measure::Paper => sections.extend(paper::experiments(self)?),
            }
            bar.inc(1);
        }
        Ok(sections)
    }
}
