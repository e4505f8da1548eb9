//! Mesh atlases: the texture is cut into rectangular cells, each for two triangles.
//!
//! Since every texel is evaluated where it lies on the surface, stretching a triangle to fill half
//! a cell distorts nothing but the grain of the samples.

mod cell;
mod clusters;
mod strips;

use crate::options::{Atlas, MAX_SIZE, Padding};
use crate::packing::{NOBODY, Packing};
use crate::triangle::SpaceTriangle;
use anisonoise::{Error, Mesh};
use cell::{CellPair, Half};
use glam::Vec2;

/// `atlas` is neither `Auto` nor `Uv`.
pub fn lay_out(mesh: &Mesh, atlas: Atlas, size: u32, padding: Padding) -> Result<Packing, Error> {
    let faces: Vec<SpaceTriangle> = SpaceTriangle::all(mesh).collect();
    let smallest = cell::smallest_side(padding);
    let (pairs, cells) = if atlas == Atlas::Mip {
        if !size.is_power_of_two() {
            let problem = format!(
                "must be a power of two for the atlas `mip`, such as {}",
                size.next_power_of_two()
            );
            return Err(Error::setting("size", problem));
        }
        let graph = clusters::DualGraph::new(&faces);
        check_room(faces.len(), graph.pairs.len(), size, smallest)?;
        let cells = graph.cells(size, smallest);
        (graph.pairs, cells)
    } else {
        check_room(faces.len(), faces.len().div_ceil(2), size, smallest)?;
        let (pairs, weights) = pair_by_weight(&faces, atlas);
        (pairs, strips::cells(&weights, size, smallest))
    };

    let mut packing = Packing {
        atlas,
        padding,
        size,
        uvs: vec![[Vec2::ZERO; 3]; faces.len()],
        owners: vec![NOBODY; (size as usize).pow(2)],
        repeats: [false; 2],
        seam_texels: 0,
    };
    cells.iter().zip(pairs).for_each(|(cell, pair)| cell.fill(pair, &mut packing));
    Ok(packing)
}

fn check_room(triangles: usize, cells: usize, size: u32, smallest: u32) -> Result<(), Error> {
    let needed = (cells as f64).sqrt().ceil() as u32 * smallest;
    if needed <= size {
        return Ok(());
    }
    let problem = format!("{triangles} triangles do not fit in an atlas of {size}×{size} texels");
    Err(if needed <= MAX_SIZE {
        Error::setting("size", format!("must be {} or more: {problem}", needed.next_power_of_two()))
    } else {
        Error::Data(format!("{problem}, nor in the largest; simplify or unwrap the mesh"))
    })
}

/// Pairs of triangles that deserve about as many texels, and how many, from the most to the least.
fn pair_by_weight(faces: &[SpaceTriangle], atlas: Atlas) -> (Vec<CellPair>, Vec<f64>) {
    let weigh = |face: &SpaceTriangle| match atlas {
        Atlas::Area => face.area(),
        Atlas::Length => face.edges().max_element().powi(2),
        _ => 1.0,
    };
    let mut sorted: Vec<(f64, usize)> = faces.iter().map(weigh).zip(0..).collect();
    sorted.sort_by(|a, b| b.0.total_cmp(&a.0));
    let half = |&(_, triangle): &(f64, usize)| Half::least_sheared(faces, triangle);
    sorted.chunks(2).map(|pair| ((half(&pair[0]), pair.get(1).map(half)), pair[0].0)).unzip()
}
