//! Metal Shading Language, as a header that several files of one library may include.

use super::listing::Listing;
use super::support::{replace, validate};
use crate::Error;
use naga::back::msl::{Options, write_string};
use naga::{Module, TypeInner, VectorSize};

pub fn write(mut module: Module) -> Result<Listing, Error> {
    let info = validate(&module)?;
    close_gaps(&mut module);
    // The library's loops end and it never divides by zero, so guards would only cost time.
    let options = Options {
        lang_version: (2, 0),
        force_loop_bounding: false,
        emit_int_div_checks: false,
        ..Options::default()
    };
    let (text, _) =
        write_string(&module, &info, &options, &Default::default()).map_err(Error::new)?;

    let text = replace(&text, r"(?m)^(// language:.*|#include <simd/simd.h>)", "");
    let text = replace(&text, r"\btype_(\d+)", "AniArray$1");
    let mut listing = Listing::parse(&replace(&text, r"\bnaga_", "ani_naga_"));
    for function in listing.functions() {
        function.text.insert_str(0, "static inline ");
    }
    Ok(listing)
}

/// naga copies WGSL's buffer layout with padding fields and packed vectors, which would make
/// `AnisoSteering { direction, 4.0, 1.0 }` mean something else. It adds neither to members that
/// follow one another at Metal's own sizes.
fn close_gaps(module: &mut Module) {
    let handles: Vec<_> = module.types.iter().map(|(handle, _)| handle).collect();
    for handle in handles {
        let mut closed = module.types[handle].clone();
        let TypeInner::Struct { members, span } = &mut closed.inner else { continue };
        *span = 0;
        for member in members {
            member.offset = *span;
            *span += match &module.types[member.ty].inner {
                TypeInner::Vector { size: VectorSize::Tri, scalar } => 4 * u32::from(scalar.width),
                other => other.size(module.to_ctx()),
            };
        }
        if closed != module.types[handle] {
            module.types.replace(handle, closed);
        }
    }
}
