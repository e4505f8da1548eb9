use super::cholesky::Cholesky;
use super::lay_out;
use crate::packing::{NOBODY, Packing};
use crate::tests::{lattice, lookup, soup};
use crate::triangle::{SpaceTriangle, blend};
use crate::{Padding, Report, flood};
use anisonoise::Mesh;
use anisonoise_mesh::shapes;
use glam::{DVec2, UVec2, Vec2, Vec3, dvec2, uvec2, vec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f32::consts::TAU;

fn charts(mesh: &Mesh, size: UVec2) -> (Packing, Report) {
    let packing = lay_out(mesh, size, Padding::Bilinear).unwrap();
    let report = Report::new(mesh, &packing, String::new(), 1.0);
    (packing, report)
}

fn surface(cells: [u32; 2], place: impl Fn(Vec2) -> Vec3) -> Mesh {
    let mesh = shapes::parametric(cells, |at| (place(at), Vec3::Z, Vec2::ZERO));
    anisonoise_mesh::finish(&mesh).unwrap()
}

/// Each triangle is 40 times as long as it is wide.
fn tube() -> Mesh {
    surface([64, 1], |at| Vec2::from_angle(TAU * at.x.fract()).extend(4.0 * at.y))
}

/// Flat in every part, but it goes round three times, so it would lie on itself.
fn ramp() -> Mesh {
    surface([90, 4], |at| ((1.0 + at.y) * Vec2::from_angle(3.0 * TAU * at.x)).extend(at.x))
}

/// By brute force: wherever a bilinear lookup falls, its four texels hold that part of the surface.
fn assert_lookups_find_their_place(mesh: &Mesh, packing: &Packing) {
    for (triangle, face) in SpaceTriangle::all(mesh).enumerate().filter(|(_, face)| face.has_area())
    {
        let flat = packing.triangle(triangle);
        let [texel_length, _] = face.step_lengths(&flat);
        for weights in lattice(4) {
            for point in lookup(blend(flat.0, weights), Padding::Bilinear) {
                assert!(point.min_element() >= 0.0 && point.cmplt(packing.size.as_dvec2()).all());
                let owner = packing.owners[packing.texel_at(point)] as usize;
                let there = packing.triangle(owner).weights(point.floor() + 0.5);
                let gap =
                    blend(SpaceTriangle::of(mesh, owner).0, there).distance(blend(face.0, weights));
                assert!(
                    gap < 8.0 * texel_length,
                    "triangle {triangle}: {} texels",
                    gap / texel_length
                );
            }
        }
    }
}

#[test]
fn a_tube_of_slivers_unrolls_into_a_few_charts_with_square_texels() {
    let (packing, report) = charts(&tube(), UVec2::splat(256));
    assert!(report.stretch < 1.001, "{report}");
    assert!(report.charts <= Some(6) && report.coverage > 0.55, "{report}");
    assert_lookups_find_their_place(&tube(), &packing);
}

#[test]
fn curved_meshes_get_few_charts_that_are_little_stretched_and_fill_the_texture() {
    for (mesh, most) in [(shapes::sphere(), 8), (shapes::torus(), 12), (ramp(), 12)] {
        for size in [uvec2(512, 512), uvec2(256, 1000)] {
            let (packing, report) = charts(&mesh, size);
            assert!(report.charts <= Some(most) && report.seam_texels == 0, "{report}");
            assert!(report.stretch < 1.2 && report.coverage > 0.4, "{report}");
            assert!((0..mesh.triangles.len()).all(|at| packing.triangle(at).signed_area() <= 0.0));
            assert_lookups_find_their_place(&mesh, &packing);
        }
    }
}

#[test]
fn a_bilinear_lookup_in_a_mipmap_of_whole_blocks_reads_one_chart() {
    let mesh = shapes::torus();
    let (packing, report) = charts(&mesh, UVec2::splat(1024));
    let side = report.block.unwrap();
    assert!(side >= 8, "{report}");

    // Each texel is painted with the chart of its owner, and the rest are flooded.
    let chart_of =
        |triangle: usize| packing.chart_at(packing.texel_at(packing.triangle(triangle).0[0]));
    let paint = |&owner: &u32| if owner == NOBODY { NOBODY } else { chart_of(owner as usize) };
    let mut painted: Vec<u32> = packing.owners.iter().map(paint).collect();
    flood::flood(&mut painted, &packing);
    for triangle in (0..mesh.triangles.len()).step_by(3) {
        let in_blocks = packing.triangle(triangle).0[1] / side as f64;
        for block in lookup(in_blocks, Padding::Bilinear) {
            let texels = (0..side * side).map(|at| dvec2((at % side) as f64, (at / side) as f64));
            let mut read =
                texels.map(|at| painted[packing.texel_at(block.floor() * side as f64 + at)]);
            assert!(read.all(|chart| chart == chart_of(triangle)), "triangle {triangle}");
        }
    }
}

#[test]
fn separate_triangles_fit_only_if_each_can_have_a_block() {
    let apart = |at: u16| {
        [Vec3::ZERO, Vec3::X, Vec3::Y].map(|corner| (corner + vec3(0.0, 0.0, at.into())).into())
    };
    let mesh = soup(&(0..600).map(apart).collect::<Vec<_>>());
    assert!(lay_out(&mesh, UVec2::splat(96), Padding::Bilinear).is_none());
    assert_lookups_find_their_place(&mesh, &charts(&mesh, UVec2::splat(128)).0);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Corners on a coarse grid make shared edges, folds, duplicates and degenerate triangles likely.
    #[test]
    fn any_triangles_get_charts_that_do_not_overlap(
        corners in prop::collection::vec(any::<[[u8; 3]; 3]>(), 10..120),
        size in prop::array::uniform2(128..200u32),
    ) {
        let place = |[x, y, z]: [u8; 3]| [x % 3, y % 2, z % 2].map(f32::from);
        let mesh = soup(&corners.iter().map(|triangle| triangle.map(place)).collect::<Vec<_>>());
        assert_lookups_find_their_place(&mesh, &charts(&mesh, size.into()).0);
    }

    #[test]
    fn the_solver_undoes_its_matrix(
        springs in prop::collection::vec((0..20usize, 0..20usize, 0.1..9.0f64), 0..60),
        answer in prop::array::uniform20(prop::array::uniform2(-1.0..1.0f64)),
    ) {
        let spring = |&(a, b, k): &(usize, usize, f64)| [(a, a, k), (b, b, k), (a, b, -k), (b, a, -k)];
        let entries: Vec<_> = springs.iter().flat_map(spring).chain((0..20).map(|a| (a, a, 0.01))).collect();
        let mut values = [DVec2::ZERO; 20];
        entries.iter().for_each(|&(row, column, k)| values[row] += k * DVec2::from(answer[column]));
        Cholesky::new(20, &entries).unwrap().solve(&mut values);
        prop_assert!(values.iter().zip(answer).all(|(found, wanted)| found.distance(wanted.into()) < 1e-9));
    }
}
