//! From a soup to a mesh: fit it to the unit sphere, gather the corners at each point, and merge the equal ones.

use std::collections::HashMap;

use anisonoise::{Bounds, Error, Mesh};
use glam::DVec3;

use super::extent::bound_surface;
use super::normals::Smoother;
use super::soup::Soup;

/// Grid steps per bounding radius. Near zero, `f32` is fine enough to tell sin 2π from sin 0,
/// which would leave a seam open; this grid closes it, and is 64 times finer than `f32` near one.
const GRID: f64 = (1 << 30) as f64;

pub fn into_mesh(mut soup: Soup) -> Result<Mesh, Error> {
    let bounds = bound_surface(&mut soup)?;
    let mut smoother = Smoother::before_welding(&soup);
    weld_positions(&mut soup, bounds);

    let mut mesh = Mesh::new(Vec::new(), vec![[0; 3]; soup.triangle_count()]);
    (mesh.fitted_from, mesh.v_points_up) = (Some(bounds), soup.v_points_up);
    let mut vertices = Vec::new();
    let corner = |id: u32| soup.corners[id as usize];
    for (position, fan) in soup.positions.iter().zip(Fans::of(&soup).iter()) {
        if fan.iter().any(|&id| soup.normal(corner(id)).is_none()) {
            smoother.smooth(&soup, fan);
        }
        vertices.clear();
        vertices.extend(fan.iter().enumerate().map(|(slot, &id)| {
            let uv = soup.uv(corner(id)).unwrap_or_default();
            let normal = soup.normal(corner(id)).unwrap_or_else(|| smoother.normal(slot));
            ((bits(uv), bits(normal.to_array())), id)
        }));
        vertices.sort_unstable();

        for equal in vertices.chunk_by(|a, b| a.0 == b.0) {
            for &(_, id) in equal {
                mesh.triangles.as_flattened_mut()[id as usize] = mesh.positions.len() as u32;
            }
            let (uv, normal) = equal[0].0;
            mesh.positions.push(position.as_vec3().to_array());
            mesh.uvs.push(uv.map(f32::from_bits));
            mesh.normals.push(normal.map(f32::from_bits));
        }
    }
    Ok(mesh)
}

/// A key that is equal when the numbers are. Adding zero turns -0 into 0.
fn bits<const N: usize>(values: [f32; N]) -> [u32; N] {
    values.map(|value| (value + 0.0).to_bits())
}

/// Replaces the positions by the distinct fitted ones, in order of first use.
fn weld_positions(soup: &mut Soup, bounds: Bounds) {
    let mut welded = Vec::new();
    let mut by_value = HashMap::with_capacity(soup.positions.len().min(soup.corners.len()) / 4);
    let mut by_index = vec![None; soup.positions.len()];
    for corner in &mut soup.corners {
        let index = corner.position as usize;
        corner.position = *by_index[index].get_or_insert_with(|| {
            let position = (soup.positions[index] - DVec3::from(bounds.centre)) / bounds.radius;
            let snapped = (position * GRID).round() / GRID + 0.0;
            *by_value.entry(bits(snapped.as_vec3().to_array())).or_insert_with(|| {
                welded.push(snapped);
                welded.len() as u32 - 1
            })
        });
    }
    soup.positions = welded;
}

/// For each position, the indices of the corners that meet there.
struct Fans {
    starts: Vec<u32>,
    corners: Vec<u32>,
}

impl Fans {
    /// A counting sort of the corners by position.
    fn of(soup: &Soup) -> Self {
        let mut starts = vec![0; soup.positions.len() + 1];
        for corner in &soup.corners {
            starts[corner.position as usize] += 1;
        }
        for position in 1..starts.len() {
            starts[position] += starts[position - 1];
        }
        let mut corners = vec![0; soup.corners.len()];
        for (id, corner) in soup.corners.iter().enumerate().rev() {
            let start = &mut starts[corner.position as usize];
            *start -= 1;
            corners[*start as usize] = id as u32;
        }
        Self { starts, corners }
    }

    fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|range| &self.corners[range[0] as usize..range[1] as usize])
    }
}
