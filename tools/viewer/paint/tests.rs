use super::*;
use anisonoise_mesh::shapes;
use glam::{DVec3, dvec2, vec2, vec3};

/// From here the picture is two units high at z = 0.
const CAMERA: Camera = Camera { eye: DVec3::Z, target: DVec3::ZERO, fov: 90.0 };
const BRUSH: Brush = Brush { effect: Effect::Comb, radius: 0.05, opacity: 1.0 };

/// A rectangle at z = 0 that is four times wider than it is high, under the unit square of UV.
fn strip() -> Mesh {
    shapes::parametric([5, 3], |uv| (((uv - 0.5) * vec2(2.0, 0.5)).extend(0.0), Vec3::Z, uv))
}

fn flow_at(draft: &Draft, uv: Vec2) -> Vec3 {
    let flow = draft.flow.as_ref().unwrap();
    flow.get((uv * flow.size().as_vec2()).as_uvec2())
}

fn painted(mesh: &Mesh, camera: &Camera, path: [DVec2; 2]) -> Draft {
    let mut draft = Draft::default();
    BRUSH.stroke(&mut draft, mesh, camera, path);
    draft
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 8,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..Default::default()
    })]

    #[test]
    fn a_stroke_is_round_and_true_in_space_however_the_uvs_stretch(angle in 0.0..6.3_f32) {
        let along = Vec2::from_angle(angle);
        let draft = painted(&strip(), &CAMERA, [-0.1, 0.1].map(|t| t * along.as_dvec2()));
        let in_uv = |step: Vec2| step / vec2(2.0, 0.5);
        let beside = |distance: f32| flow_at(&draft, 0.5 + in_uv(distance * along.perp())).truncate();
        assert!(beside(0.0).dot(in_uv(along).normalize()).abs() > 0.98);
        // The brush's radius is 0.1 in space.
        assert!(beside(0.08).length() > 0.1 && beside(-0.08).length() > 0.1);
        assert!(beside(0.11).length() < 0.01 && beside(-0.11).length() < 0.01);
        assert_eq!(draft.material.steering.strength, 8.0);
    }
}

#[test]
fn stroking_back_does_not_cancel_but_erasing_does() {
    let (mesh, path) = (strip(), [dvec2(-0.2, 0.0), dvec2(0.2, 0.0)]);
    let mut draft = painted(&mesh, &CAMERA, path);
    Brush { opacity: 0.3, ..BRUSH }.stroke(&mut draft, &mesh, &CAMERA, [path[1], path[0]]);
    assert!(flow_at(&draft, Vec2::splat(0.5)).x > 0.98);
    Brush { effect: Effect::Finer, ..BRUSH }.stroke(&mut draft, &mesh, &CAMERA, path);
    assert!(flow_at(&draft, Vec2::splat(0.5)).abs_diff_eq(vec3(1.0, 0.0, 1.0), 0.02));
    Brush { effect: Effect::Erase, ..BRUSH }.stroke(&mut draft, &mesh, &CAMERA, path);
    assert!(flow_at(&draft, Vec2::splat(0.5)).length() < 0.02);
}

#[test]
fn a_stroke_along_a_seam_marks_both_sides_and_not_the_back() {
    let camera = Camera { eye: 2.0 * DVec3::Z, ..CAMERA };
    let draft = painted(&shapes::sphere(), &camera, [dvec2(0.0, -0.1), dvec2(0.0, 0.1)]);
    let [left, right, back] = [0.999, 0.0, 0.5].map(|u| flow_at(&draft, vec2(u, 0.5)).y);
    assert!(left > 0.95 && right > 0.95 && back.abs() < 0.01, "{left} {right} {back}");
}

#[test]
fn the_first_stroke_keeps_the_steering_that_there_was() {
    let mut draft = Draft::default();
    (draft.material.steering.direction, draft.material.steering.strength) = ([0.0, 2.0, 0.0], 5.0);
    BRUSH.stroke(&mut draft, &strip(), &CAMERA, [dvec2(-0.1, 0.0), dvec2(0.1, 0.0)]);
    assert!(flow_at(&draft, vec2(0.05, 0.9)).abs_diff_eq(Vec3::Y, 0.01));
    assert!(flow_at(&draft, Vec2::splat(0.5)).x.abs() > 0.98);
    assert_eq!(draft.material.steering.strength, 5.0);
}

#[test]
fn a_stroke_that_misses_changes_nothing() {
    assert_eq!(painted(&strip(), &CAMERA, [dvec2(-0.2, 0.4), dvec2(0.2, 0.4)]), Draft::default());
}
