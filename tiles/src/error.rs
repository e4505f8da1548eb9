use std::path::PathBuf;

/// Why a tile set could not be made, read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The recipe is outside the limits.
    #[error("{0}")]
    Recipe(String),
    /// The bytes are something other than a tile set.
    #[error("not an anisonoise tile set: {0}; make one with `anisonoise tilegen`")]
    Foreign(String),
    /// The bytes were a tile set once.
    #[error("the tile set is damaged: {0}; bake it again with `anisonoise tilegen`")]
    Damaged(String),
    /// The format version is one that this release does not know.
    #[error(
        "the tile set has format version {0}, which this release cannot read; upgrade anisonoise"
    )]
    Version(u64),
    /// The file name selects no format.
    #[error("a tile set's name must end in .ktx2 or .png")]
    Extension,
    /// The operating system refused.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// Any of the above, in a file.
    #[error("{}: {cause}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What went wrong with it.
        cause: Box<Error>,
    },
}

pub(crate) fn damaged(cause: impl ToString) -> Error {
    Error::Damaged(cause.to_string())
}

/// A re-save did `harm`, and would have done none had it been made in another `way`.
pub(crate) fn altered(harm: &str, way: &str) -> Error {
    damaged(format!("a re-save has {harm} (save the original {way} instead)"))
}
