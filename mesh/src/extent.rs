//! How far a soup's surface reaches.
//!
//! Editing leaves triangles with no area behind, sometimes far away. They draw nothing, so they
//! must not decide the fit: the visible mesh would shrink to a speck, and lose its precision.

use anisonoise::{Bounds, Error};
use glam::DVec3;

use crate::normals::DEGENERATE_SINE;
use crate::soup::{Corner, Soup};

/// The bounds of the triangles that have area, or of all if none has. Any other triangle that
/// reaches outside them is shrunk to a point inside, so that the count and order stay as read.
pub fn bound_surface(soup: &mut Soup) -> Result<Bounds, Error> {
    let Soup { positions, corners, .. } = soup;
    let position = |corner: &Corner| positions[corner.position as usize];
    let (triangles, _) = corners.as_chunks_mut::<3>();

    let mut is_on_surface = vec![false; positions.len()];
    for triangle in triangles.iter().filter(|it| has_area(it.each_ref().map(position))) {
        triangle.iter().for_each(|corner| is_on_surface[corner.position as usize] = true);
    }
    let Some(inside) = is_on_surface.iter().position(|&is_on| is_on) else {
        return Bounds::around(corners.iter().map(|corner| position(corner).into()));
    };
    let surface = positions.iter().zip(&is_on_surface).filter(|(_, is_on)| **is_on);
    let bounds = Bounds::around(surface.map(|(position, _)| position.to_array()))?;

    let is_stray = |corner: &Corner| {
        !is_on_surface[corner.position as usize]
            && ((position(corner) - DVec3::from(bounds.centre)) / bounds.radius).length() > 1.0
    };
    for triangle in triangles.iter_mut().filter(|triangle| triangle.iter().any(is_stray)) {
        triangle.iter_mut().for_each(|corner| corner.position = inside as u32);
    }
    Ok(bounds)
}

/// False if the corners lie on one line. A needle has area, however long it is.
fn has_area([a, b, c]: [DVec3; 3]) -> bool {
    // Halved and then scaled, so that no step overflows or vanishes at any size.
    let direction = |from: DVec3, to: DVec3| {
        let edge = 0.5 * to - 0.5 * from;
        (edge / edge.abs().max_element()).normalize_or_zero()
    };
    let is_angle = |here, next, previous| {
        direction(here, next).cross(direction(here, previous)).length() > DEGENERATE_SINE
    };
    is_angle(a, b, c) || is_angle(b, c, a) || is_angle(c, a, b)
}
