use super::own_uvs::{self, Flaw};
use super::*;
use crate::packing::NOBODY;
use crate::packing::Packing;
use crate::triangle::{FlatTriangle, SpaceTriangle, blend};
use anisonoise::Object;
use anisonoise_mesh::shapes;
use glam::{DVec2, DVec3, UVec2, Vec2, Vec3, Vec3Swizzles, Vec4, dvec2, vec2};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const ATLASES: [Atlas; 4] = [Atlas::Uniform, Atlas::Area, Atlas::Length, Atlas::Mip];
const PADDINGS: [Padding; 2] = [Padding::Nearest, Padding::Bilinear];

/// A curved sheet of 5856 triangles, whose areas differ by a factor of a hundred.
fn sheet() -> Mesh {
    shapes::parametric([61, 48], |uv| {
        let flat = (uv + 4.5 * uv * uv) / 5.5;
        let normal = Vec3::new(flat.x.sin(), 0.0, flat.x.cos());
        (normal + flat.y * Vec3::Y, normal, uv)
    })
}

fn square(uv: impl Fn(Vec2) -> Vec2) -> Mesh {
    shapes::parametric([8, 8], |at| ((at - 0.5).extend(0.0), Vec3::Z, uv(at)))
}

pub fn soup(triangles: &[[[f32; 3]; 3]]) -> Mesh {
    let positions = triangles.as_flattened().to_vec();
    let (normals, uvs) = (vec![[0.0, 0.0, 1.0]; positions.len()], vec![[0.0; 2]; positions.len()]);
    let triangles = (0..triangles.len() as u32).map(|n| [3 * n, 3 * n + 1, 3 * n + 2]).collect();
    Mesh::new(positions, triangles).with_normals(normals).with_uvs(uvs)
}

fn report(mesh: &Mesh, atlas: Atlas, size: u32, padding: Padding) -> Report {
    Report::new(mesh, &lay_out(mesh, atlas, size, padding).unwrap(), String::new(), 1.0)
}

fn lay_out(mesh: &Mesh, atlas: Atlas, side: u32, padding: Padding) -> Result<Packing, Error> {
    atlas::lay_out(mesh, atlas, UVec2::splat(side), padding)
}

/// Barycentric weights all over a triangle, its corners and edges included.
pub fn lattice(steps: u32) -> impl Iterator<Item = DVec3> {
    (0..=steps).flat_map(move |a| {
        (0..=steps - a).map(move |b| glam::uvec3(a, b, steps - a - b).as_dvec3() / f64::from(steps))
    })
}

/// Points in the texels that a GPU reads for a lookup at `point`.
pub fn lookup(point: DVec2, padding: Padding) -> Vec<DVec2> {
    match padding {
        Padding::Nearest => vec![point],
        Padding::Bilinear => [(-0.5, -0.5), (0.5, -0.5), (-0.5, 0.5), (0.5, 0.5)]
            .map(|(x, y)| point + dvec2(x, y))
            .into(),
    }
}

/// Since a texel has one owner, this also shows that no two triangles overlap.
fn assert_lookups_read_their_own_texels(packing: &Packing) {
    for triangle in 0..packing.uvs.len() {
        let flat = packing.triangle(triangle);
        assert!(flat.signed_area() < -0.25, "mirrored or tiny: {flat:?}");
        let steps = 3.0 * (flat.bounds()[1] - flat.bounds()[0]).max_element();
        for weights in lattice(steps.ceil() as u32) {
            for point in lookup(blend(flat.0, weights), packing.padding) {
                assert!(point.min_element() >= 0.0 && point.cmplt(packing.size.as_dvec2()).all());
                assert_eq!(
                    packing.owners[packing.texel_at(point)] as usize,
                    triangle,
                    "at {point}"
                );
            }
        }
    }
}

#[test]
fn no_lookup_in_an_atlas_reads_another_triangle() {
    for atlas in ATLASES {
        for padding in PADDINGS {
            let packing = lay_out(&sheet(), atlas, 512, padding).unwrap();
            assert_lookups_read_their_own_texels(&packing);
            assert!(!packing.owners.contains(&NOBODY));
        }
    }
}

#[test]
fn every_atlas_covers_the_papers_91_percent_with_nearest_padding() {
    assert_eq!(sheet().triangles.len(), 5856);
    for atlas in ATLASES {
        let coverage = report(&sheet(), atlas, 2048, Padding::Nearest).coverage;
        assert!((0.91..1.0).contains(&coverage), "{atlas:?}: {coverage}");
    }
}

#[test]
fn weighting_brings_the_relative_scale_to_one() {
    let scale = |atlas| report(&sheet(), atlas, 2048, Padding::Nearest).relative_scale;
    assert!(scale(Atlas::Uniform) > 1.15, "{}", scale(Atlas::Uniform));
    for atlas in [Atlas::Area, Atlas::Length, Atlas::Mip] {
        assert!((scale(atlas) - 1.0).abs() < 0.1, "{atlas:?}: {}", scale(atlas));
    }
}

