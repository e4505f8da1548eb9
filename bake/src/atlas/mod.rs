//! Mesh atlases: the texture is cut into rectangular cells, each for two triangles.
//!
//! Since every texel is evaluated where it lies on the surface, stretching a triangle to fill half
//! a cell distorts nothing but the grain of the samples.

mod cell;
mod clusters;
mod strips;

use crate::edges::Half;
use crate::options::{Atlas, Padding};
use crate::packing::{NOBODY, Packing};
use crate::size::{Dimensions, larger};
use crate::triangle::SpaceTriangle;
use anisonoise::{Error, Mesh};
use cell::CellPair;
use glam::{UVec2, Vec2};

/// `atlas` is one of Carr and Hart's four.
pub fn lay_out(mesh: &Mesh, atlas: Atlas, size: UVec2, padding: Padding) -> Result<Packing, Error> {
    let faces: Vec<SpaceTriangle> = SpaceTriangle::all(mesh).collect();
    let smallest = cell::smallest_side(padding);
    let (pairs, cells) = if atlas == Atlas::Mip {
        let rounded = size.map(u32::next_power_of_two);
        if size != rounded {
            let problem = format!(
                "must be a power of two for the atlas `mip`, such as {}",
                Dimensions(rounded)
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

    let mut packing = Packing::new(atlas, padding, size, vec![[Vec2::ZERO; 3]; faces.len()]);
    packing.owners = vec![NOBODY; packing.texel_count()];
    cells.iter().zip(pairs).for_each(|(cell, pair)| cell.fill(pair, &mut packing));
    Ok(packing)
}

fn check_room(triangles: usize, cells: usize, size: UVec2, smallest: u32) -> Result<(), Error> {
    let fits = |size: &UVec2| cells <= (size / smallest).element_product() as usize;
    if fits(&size) {
        return Ok(());
    }
    let problem =
        format!("{triangles} triangles do not fit in an atlas of {}×{} texels", size.x, size.y);
    Err(match larger(size).find(fits) {
        Some(enough) => {
            Error::setting("size", format!("must be {} or more: {problem}", Dimensions(enough)))
        }
        None => Error::Data(format!("{problem}, nor in the largest; simplify or unwrap the mesh")),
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
    let half = |&(_, triangle): &(f64, usize)| Half::on_longest_edge(faces, triangle);
    sorted.chunks(2).map(|pair| ((half(&pair[0]), pair.get(1).map(half)), pair[0].0)).unzip()
}
