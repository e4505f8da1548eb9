//! Chooses between a mesh's own UVs and new ones.

use crate::packing::Packing;
use crate::report::Spread;
use crate::size::{Dimensions, larger};
use crate::{Atlas, Options, atlas, charts, own_uvs};
use anisonoise::{Error, Mesh};
use glam::UVec2;

/// Islands whose corners touch share a few texels at any size. More than one for this many along
/// the texture's side is a seam, and worth losing the UVs for.
const STRAY_TEXELS_APART: u32 = 8;

/// UVs are kept unless charts would make texels this many times shorter. An artist's layout leaves
/// gaps and favours what matters, and the maps then fit the original file.
const MUCH_SHARPER: f64 = 2.0;

/// The packing that `options` ask for, and why it is that one.
pub fn packing(mesh: &Mesh, options: &Options) -> Result<(Packing, String), Error> {
    let (size, padding) = (UVec2::from(options.size), options.padding);
    let asked = |packing| (packing, "it was asked for".into());
    match options.atlas {
        Atlas::Auto => automatic(mesh, options),
        Atlas::Uv => match own_uvs::lay_out(mesh, options) {
            Ok((own, reason)) => Ok((own, reason.into())),
            Err(flaw) => Err(Error::setting(
                "atlas",
                format!("is `uv`, but {flaw}; unwrap the mesh, or choose `auto`"),
            )),
        },
        Atlas::Charts => {
            charts::lay_out(mesh, size, padding).map(asked).ok_or_else(|| no_room(mesh, options))
        }
        atlas => atlas::lay_out(mesh, atlas, size, padding).map(asked),
    }
}

fn automatic(mesh: &Mesh, options: &Options) -> Result<(Packing, String), Error> {
    let (size, padding) = (UVec2::from(options.size), options.padding);
    let charts = || charts::lay_out(mesh, size, padding);
    let (own, remark) = match own_uvs::lay_out(mesh, options) {
        Ok(own) => own,
        Err(flaw) => {
            return Ok(match charts() {
                Some(charts) => (charts, flaw.to_string()),
                // A soup of separate triangles packs more tightly in pairs.
                None => (
                    atlas::lay_out(mesh, Atlas::Area, size, padding)
                        .map_err(|_| no_room(mesh, options))?,
                    format!("{flaw}, and it is in too many pieces for charts at this size"),
                ),
            });
        }
    };

    if own.seam_texels > (size.max_element() / STRAY_TEXELS_APART) as usize
        && let Some(charts) = charts()
    {
        let reason = "the mesh's UV islands are so close at this size that they would show seams \
                      (the atlas `uv` keeps them)";
        return Ok((charts, reason.into()));
    }
    let coarseness = Spread::of(mesh, &own).coarseness;
    if coarseness > MUCH_SHARPER
        && let Some(charts) = charts()
        && let gain = coarseness / Spread::of(mesh, &charts).coarseness
        && gain > MUCH_SHARPER
    {
        let reason = format!(
            "the mesh's UVs are so small or stretched that they would be {gain:.1} times as blurred \
             (the atlas `uv` keeps them)"
        );
        return Ok((charts, reason));
    }
    Ok((own, remark.into()))
}

fn no_room(mesh: &Mesh, options: &Options) -> Error {
    let [width, height] = options.size;
    let problem = format!("the mesh is in too many pieces for {width}×{height} texels");
    match larger(options.size.into()).find(|&size| charts::fit(mesh, size)) {
        Some(size) => {
            Error::setting("size", format!("must be {} or more: {problem}", Dimensions(size)))
        }
        None => Error::Data(format!("{problem}, or any more; weld, simplify or unwrap it")),
    }
}