#[test]
fn length_weighting_gives_a_sliver_the_texels_of_its_length() {
    let [fat, sliver] = [0.8, 0.02].map(|y| [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.5, y, 0.0]]);
    let mesh = soup(&[[fat, sliver]; 50].concat());
    let ratio = |atlas| {
        let packing = lay_out(&mesh, atlas, 512, Padding::Nearest).unwrap();
        packing.triangle(1).signed_area() / packing.triangle(0).signed_area()
    };
    assert!(ratio(Atlas::Area) < 0.05 && ratio(Atlas::Length) > 0.8);
}

#[test]
fn each_mipmap_texel_of_the_mip_atlas_covers_one_small_patch() {
    let mesh = shapes::torus();
    let surface: f64 = SpaceTriangle::all(&mesh).map(|face| face.area()).sum();
    // The widest patch under a texel of a level, against a square of its share of the surface.
    let spread = |packing: &Packing, level: u32| {
        let side = (packing.size.x >> level) as usize;
        let mut bounds = vec![[DVec3::INFINITY, DVec3::NEG_INFINITY]; side * side];
        for (texel, &owner) in packing.owners.iter().enumerate() {
            let [x, y] = [texel % packing.size.x as usize, texel / packing.size.x as usize];
            let [low, high] = &mut bounds[(y >> level) * side + (x >> level)];
            let centre = SpaceTriangle::of(&mesh, owner as usize).centre();
            (*low, *high) = (low.min(centre), high.max(centre));
        }
        let widest = bounds.iter().map(|[low, high]| low.distance(*high)).fold(0.0, f64::max);
        widest / (surface.sqrt() / side as f64)
    };
    let [mip, area] = [Atlas::Mip, Atlas::Area]
        .map(|atlas| lay_out(&mesh, atlas, 512, Padding::Bilinear).unwrap());
    for level in 1..=7 {
        assert!(spread(&mip, level) < 5.0, "level {level}: {}", spread(&mip, level));
    }
    assert!(spread(&area, 3) > 20.0);
}

#[test]
fn the_size_named_for_too_many_triangles_does_fit() {
    for atlas in ATLASES {
        let error = lay_out(&sheet(), atlas, 128, Padding::Bilinear).unwrap_err();
        assert!(error.to_string().contains("must be 256"), "{error}");
        let packing = lay_out(&sheet(), atlas, 256, Padding::Bilinear).unwrap();
        assert_lookups_read_their_own_texels(&packing);
    }
}

fn own(mesh: &Mesh) -> Result<Packing, Flaw> {
    own_uvs::lay_out(mesh, &Options { size: [64; 2], ..Options::default() })
        .map(|(packing, _)| packing)
}

#[test]
fn uvs_that_are_not_one_to_one_are_told_apart() {
    assert_eq!(own(&square(|_| Vec2::ZERO)).unwrap_err(), Flaw::Missing);
    assert_eq!(own(&square(|at| at.min(vec2(0.5, 1.0)))).unwrap_err(), Flaw::Collapsed(64));
    assert_eq!(own(&square(|at| vec2((at.x - 0.5).abs(), at.y))).unwrap_err(), Flaw::Overlapping);
}

#[test]
fn uvs_are_kept_if_they_wrap_into_empty_space_and_scaled_if_they_tile() {
    let stray = own(&square(|at| 0.8 * at - 0.05)).unwrap();
    assert_eq!((stray.uvs[0][0], stray.repeats), (Vec2::splat(-0.05), [true; 2]));
    for scale in [1.3, 40.0] {
        let tiled = own(&square(|at| scale * at)).unwrap();
        assert_eq!((tiled.uvs[127][1], tiled.repeats), (Vec2::ONE, [false; 2]));
    }
    assert_eq!(own(&shapes::sphere()).unwrap().repeats, [true, false]);
}

#[test]
fn lookups_by_own_uvs_read_texels_that_lie_there_on_the_surface() {
    let turned = square(|at| Vec2::from_angle(0.3).rotate(0.7 * at));
    for (mesh, texel_length) in [(shapes::torus(), 0.1), (turned, 0.023)] {
        let packing = own(&mesh).unwrap();
        assert_eq!(packing.seam_texels, 0);
        for (triangle, SpaceTriangle(corners)) in SpaceTriangle::all(&mesh).enumerate() {
            for weights in lattice(5) {
                for point in lookup(blend(packing.triangle(triangle).0, weights), packing.padding) {
                    let texel = packing.texel_at(point);
                    let owner = packing.owners[texel] as usize;
                    let flat = packing.triangle(owner);
                    let there = flat.weights(packing.centre_near(texel, &flat));
                    let held = blend(SpaceTriangle::of(&mesh, owner).0, there);
                    assert!(held.distance(blend(corners, weights)) < 1.5 * texel_length);
                }
            }
        }
    }
}

