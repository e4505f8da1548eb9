//! A rasteriser that follows a GPU's rules: vertices snapped to 1/256 of a pixel, the top-left fill
//! rule, the standard sample positions, and derivatives by differences within 2×2 pixels.

use crate::picture::Size;
use anisonoise::Mesh;
use glam::{
    DMat3, DMat4, DVec2, DVec3, DVec4, I64Vec2, IVec2, Vec3, Vec4Swizzles, dvec2, dvec3, dvec4,
    i64vec2,
};

/// Rows that one thread draws together.
pub const BAND_ROWS: usize = 16;
const SUBPIXELS: i64 = 256;
const ONE_SAMPLE: [I64Vec2; 1] = [i64vec2(128, 128)];
const FOUR_SAMPLES: [I64Vec2; 4] =
    [i64vec2(96, 32), i64vec2(224, 96), i64vec2(32, 160), i64vec2(160, 224)];
/// The near plane, and sides far enough out that only very large triangles are cut.
const CLIP_PLANES: [DVec4; 5] = [
    dvec4(0.0, 0.0, -1.0, 1.0),
    dvec4(1.0, 0.0, 0.0, 4.0),
    dvec4(-1.0, 0.0, 0.0, 4.0),
    dvec4(0.0, 1.0, 0.0, 4.0),
    dvec4(0.0, -1.0, 0.0, 4.0),
];

/// The nearest triangle at each sample of one band.
pub struct Visibility {
    band: usize,
    size: I64Vec2,
    offsets: &'static [I64Vec2],
    /// 1/w, which is 0 at infinity. It carries over from one mesh to the next.
    nearness: Vec<f32>,
    /// Where the last mesh drawn is in front.
    pub triangles: Vec<Option<u32>>,
}

impl Visibility {
    pub fn new(band: usize, width: usize, rows: usize, samples: usize) -> Self {
        let count = width * rows * samples;
        let offsets: &[_] = if samples == 1 { &ONE_SAMPLE } else { &FOUR_SAMPLES };
        Self {
            band,
            size: i64vec2(width as i64, rows as i64),
            offsets,
            nearness: vec![0.0; count],
            triangles: vec![None; count],
        }
    }
}

/// A triangle, or a piece of a clipped one, on the screen.
#[derive(Clone, Copy)]
struct ScreenTriangle {
    corners: [IVec2; 3],
    triangle: u32,
}

pub struct Barycentrics {
    pub centre: DVec3,
    /// The change over a pixel in x, and in y.
    pub steps: [DVec3; 2],
    /// The centre, moved into the triangle.
    pub inside: [f32; 3],
}

pub struct Raster<'a> {
    triangles: &'a [[u32; 3]],
    clip: Vec<DVec4>,
    size: DVec2,
    bands: Vec<Vec<ScreenTriangle>>,
}

impl<'a> Raster<'a> {
    pub fn new(mesh: &'a Mesh, to_clip: DMat4, size: Size) -> Self {
        let clip = mesh
            .positions
            .iter()
            .map(|&position| to_clip * Vec3::from(position).as_dvec3().extend(1.0))
            .collect();
        let bands = vec![Vec::new(); (size.height as usize).div_ceil(BAND_ROWS)];
        let mut raster =
            Self { triangles: &mesh.triangles, clip, size: size.as_vec2().as_dvec2(), bands };
        for triangle in 0..mesh.triangles.len() as u32 {
            let corners = raster.corners(triangle);
            if CLIP_PLANES
                .iter()
                .all(|plane| corners.iter().all(|&corner| plane.dot(corner) >= 0.0))
            {
                raster.bin(corners, triangle);
            } else {
                let polygon = CLIP_PLANES
                    .iter()
                    .fold(corners.to_vec(), |polygon, &plane| clip_polygon(&polygon, plane));
                (2..polygon.len()).for_each(|last| {
                    raster.bin([polygon[0], polygon[last - 1], polygon[last]], triangle)
                });
            }
        }
        raster
    }

    fn corners(&self, triangle: u32) -> [DVec4; 3] {
        self.triangles[triangle as usize].map(|vertex| self.clip[vertex as usize])
    }

