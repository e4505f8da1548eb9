use crate::{integrations, output};
use anyhow::Result;
use clap::Args;
use std::path::PathBuf;

/// Write the generated files of the engine integrations
#[derive(Args, Debug)]
pub struct Integrations {
    /// The repository's integrations folder
    folder: PathBuf,
}

impl Integrations {
    pub fn run(self) -> Result<()> {
        let mut files = integrations::files()?.into_iter();
        files.try_for_each(|(path, contents)| output::write(&self.folder.join(path), contents))
    }
}