#[test]
fn islands_that_touch_give_way_to_charts_unless_asked_for() {
    let at = |z: f32| [[0.0, 0.0, z], [1.0, 0.0, z], [0.0, 1.0, z]];
    let mut mesh = soup(&[at(0.0), at(0.5)]);
    mesh.uvs = vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]];
    let choose =
        |atlas| choose::packing(&mesh, &Options { size: [64; 2], atlas, ..Options::default() });
    assert_eq!(choose(Atlas::Auto).unwrap().0.atlas, Atlas::Charts);
    assert!(choose(Atlas::Uv).unwrap().0.seam_texels >= 64);
}

#[test]
fn a_coarse_mesh_bakes_what_an_object_gives_on_its_refinement() {
    // Two facing triangles whose UVs do not meet, so that there is a seam along the diagonal.
    let corners = [[-0.7, -0.7, 0.0], [0.7, -0.7, 0.0], [0.7, 0.7, 0.0], [-0.7, 0.7, 0.0]];
    let mut mesh = soup(&[[0, 1, 2], [0, 2, 3]].map(|triangle| triangle.map(|n| corners[n])));
    mesh.uvs = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [2.0, 0.0], [3.0, 1.0], [2.0, 1.0]];
    let (mesh, shading) = (Arc::new(mesh), Shading::load("grey").unwrap());
    let (object, live) = (
        Object::new(mesh.clone(), &shading).unwrap(),
        Live::new(&mesh, vec![0, 1], &shading, 0.0).unwrap(),
    );
    assert!(object.mesh.triangles.len() > 50);

    // Seen from the front, with 100 pixels to the unit.
    let seen = |mesh: &Mesh, triangle| {
        FlatTriangle(SpaceTriangle::of(mesh, triangle).0.map(|corner| 100.0 * corner.xy()))
    };
    let inner = DVec3::new(0.2, 0.3, 0.5);
    for piece in 0..object.mesh.triangles.len() {
        let flat = seen(&object.mesh, piece);
        let at = object.point(
            piece,
            inner.as_vec3().into(),
            flat.steps().map(|step| step.as_vec3().into()),
        );
        let drawn = object.shading.shade(&at, &object.shading.sample(&at));
        let pixel = blend(flat.0, inner);
        let parent = usize::from(pixel.y > pixel.x);
        let flat = seen(&mesh, parent);
        let baked = live.shade(&[live.site(parent, flat.weights(pixel), flat.steps())])[0];
        assert!(Vec4::from(baked.color).abs_diff_eq(drawn.color.into(), 1e-3), "piece {piece}");
    }
}

#[test]
fn a_mesh_of_bare_positions_bakes_and_a_broken_one_is_refused() {
    let (shading, options) = (Shading::load("rock").unwrap(), Options::default().size(16, 16));
    let mesh = Mesh::new(vec![[5.0, 0.0, 0.0], [9.0, 0.0, 0.0], [5.0, 3.0, 0.0]], vec![[0, 1, 2]]);
    let baked = bake(&mesh.into(), &shading, &options).unwrap();
    assert!(String::from_utf8_lossy(&baked.glb).contains(r#""max":[9.0,3.0,0.0]"#));
    assert_eq!((baked.report.atlas, baked.maps.len()), (Atlas::Charts, 3));

    let mut broken = shapes::sphere();
    broken.normals.pop();
    for mesh in [broken, Mesh::default()] {
        assert!(matches!(bake(&mesh.into(), &shading, &options), Err(Error::Data(_))));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Corners on a coarse grid make shared edges, duplicates and degenerate triangles likely.
    #[test]
    fn any_triangles_that_fit_get_an_atlas_without_seams(
        corners in prop::collection::vec(any::<[[u8; 3]; 3]>(), 1..60),
        atlas in prop::sample::select(&ATLASES[..]),
        padding in prop::sample::select(&PADDINGS[..]),
        size in prop::array::uniform2(32..100u32),
    ) {
        let place = |corner: [u8; 3]| corner.map(|x| [0.0, 0.01, 1.0][usize::from(x % 3)]);
        let mesh = soup(&corners.iter().map(|triangle| triangle.map(place)).collect::<Vec<_>>());
        let size = if atlas == Atlas::Mip { size.map(u32::next_power_of_two) } else { size };
        let packing = atlas::lay_out(&mesh, atlas, size.into(), padding).unwrap();
        assert_lookups_read_their_own_texels(&packing);
    }

    #[test]
    fn a_triangle_lists_every_texel_that_a_lookup_on_it_reads(
        corners in prop::array::uniform3(prop::array::uniform2(-9.0..9.0f64)),
        padding in prop::sample::select(&PADDINGS[..]),
    ) {
        let flat = FlatTriangle(corners.map(DVec2::from));
        let listed: Vec<DVec2> = flat.texels(padding.reach()).collect();
        for point in lattice(40).flat_map(|weights| lookup(blend(flat.0, weights), padding)) {
            prop_assert!(listed.contains(&(point.floor() + 0.5)));
        }
        for centre in listed {
            prop_assert!(flat.nearest(centre).distance(centre) <= 1.415 * padding.reach());
        }
    }
}
