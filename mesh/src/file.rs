//! Reading files whose names and sizes come from outside.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};

/// The size of a regular file. Opening a pipe blocks and a device never ends, so they are refused.
pub fn size(path: &Path) -> Result<u64> {
    let metadata = fs::metadata(path)?;
    ensure!(!metadata.is_dir(), "this is a folder, not a file");
    ensure!(metadata.is_file(), "this is not a regular file");
    Ok(metadata.len())
}

/// The first `length` bytes of a file whose [`size`] has been checked.
pub fn read(path: &Path, length: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(length)?)?;
    File::open(path)?.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}
