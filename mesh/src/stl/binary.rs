//! Binary STL: 80 bytes of anything, a count, and that many facets. Nothing marks it but its size.

use anyhow::{Context, Result, ensure};
use glam::Vec3;

use crate::limits::check_triangles;
use crate::soup::{Corner, Smoothing, Soup};

const HEADER_SIZE: usize = 84;

/// A normal and three corners as twelve floats, and two bytes that some programs use for colour.
const FACET_SIZE: usize = 50;

type Facet = [u8; FACET_SIZE];

/// Whether the file is exactly as long as its count says. No other format is so by chance.
pub fn is_exactly_binary(file: &[u8]) -> bool {
    split_header(file)
        .is_some_and(|(count, body)| count.checked_mul(FACET_SIZE) == Some(body.len()))
}

/// Whether the file has the facets that its count says, with something after them.
pub fn is_padded_binary(file: &[u8]) -> bool {
    split_header(file).is_some_and(|(count, body)| {
        (1..=body.len() / FACET_SIZE).contains(&count) && starts_with_facet(body)
    })
}

pub fn read(file: &[u8]) -> Result<Soup> {
    let mut soup = Soup::default();
    soup.smooth_next_faces(Smoothing::Flat);
    let mut rest = read_solid(file, &mut soup)?;
    // Files that were joined end to end are several solids. Anything else is padding.
    while rest.get(HEADER_SIZE..).is_some_and(starts_with_facet) {
        let start = file.len() - rest.len();
        rest = read_solid(rest, &mut soup).with_context(|| format!("the solid at byte {start}"))?;
    }
    Ok(soup)
}

/// Returns the bytes that follow the solid.
fn read_solid<'a>(bytes: &'a [u8], soup: &mut Soup) -> Result<&'a [u8]> {
    let (count, body) = split_header(bytes).context("the binary STL header is truncated")?;
    let (facets, _) = body.as_chunks::<FACET_SIZE>();
    // A program that writes to a stream cannot go back to fill in the count.
    let is_uncounted = count == 0 && body.len().is_multiple_of(FACET_SIZE);
    let count = if is_uncounted { facets.len() } else { count };
    ensure!(
        count <= facets.len(),
        "the file is truncated, or is not STL: its header counts {count} triangles, and it has {}",
        facets.len()
    );
    let rest = &body[count * FACET_SIZE..];
    ensure!(
        !starts_with_facet(rest),
        "the header counts {count} triangles, but more follow them; export the mesh again"
    );

    check_triangles(soup.triangle_count() + count)?;
    soup.positions.try_reserve(3 * count)?;
    soup.corners.try_reserve(3 * count)?;
    for (number, facet) in facets[..count].iter().enumerate() {
        let [_normal, corners @ ..] = vectors(facet);
        for corner in corners {
            ensure!(corner.is_finite(), "triangle {number}: a corner holds NaN or infinity");
            soup.corners.push(Corner::new(soup.positions.len() as u32, None, None));
            soup.positions.push(corner.as_dvec3());
        }
    }
    Ok(rest)
}

/// The count of facets, and all that follows it.
fn split_header(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (header, body) = bytes.split_first_chunk::<HEADER_SIZE>()?;
    Some((u32::from_le_bytes(*header.last_chunk()?) as usize, body))
}

fn vectors(facet: &Facet) -> [Vec3; 4] {
    let (floats, _) = facet.as_chunks();
    [0, 3, 6, 9].map(|first| [0, 1, 2].map(|axis| f32::from_le_bytes(floats[first + axis])).into())
}

/// Tells a facet from padding or text: it has a unit or zero normal, and corners that differ.
fn starts_with_facet(bytes: &[u8]) -> bool {
    bytes.first_chunk().map(vectors).is_some_and(|[normal, a, b, c]| {
        let is_normal = normal == Vec3::ZERO || (normal.length() - 1.0).abs() < 0.01;
        is_normal && [a, b, c].iter().all(|corner| corner.is_finite()) && a != b && a != c
    })
}
