//! Undoes the lossless compression that `ktx deflate` and its like put on a KTX2 level.

use crate::Error;
use crate::error::{altered, damaged};
use ktx2::SupercompressionScheme;

/// `length` comes from a recipe that is within the limits, so the data cannot ask for more memory.
pub(crate) fn inflate(
    scheme: SupercompressionScheme,
    data: &[u8],
    length: usize,
) -> Result<Vec<u8>, Error> {
    let mut texels = vec![0; length];
    let written = match scheme {
        SupercompressionScheme::Zstandard => {
            ruzstd::decoding::FrameDecoder::new().decode_all(data, &mut texels).ok()
        }
        SupercompressionScheme::ZLIB => {
            use miniz_oxide::inflate::decompress_slice_iter_to_slice as decompress;
            let (has_zlib_header, ignores_checksum) = (true, false);
            decompress(&mut texels, [data].into_iter(), has_zlib_header, ignores_checksum).ok()
        }
        _ => {
            return Err(altered(
                "compressed it by a scheme that cannot be undone here",
                "with Zstandard or zlib",
            ));
        }
    };
    if written != Some(length) {
        return Err(damaged("its compressed texels are cut short or broken"));
    }
    Ok(texels)
}
