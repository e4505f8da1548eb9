//! Triangulates faces, which may be concave, bent or degenerate.

use anyhow::{Result, ensure};
use earcut::Earcut;
use glam::DVec3;

use crate::limits::{MAX_CONCAVE_CORNERS, check_triangles};
use crate::soup::{Corner, Soup};

/// A fan triangle may face backwards by this fraction of the face's area, so that collinear
/// corners are treated alike however they were rounded.
const AREA_TOLERANCE: f64 = 1e-7;

/// Keeps its buffers from one face to the next.
#[derive(Default)]
pub struct Triangulator {
    earcut: Earcut<f64>,
    points: Vec<DVec3>,
    indices: Vec<usize>,
}

impl Triangulator {
    /// Adds the triangles of a face whose positions are already in the soup.
    pub fn add_face(&mut self, face: &[Corner], soup: &mut Soup) -> Result<()> {
        ensure!(face.len() >= 3, "a face needs at least 3 corners, and this has {}", face.len());
        check_triangles(soup.triangle_count() + face.len() - 2)?;
        let points = face.iter().map(|corner| soup.positions[corner.position as usize]);
        let indices = self.triangulate(points)?;
        soup.corners.extend(indices.iter().map(|&i| face[i]));
        Ok(())
    }

    /// For n ≥ 3 corners, the indices of exactly n - 2 triangles, wound as the face is.
    fn triangulate(&mut self, corners: impl ExactSizeIterator<Item = DVec3>) -> Result<&[usize]> {
        let count = corners.len();
        if count == 3 {
            return Ok(&[0, 1, 2]);
        }
        self.set_points(corners);

        let fan_areas = || self.points[1..].windows(2).map(|edge| edge[0].cross(edge[1]));
        let area: DVec3 = fan_areas().sum();
        let tolerance = AREA_TOLERANCE * area.length_squared();
        let fan_folds = fan_areas().any(|part| part.dot(area) < -tolerance);

        self.indices.clear();
        match area.try_normalize() {
            Some(normal) if fan_folds => self.clip_ears(normal)?,
            _ => self.indices.extend((2..count).flat_map(|i| [0, i - 1, i])),
        }
        // Ear clipping skips collinear and repeated corners; degenerate triangles stand for them.
        self.indices.resize(3 * (count - 2), 0);
        Ok(&self.indices)
    }

    /// Moves the first corner to the origin and scales the face to unit size.
    fn set_points(&mut self, corners: impl Iterator<Item = DVec3>) {
        self.points.clear();
        self.points.extend(corners);
        let origin = self.points[0];
        let offsets = self.points.iter().map(|&point| (point - origin).abs().max_element());
        let size = offsets.fold(f64::MIN_POSITIVE, f64::max);
        for point in &mut self.points {
            *point = (*point - origin) / size;
        }
    }

    fn clip_ears(&mut self, normal: DVec3) -> Result<()> {
        ensure!(
            self.points.len() <= MAX_CONCAVE_CORNERS,
            "a concave face has {} corners, over the limit of {MAX_CONCAVE_CORNERS}; export the \
             mesh triangulated",
            self.points.len()
        );
        // Earcut winds counter-clockwise in the plane, and (u, v, normal) is right-handed.
        let u = normal.any_orthonormal_vector();
        let v = normal.cross(u);
        let projected = self.points.iter().map(|point| [point.dot(u), point.dot(v)]);
        self.earcut.earcut(projected, &[], &mut self.indices);
        Ok(())
    }
}
