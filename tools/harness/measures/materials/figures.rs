//! What is measured of each method on a finished material, and its tables.

use crate::harness::findings::{Better, Column, Table, Tradeoff};
use crate::harness::methods::Camp;
use crate::harness::metrics;

/// A figure that could not be had is NaN.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub name: String,
    pub camp: Camp,
    pub snr: f64,
    pub flip: f64,
    pub flicker: f64,
    pub price: Price,
    /// Through the adapter's own 16× sampler, for a method that is scored with an emulation of one.
    pub sampler_snr: f64,
    pub width: f64,
    pub reference_snr: f64,
}

/// Counts are means over the pixels.
#[derive(Clone, Copy, Debug)]
pub struct Price {
    pub fetches: f64,
    pub probes: f64,
    pub instructions: f64,
    pub registers: f64,
    pub kibibytes: f64,
    pub milliseconds: f64,
}

/// One method on every scene.
pub struct Standing {
    pub name: String,
    pub camp: Camp,
    pub snr_by_scene: Vec<f64>,
    /// This and the price are means over the scenes.
    pub snr: f64,
    pub price: Price,
}

impl Standing {
    /// Of each method that drew all of the scenes.
    pub fn all(scenes: &[Vec<Outcome>]) -> Vec<Self> {
        let standing = |Outcome { name, camp, .. }: &Outcome| {
            let own = scenes.iter().map(|scene| scene.iter().find(|other| other.name == *name));
            let own: Vec<_> = own.collect::<Option<_>>()?;
            let mean = |figure: fn(&Outcome) -> f64| {
                metrics::mean(own.iter().map(|outcome| figure(outcome) as f32))
            };
            Some(Self {
                name: name.clone(),
                camp: *camp,
                snr_by_scene: own.iter().map(|outcome| outcome.snr).collect(),
                snr: mean(|own| own.snr),
                price: Price {
                    fetches: mean(|own| own.price.fetches),
                    probes: mean(|own| own.price.probes),
                    instructions: mean(|own| own.price.instructions),
                    registers: mean(|own| own.price.registers),
                    kibibytes: mean(|own| own.price.kibibytes),
                    milliseconds: mean(|own| own.price.milliseconds),
                },
            })
        };
        scenes.first().into_iter().flatten().filter_map(standing).collect()
    }
}

/// What the headings of the costs depend on.
#[derive(Clone, Copy)]
pub struct Equipment {
    pub has_radv: bool,
    pub is_software: bool,
}

impl Price {
    /// The keys of the columns that a plot can show, in the order in which it offers them.
    const PLOTTED: [&str; 5] = ["instructions", "probes", "fetches", "memory", "time"];

    fn columns(equipment: Equipment) -> [Column; 6] {
        let cost = |key, label, digits| Column::new(key, label, digits, Better::Lower);
        let from_radv = |column: Column| match equipment.has_radv {
            true => column,
            false => Column { absent: "no RADV", ..column },
        };
        let time =
            if equipment.is_software { "ms a frame, software adapter" } else { "ms a frame" };
        [
            cost("fetches", "Fetch instructions", 1),
            cost("probes", "Fetches with their probes", 1),
            from_radv(cost("instructions", "Vector instructions", 0)),
            from_radv(cost("registers", "Vector registers", 0)),
            cost("memory", "Texture KiB", 0),
            cost("time", time, if equipment.is_software { 1 } else { 3 }),
        ]
    }

    fn cells(self) -> [f64; 6] {
        [
            self.fetches,
            self.probes,
            self.instructions,
            self.registers,
            self.kibibytes,
            self.milliseconds,
        ]
    }
}

pub fn scene_table(id: String, outcomes: &[Outcome], equipment: Equipment) -> Table {
    let quality = [
        Column::new("snr", "SNR, dB", 1, Better::Higher).guarded(0.5, 0.0),
        Column::new("flip", "Mean FLIP", 3, Better::Lower).guarded(0.002, 0.05),
        Column::new("flicker", "Flicker, %", 1, Better::Lower).guarded(0.3, 0.1),
    ];
    let checks = [
        Column::new("sampler-snr", "SNR with this adapter's sampler", 1, Better::Neither),
        Column::new("width", "Tuned width", 2, Better::Neither),
        Column::new("reference", "Ground truth's own SNR", 0, Better::Neither),
    ];
    let columns = quality.into_iter().chain(Price::columns(equipment)).chain(checks);
    let mut table = Table::new(id, "Quality, and the cost of a pixel", columns);
    for own in outcomes {
        let cells = [own.snr, own.flip, own.flicker].into_iter().chain(own.price.cells());
        table.push(&own.name, cells.chain([own.sampler_snr, own.width, own.reference_snr]));
    }
    table
}

/// The baseline guards each scene's own table, since two runs need not have the same scenes.
pub fn overview(scenes: &[&str], standings: &[Standing], equipment: Equipment) -> Table {
    let snr = |key: String, label: String| Column::new(key, label, 1, Better::Higher);
    let by_scene = scenes.iter().map(|name| snr(format!("snr-{name}"), format!("SNR, {name}")));
    let mean = snr("snr".into(), "Mean SNR, dB".into());
    let columns = [mean].into_iter().chain(by_scene).chain(Price::columns(equipment));
    let caption =
        "Ours are marked with a bar, and bluer is better. Costs are means over the scenes";
    let mut table = Table::new("materials", caption, columns);
    for own in standings {
        let cells = [own.snr].into_iter().chain(own.snr_by_scene.iter().copied());
        table.push(&own.name, cells.chain(own.price.cells()));
    }
    table
}

/// A table's first column against each cost that it has.
pub fn tradeoff(table: &Table) -> Tradeoff {
    let find = |key| table.columns.iter().position(|column| column.key == key);
    let is_known =
        |&cost: &usize| table.rows.iter().any(|row| table.get(&row.name, cost).is_some());
    let costs = Price::PLOTTED.into_iter().filter_map(find).filter(is_known).collect();
    Tradeoff { table: table.clone(), quality: 0, costs }
}
