//! Noise on prepared meshes.

use crate::measure::*;
use crate::patches::*;
use anisonoise::{
    Filter, Frame, Mapping, Noise, Settings, Steering, Surface, WeightStage, Weights,
};
use glam::{Mat2, Mat3, Vec2, Vec3, Vec3Swizzles, vec2, vec3};

/// Patch 0's noise over 32 × 32 wavelengths of a patch that is `size` wavelengths large.
fn view(mesh: &Patches, noise: &Noise, frames: &[Frame], corner: Vec2, size: Vec2) -> Field {
    Field::from_fn(256, |pixel| {
        noise.sample(&mesh.point(frames, 0, corner + pixel / 8.0 / size)).value
    })
}

fn assert_even(field: &Field, what: impl std::fmt::Debug) {
    let found = (field.deviation(), field.frequency() * 8.0 / 1.1, field.stretch());
    assert!(
        (found.0 - 1.0).abs() < 0.08 && (found.1 - 1.0).abs() < 0.12 && found.2 < 1.2,
        "{what:?}: {found:?}"
    );
}

#[test]
fn noise_is_even_over_six_octaves_of_density() {
    // The complex exponential keeps angles, and its density doubles every 50 units.
    let rate = std::f32::consts::LN_2 / 50.0;
    let mesh = Patches::default().with(96, |at| {
        (
            (300.0 * at).extend(0.0),
            Vec2::from_angle(rate * 300.0 * at.y) * (rate * 300.0 * at.x).exp(),
        )
    });
    let settings = settings(|_| {});
    let surface = mesh.surface(&settings);
    assert!((surface.report().density_octaves - 6.0).abs() < 0.2 && !surface.has_seams());
    let frames = frames(&surface, Mat3::IDENTITY, Steering::NONE);
    for tiles in [&*COMPACT, &SHARP] {
        let noise = noise_on(&surface, tiles, &settings);
        (0..12).for_each(|step| {
            assert_even(
                &view(&mesh, &noise, &frames, vec2(0.08 * step as f32, 0.3), Vec2::splat(300.0)),
                step,
            )
        });
    }
}

#[test]
fn noise_is_even_where_stretch_grows_to_sixteen() {
    let mesh = Patches::default().with(96, |at| {
        (
            (300.0 * at).extend(0.0),
            oblique(1.0, 1.0, 0.3) * vec2((4.0 * at.x).exp2() / 16f32.ln(), at.y),
        )
    });
    let settings = settings(|_| {});
    let surface = mesh.surface(&settings);
    assert!(surface.report().stretch_max > 15.0 && !surface.has_seams());
    let (noise, frames) =
        (noise_on(&surface, &SHARP, &settings), frames(&surface, Mat3::IDENTITY, Steering::NONE));
    for step in 0..12 {
        let field = view(&mesh, &noise, &frames, vec2(0.08 * step as f32, 0.3), Vec2::splat(300.0));
        assert!(
            field.stretch() < 1.15 && (field.deviation() - 1.0).abs() < 0.05,
            "{step}: {}",
            field.stretch()
        );
    }
}

#[test]
fn a_plane_with_no_uvs_gets_even_noise_however_it_is_turned() {
    for index in 0..10 {
        let turn = Mat3::from_rotation_y(3.0 * spread(index).x)
            * Mat3::from_rotation_x(3.0 * spread(index).y);
        let mesh = Patches::default().with(2, |at| (turn * (32.0 * at).extend(0.0), Vec2::ZERO));
        let settings = settings(|_| {});
        let surface = Surface::new(&mesh.positions, &[], &mesh.triangles, &settings).unwrap();
        assert_eq!(surface.unmapped_triangles(), 8);
        let frames = frames(&surface, Mat3::IDENTITY, Steering::NONE);
        assert_even(
            &view(
                &mesh,
                &noise_on(&surface, &COMPACT, &settings),
                &frames,
                Vec2::ZERO,
                Vec2::splat(32.0),
            ),
            index,
        );
    }
}

#[test]
fn deformed_and_instanced_meshes_keep_even_noise_and_a_rest_pose_stretches() {
    let model = Mat3::from_rotation_z(0.4) * Mat3::from_diagonal(vec3(-4.0, 0.5, 7.0));
    let mesh =
        Patches::default().with(4, |at| ((64.0 * at).extend(0.0), oblique(1.0, 0.6, 0.1) * at));
    let size = vec2(256.0, 32.0);
    for mapping in [Mapping::Seamless, Mapping::Projected] {
        let settings = settings(|settings| settings.mapping = mapping);
        let mut surface = mesh.surface(&settings);
        let noise = noise_on(&surface, &COMPACT, &settings);
        let seen = |surface: &Surface, model| {
            view(&mesh, &noise, &frames(surface, model, Steering::NONE), Vec2::ZERO, size)
        };
        assert!(seen(&surface, Mat3::IDENTITY).stretch() > 5.0);
        let instanced = seen(&surface, model);

        let posed: Vec<_> = mesh
            .positions
            .iter()
            .map(|&position| (model * Vec3::from(position)).to_array())
            .collect();
        surface.deform(&posed).unwrap();
        assert_even(&instanced, (mapping, "instanced"));
        assert_even(&seen(&surface, Mat3::IDENTITY), (mapping, "deformed"));
    }
}

