//! Reading and writing tile sets in either format.

use crate::recipe::MAX_BYTES;
use crate::{Error, TileSet, ktx, png_strip};
use std::fs;
use std::io::Read;
use std::path::Path;

impl TileSet {
    /// Reads a KTX2 or PNG tile set from memory.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.starts_with(&ktx2::MAGIC) {
            ktx::read(bytes)
        } else if bytes.starts_with(png_strip::MAGIC) {
            png_strip::read(bytes)
        } else if bytes.is_empty() {
            Err(Error::Foreign("the file is empty".into()))
        } else {
            Err(Error::Foreign("it is neither KTX2 nor PNG".into()))
        }
    }

    /// Reads a KTX2 or PNG tile set from a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        in_file(path.as_ref(), |path| {
            let mut bytes = Vec::new();
            // An incompressible PNG is a little larger than its texels.
            fs::File::open(path)?.take(MAX_BYTES + MAX_BYTES / 16).read_to_end(&mut bytes)?;
            Self::from_bytes(&bytes)
        })
    }

    /// The set as a KTX2 file.
    pub fn to_ktx2(&self) -> Vec<u8> {
        ktx::write(self)
    }

    /// The set as a PNG file, with its layers stacked top to bottom.
    pub fn to_png(&self) -> Vec<u8> {
        png_strip::write(self).expect("a valid set encodes into memory")
    }

    /// Writes a `.ktx2` or `.png` file. A failure leaves any earlier file whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        in_file(path.as_ref(), |path| {
            let bytes = match path.extension() {
                Some(extension) if extension.eq_ignore_ascii_case("ktx2") => self.to_ktx2(),
                Some(extension) if extension.eq_ignore_ascii_case("png") => self.to_png(),
                _ => return Err(Error::Extension),
            };
            let partial = path.with_added_extension(format!("{}.partial", std::process::id()));
            let written = fs::write(&partial, bytes).and_then(|()| fs::rename(&partial, path));
            if written.is_err() {
                // The first error is the one worth reporting.
                fs::remove_file(&partial).ok();
            }
            Ok(written?)
        })
    }
}

fn in_file<T>(path: &Path, job: impl FnOnce(&Path) -> Result<T, Error>) -> Result<T, Error> {
    job(path).map_err(|cause| Error::File { path: path.into(), cause: Box::new(cause) })
}
