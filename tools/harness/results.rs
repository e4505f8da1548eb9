//! `results.json`, and holding a run against an earlier one.

use super::findings::Table;
use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

const VERSION: u32 = 1;
const MAX_BYTES: u64 = 16 << 20;

type Figures = BTreeMap<String, f64>;

#[derive(Debug, Serialize, Deserialize)]
pub struct Results {
    pub version: u32,
    pub command: String,
    pub adapter: String,
    pub software: bool,
    /// Figures compare only between runs of one effort.
    pub effort: String,
    /// By table, then method, then column.
    pub measures: BTreeMap<String, BTreeMap<String, Figures>>,
}

impl Results {
    pub fn new<'a>(
        harness: &super::Harness,
        command: String,
        tables: impl Iterator<Item = &'a Table>,
    ) -> Self {
        let figures = |table: &Table, name: &str| -> Figures {
            let figure = |(index, column): (usize, &super::findings::Column)| {
                let rounded = format!("{:.*}", column.digits + 2, table.get(name, index)?);
                Some((column.key.clone(), rounded.parse().ok()?))
            };
            table.columns.iter().enumerate().filter_map(figure).collect()
        };
        let rows = |table: &Table| {
            let measured = table.rows.iter().filter(|row| row.cells.is_ok());
            measured.map(|row| (row.name.clone(), figures(table, &row.name))).collect()
        };
        let gpu = &harness.bench.gpu;
        Self {
            version: VERSION,
            command,
            adapter: format!("{gpu} ({})", gpu.info.driver_info),
            software: gpu.is_software(),
            effort: harness.effort.name().into(),
            measures: tables.map(|table| (table.id.clone(), rows(table))).collect(),
        }
    }

    /// An earlier run's, to compare with a run of this effort.
    pub fn load(path: &Path, effort: &str) -> Result<Self> {
        let read = || {
            let metadata = path.metadata()?;
            ensure!(
                metadata.is_file() && metadata.len() <= MAX_BYTES,
                "it must be a file of at most 16 MiB"
            );
            let results: Self =
                serde_json::from_str(&anisonoise::decode_text(&std::fs::read(path)?))
                    .context("it must be a results.json that `compare` wrote")?;
            ensure!(
                results.version == VERSION,
                "it has version {}, not {VERSION}; make it again",
                results.version
            );
            ensure!(
                results.effort == effort,
                "it is of a {} run and this is a {effort} one; use the same --quick or --full",
                results.effort
            );
            Ok(results)
        };
        read().with_context(|| format!("cannot use the baseline {}", path.display()))
    }

    /// Fails if a guarded figure is worse than this baseline's. Says how many were compared.
    pub fn check<'a>(&self, tables: impl Iterator<Item = &'a Table>) -> Result<usize> {
        let (mut compared, mut drops) = (0, Vec::new());
        for table in tables {
            let Some(earlier) = self.measures.get(&table.id) else { continue };
            for (row, (index, column)) in table
                .rows
                .iter()
                .flat_map(|row| table.columns.iter().enumerate().map(move |column| (row, column)))
            {
                let was = earlier.get(&row.name).and_then(|figures| figures.get(&column.key));
                let (Some(&was), Some([amount, share])) = (was, column.tolerance) else { continue };
                compared += 1;
                let least = column.better.merit(was) - amount - share * was.abs();
                let now = table.get(&row.name, index);
                if !now.is_some_and(|now| column.better.merit(now) >= least) {
                    let digits = column.digits;
                    let now = now.map_or("missing".into(), |now| format!("{now:.digits$}"));
                    drops.push(format!(
                        "  {}, {}, {}: was {was:.digits$}, is {now}",
                        row.name, table.id, column.key
                    ));
                }
            }
        }
        ensure!(
            compared > 0,
            "the baseline shares no figure of quality with this run; use its flags: {}",
            self.command
        );
        if !drops.is_empty() {
            bail!(
                "quality has dropped in {} of {compared} figures:\n{}",
                drops.len(),
                drops.join("\n")
            );
        }
        Ok(compared)
    }
}