    /// Pixel coordinates times w, and w.
    fn homogeneous_pixel(&self, clip: DVec4) -> DVec3 {
        ((clip.xy() * dvec2(0.5, -0.5) + 0.5 * clip.w) * self.size).extend(clip.w)
    }

    fn bin(&mut self, corners: [DVec4; 3], triangle: u32) {
        let corners = corners.map(|clip| {
            (self.homogeneous_pixel(clip).truncate() / clip.w * SUBPIXELS as f64).round().as_ivec2()
        });
        let bands =
            corners.map(|corner| i64::from(corner.y).div_euclid(SUBPIXELS * BAND_ROWS as i64));
        let (first, last) =
            (bands[0].min(bands[1]).min(bands[2]), bands[0].max(bands[1]).max(bands[2]));
        for band in first.max(0)..=last.min(self.bands.len() as i64 - 1) {
            self.bands[band as usize].push(ScreenTriangle { corners, triangle });
        }
    }

    /// Takes (x, y, 1) in pixels to barycentric coordinates over w.
    fn unprojection(&self, triangle: u32) -> DMat3 {
        let [a, b, c] = self.corners(triangle).map(|clip| self.homogeneous_pixel(clip));
        DMat3::from_cols(a, b, c).inverse()
    }

    pub fn draw(&self, visibility: &mut Visibility) {
        visibility.triangles.fill(None);
        let corner = i64vec2(0, (visibility.band * BAND_ROWS) as i64);
        for part in &self.bands[visibility.band] {
            let [a, b, c] = part.corners.map(I64Vec2::from);
            let edges = match (b - a).perp_dot(c - a) {
                0 => continue,
                1.. => [(a, b - a), (b, c - b), (c, a - c)],
                _ => [(a, c - a), (c, b - c), (b, a - b)],
            };
            let covers = |sample: I64Vec2| {
                let is_top_left = |along: I64Vec2| along.y < 0 || (along.y == 0 && along.x > 0);
                edges.iter().all(|&(from, along)| {
                    along.perp_dot(sample - from) + i64::from(is_top_left(along)) > 0
                })
            };
            let depth_plane = self.unprojection(part.triangle).transpose() * DVec3::ONE;
            let low = (a.min(b).min(c) / SUBPIXELS - corner).max(I64Vec2::ZERO);
            let high = (a.max(b).max(c) / SUBPIXELS - corner).min(visibility.size - 1);
            for (x, y) in (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| (x, y))) {
                let first = (y * visibility.size.x + x) as usize * visibility.offsets.len();
                for (index, &offset) in (first..).zip(visibility.offsets) {
                    let sample = (corner + i64vec2(x, y)) * SUBPIXELS + offset;
                    if covers(sample) {
                        let nearness = depth_plane
                            .dot((sample.as_dvec2() / SUBPIXELS as f64).extend(1.0))
                            as f32;
                        if nearness >= visibility.nearness[index] {
                            visibility.nearness[index] = nearness;
                            visibility.triangles[index] = Some(part.triangle);
                        }
                    }
                }
            }
        }
    }

    pub fn barycentrics(&self, triangle: u32, [x, y]: [usize; 2]) -> Barycentrics {
        let unprojection = self.unprojection(triangle);
        let at = |x: usize, y: usize| {
            let over_w = unprojection * dvec3(x as f64 + 0.5, y as f64 + 0.5, 1.0);
            (over_w / over_w.element_sum()).clamp(DVec3::splat(-1e6), DVec3::splat(1e6))
        };
        let centre = at(x, y);
        let inside = centre.max(DVec3::splat(1e-30));
        Barycentrics {
            centre,
            steps: [at(x | 1, y) - at(x & !1, y), at(x, y | 1) - at(x, y & !1)],
            inside: (inside / inside.element_sum()).as_vec3().into(),
        }
    }
}

/// One step of Sutherland and Hodgman's algorithm.
fn clip_polygon(polygon: &[DVec4], plane: DVec4) -> Vec<DVec4> {
    let mut kept = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (start, end) = (plane.dot(from), plane.dot(to));
        if start >= 0.0 {
            kept.push(from);
        }
        if (start >= 0.0) != (end >= 0.0) {
            kept.push(from.lerp(to, start / (start - end)));
        }
    }
    kept
}
