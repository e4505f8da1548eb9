//! Chooses between a mesh's own UVs and an atlas.

use crate::packing::Packing;
use crate::{Atlas, Options, atlas, own_uvs};
use anisonoise::{Error, Mesh};

/// What replaces a mesh's own UVs.
const FALLBACK: Atlas = Atlas::Area;

/// Islands whose corners touch share a few texels at any size. More than one for this many along
/// the texture's side is a seam, and worth losing the UVs for.
const STRAY_TEXELS_APART: u32 = 8;

/// The packing that `options` ask for, and why it is that one.
pub fn packing(mesh: &Mesh, options: &Options) -> Result<(Packing, String), Error> {
    let atlas = |kind| atlas::lay_out(mesh, kind, options.size, options.padding);
    if !matches!(options.atlas, Atlas::Auto | Atlas::Uv) {
        return Ok((atlas(options.atlas)?, "it was asked for".into()));
    }
    match own_uvs::lay_out(mesh, options) {
        Err(flaw) if options.atlas == Atlas::Uv => Err(Error::setting(
            "atlas",
            format!("is `uv`, but {flaw}; unwrap the mesh, or choose `auto`"),
        )),
        Err(flaw) => Ok((atlas(FALLBACK)?, flaw.to_string())),
        Ok((own, reason)) => {
            if own.seam_texels > (options.size / STRAY_TEXELS_APART) as usize
                && options.atlas == Atlas::Auto
                && let Ok(packing) = atlas(FALLBACK)
            {
                let reason = "the mesh's UV islands are so close at this size that they would show \
                              seams (the atlas `uv` keeps them)";
                return Ok((packing, reason.into()));
            }
            Ok((own, reason.into()))
        }
    }
}
