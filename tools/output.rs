//! Files, standard output and progress bars.

use anyhow::{Context, Result, bail, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The files that this run reads, under the names that they were given.
static INPUTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn inputs() -> MutexGuard<'static, Vec<PathBuf>> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, nothing is written over this file, by whatever name. A name that is not a file's,
/// such as a built-in scene's, is ignored.
pub fn protect(path: impl AsRef<Path>) {
    let (path, mut inputs) = (path.as_ref(), inputs());
    if path.is_file() && !inputs.iter().any(|input| input == path) {
        inputs.push(path.into());
    }
}

/// Undoes [`protect`], for the editor, whose job is to save the material that it opened.
pub fn allow(path: &Path) {
    inputs().retain(|input| !is_same_file(input, path));
}

/// Sees through links of both kinds, `..`, and file systems that ignore case.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    // Opening a pipe, to compare it, would wait for a writer.
    a == b || (a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false))
}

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
    // Only once its folders exist does a path such as `new/../input.png` lead anywhere.
    create_folder(folder_of(path))?;
    if let Some(input) = inputs().iter().find(|input| is_same_file(input, path)) {
        bail!("that would replace {}, which is an input; choose another name", input.display());
    }
    Ok(())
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