#[test]
fn each_vertex_may_have_its_own_steering() {
    let mesh =
        Patches::default().with(16, |at| ((96.0 * at).extend(0.0), oblique(1.0, 0.6, 0.1) * at));
    for mapping in [Mapping::Seamless, Mapping::Projected] {
        let settings = settings(|settings| settings.mapping = mapping);
        let surface = mesh.surface(&settings);
        let frame = |(vertex, position): (&anisonoise::Vertex, &[f32; 3])| {
            let direction = if position[0] < 48.0 { Vec3::X } else { Vec3::Y };
            vertex
                .frame(Mat3::IDENTITY.to_cols_array_2d(), Steering::new(direction.into(), 4.0, 1.0))
        };
        let frames: Vec<_> = surface.vertices().iter().zip(&mesh.positions).map(frame).collect();
        let noise = noise_on(&surface, &COMPACT, &settings);
        let [left, right] = [0.0, 0.6].map(|x| {
            view(&mesh, &noise, &frames, vec2(x, 0.0), Vec2::splat(96.0)).gradient_covariance()
        });
        for ratio in [left.z / left.x, right.x / right.z] {
            assert!((ratio.sqrt() / 4.0 - 1.0).abs() < 0.2, "{mapping} {left} {right}");
        }
    }
}

#[test]
fn vertex_weights_match_pixel_weights_as_the_window_of_scales_slides() {
    let rate = std::f32::consts::LN_2 / 5.0;
    let mesh = Patches::default().with(64, |at| {
        ((30.0 * at).extend(0.0), Vec2::from_angle(rate * 30.0 * at.y) * (rate * 30.0 * at.x).exp())
    });
    for (tiles, octaves) in [(&*COMPACT, 5), (&*FINE, 1)] {
        let settings = settings(|s| {
            (s.octaves, s.persistence, s.weights, s.filter) =
                (octaves, 1.0, WeightStage::Vertex, Filter::None)
        });
        let surface = mesh.surface(&settings);
        let (noise, frames) = (
            noise_on(&surface, tiles, &settings),
            frames(&surface, Mat3::IDENTITY, Steering::NONE),
        );
        assert!(noise.uses_vertex_weights());
        let weights: Vec<_> =
            frames.iter().map(|frame| noise.weights(frame, [[0.0; 2]; 2])).collect();
        let error = |at: Vec2| {
            let ((corners, shares), point) = (mesh.locate(0, at), mesh.point(&frames, 0, at));
            let weights = Weights::interpolate(corners.map(|vertex| &weights[vertex]), shares);
            noise.weighted_sample(&point, &weights).value - noise.sample(&point).value
        };
        assert!(rms((0..3000).map(spread).map(error)) < 0.03);
    }
}

#[test]
fn a_vertex_footprint_inverts_the_projection() {
    let uv_to_position = Mat2::from_cols(vec2(2.0, 0.5), vec2(0.0, 3.0));
    let mesh = Patches::default().with(1, |at| ((uv_to_position * at).extend(0.0), at));
    let to_clip = glam::Mat4::perspective_rh(1.0, 1.5, 0.1, 9.0)
        * glam::Mat4::look_at_rh(vec3(1.0, -2.0, 1.0), Vec3::ZERO, Vec3::Z);
    let footprint = mesh.surface(&settings(|_| {})).vertices()[0].footprint(
        [0.0; 3],
        to_clip.to_cols_array_2d(),
        [600.0, 400.0],
    );
    for (step, pixel) in footprint.into_iter().zip([Vec2::X, Vec2::Y]) {
        let moved = to_clip.project_point3((uv_to_position * Vec2::from(step)).extend(0.0)).xy()
            * vec2(300.0, 200.0);
        assert!(moved.distance(pixel) < 0.01);
    }
}

#[test]
fn the_report_counts_seams_and_degenerate_faces() {
    let mut mesh = two_charts([4, 4], 0.0, |at| vec2(3.0, 1.0) * at + 5.0)
        .with(1, |at| (at.extend(9.0), Vec2::ZERO));
    mesh.triangles.push([0, 1, 2]);
    let report = mesh.surface(&settings(|_| {})).report();
    assert_eq!(
        (report.seam_edges, report.degenerate_uv_triangles, report.zero_area_triangles),
        (4, 2, 1)
    );
    assert!(
        (report.stretch_p95 - 3.0).abs() < 1e-3
            && (report.density_octaves - 0.5 * 3f32.log2()).abs() < 1e-3
    );
}

#[test]
fn inconsistent_meshes_are_refused_and_empty_ones_are_not() {
    let refusal = |positions: &[[f32; 3]], uvs: &[[f32; 2]], triangle| {
        Surface::new(positions, uvs, &[triangle], &Settings::default()).unwrap_err().to_string()
    };
    assert!(refusal(&[[0.0; 3]; 3], &[], [0, 1, 3]).contains("triangle 0"));
    assert!(refusal(&[[0.0; 3]; 3], &[[0.0; 2]], [0, 1, 2]).contains("1 UVs"));
    assert!(refusal(&[[0.0; 3], [f32::NAN; 3], [0.0; 3]], &[], [0, 1, 2]).contains("vertex 1"));
    let mut empty = Surface::new(&[], &[], &[], &Settings::default()).unwrap();
    assert!(empty.deform(&[[0.0; 3]]).is_err() && empty.report().stretch_max == 0.0);
}
