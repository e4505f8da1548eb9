//! The rows of PLY's `vertex` element.

use anyhow::{Context, Result, ensure};
use glam::DVec3;

use super::body::PlyBody;
use super::header::PlyElement;
use crate::limits::MAX_VERTICES;
use crate::soup::Soup;

/// What programs call a vertex's UV.
const UV_NAMES: [[&str; 2]; 4] =
    [["u", "v"], ["s", "t"], ["texture_u", "texture_v"], ["texture_s", "texture_t"]];

const NORMAL_NAMES: [[&str; 3]; 2] = [["nx", "ny", "nz"], ["normal_x", "normal_y", "normal_z"]];

pub struct PlyVertexReader<'a> {
    element: &'a PlyElement,
    // Where each attribute's components are in a row.
    position: [usize; 3],
    normal: Option<[usize; 3]>,
    uv: Option<[usize; 2]>,
    /// The row being read, with `None` for the properties that are skipped.
    row: Vec<Option<f64>>,
}

impl<'a> PlyVertexReader<'a> {
    pub fn new(element: &'a PlyElement) -> Result<Self> {
        ensure!(
            element.count <= MAX_VERTICES,
            "{} vertices are over the limit of {MAX_VERTICES}; simplify the mesh",
            element.count
        );
        let position = columns(element, ["x", "y", "z"])
            .context("the `vertex` element needs the properties `x`, `y` and `z`")?;
        let normal = NORMAL_NAMES.into_iter().find_map(|names| columns(element, names));
        let uv = UV_NAMES.into_iter().find_map(|names| columns(element, names));
        let mut row = vec![None; element.properties.len()];
        for &column in position.iter().chain(normal.iter().flatten()).chain(uv.iter().flatten()) {
            row[column] = Some(0.0);
        }
        Ok(Self { element, position, normal, uv, row })
    }

    pub fn has_uvs(&self) -> bool {
        self.uv.is_some()
    }

    pub fn read_row(&mut self, body: &mut impl PlyBody, soup: &mut Soup) -> Result<()> {
        for (property, value) in self.element.properties.iter().zip(&mut self.row) {
            match value {
                Some(value) => *value = body.number(property.scalar)?,
                None => body.skip(property)?,
            }
        }
        let value = |column: usize| self.row[column].unwrap_or_default();
        let position = DVec3::from(self.position.map(value));
        ensure!(position.is_finite(), "the position holds NaN or infinity");
        soup.positions.push(position);
        if let Some(normal) = self.normal {
            // Scanners write NaN where they found no normal. Zero has it computed.
            soup.normals.push(DVec3::from(normal.map(value)).normalize_or_zero().as_vec3());
        }
        if let Some(uv) = self.uv {
            soup.uvs.push(finite_uv(uv.map(value))?);
        }
        Ok(())
    }
}

pub fn finite_uv(uv: [f64; 2]) -> Result<[f32; 2]> {
    let uv = uv.map(|x| x as f32);
    ensure!(uv.iter().all(|x| x.is_finite()), "a UV is NaN, or too large for a 32-bit float");
    Ok(uv)
}

fn columns<const N: usize>(element: &PlyElement, names: [&str; N]) -> Option<[usize; N]> {
    let columns: Option<Vec<_>> = names.iter().map(|name| element.scalar(name)).collect();
    columns?.try_into().ok()
}
