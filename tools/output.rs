//! Files, standard output and progress bars.

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::Path;

/// Writes to a temporary name and renames it, so that a failure leaves an earlier file whole.
pub fn write_with(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<&File>) -> Result<()>,
) -> Result<()> {
    let attempt = || {
        check_destination(path)?;
        // Through a link, so that the link survives.
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        // Not `tempfile`'s own mode, which only the owner may read.
        let partial = tempfile::Builder::new()
            .suffix(".partial")
            .make_in(folder_of(&path), |name| File::create_new(name))?;
        let mut writer = BufWriter::new(partial.as_file());
        write(&mut writer)?;
        writer.into_inner().map_err(|error| error.into_error())?;
        partial.persist(path)?;
        anyhow::Ok(())
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    write_with(path, |file| Ok(file.write_all(bytes.as_ref())?))
}

/// Finds out before long work what would stop its result being written.
pub fn prepare(path: &Path) -> Result<()> {
    check_destination(path).with_context(|| format!("cannot write {}", path.display()))
}

fn check_destination(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "it is a folder; name a file");
    ensure!(!path.exists() || path.is_file(), "it is not an ordinary file");
    create_folder(folder_of(path))
}

pub fn create_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path)
        .with_context(|| format!("cannot create the folder {}", path.display()))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Prints a line. A reader that has gone away, as `head` does, is not an error.
pub fn print(text: impl std::fmt::Display) -> Result<()> {
    match writeln!(std::io::stdout().lock(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// A bar on standard error, if that is a terminal. It clears itself when dropped.
pub fn progress(label: &'static str, steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {bar:32} {percent}% ({eta} left)")
        .expect("a valid template");
    ProgressBar::new(steps)
        .with_style(style)
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}
