//! Noise on prepared meshes, sampled through a top view of the plane that they lie in.

use crate::measure::*;
use anisonoise::{
    Filter, Frame, Mapping, Noise, Placement, Point, Settings, Steering, Surface, TileSet,
    WeightStage, Weights,
};
use glam::{Mat2, Mat3, Vec2, Vec3, Vec3Swizzles, vec2, vec3};

/// Separate grids of `cells` × `cells` squares, each a map from the unit square to position and UV.
#[derive(Clone, Default)]
struct Patches {
    positions: Vec<[f32; 3]>,
    uvs: Vec<[f32; 2]>,
    triangles: Vec<[u32; 3]>,
    /// The first vertex and the cells of each patch.
    grids: Vec<(u32, u32)>,
}

impl Patches {
    fn with(mut self, cells: u32, map: impl Fn(Vec2) -> (Vec3, Vec2)) -> Self {
        let first = self.positions.len() as u32;
        self.grids.push((first, cells));
        for (x, y) in (0..=cells).flat_map(|y| (0..=cells).map(move |x| (x, y))) {
            let (position, uv) = map(vec2(x as f32, y as f32) / cells as f32);
            self.positions.push(position.into());
            self.uvs.push(uv.into());
            let corner = first + y * (cells + 1) + x;
            if x < cells && y < cells {
                self.triangles.extend([
                    [corner, corner + 1, corner + cells + 2],
                    [corner, corner + cells + 2, corner + cells + 1],
                ]);
            }
        }
        self
    }

    fn surface(&self, settings: &Settings) -> Surface {
        Surface::new(&self.positions, &self.uvs, &self.triangles, settings).unwrap()
    }

    /// The triangle under a point of a patch's unit square, and the weights of its corners.
    fn locate(&self, patch: usize, at: Vec2) -> ([usize; 3], [f32; 3]) {
        let (first, cells) = self.grids[patch];
        let cell = (at * cells as f32).floor().min(Vec2::splat(cells as f32 - 1.0));
        let Vec2 { x, y } = at * cells as f32 - cell;
        let corner = first + cell.y as u32 * (cells + 1) + cell.x as u32;
        let middle = corner + if x > y { 1 } else { cells + 1 };
        (
            [corner, middle, corner + cells + 2].map(|vertex| vertex as usize),
            [1.0 - x.max(y), (x - y).abs(), x.min(y)],
        )
    }

    fn point(&self, frames: &[Frame], patch: usize, at: Vec2) -> Point {
        let (corners, weights) = self.locate(patch, at);
        let position: Vec3 =
            (0..3).map(|i| weights[i] * Vec3::from(self.positions[corners[i]])).sum();
        let uv: Vec2 = (0..3).map(|i| weights[i] * Vec2::from(self.uvs[corners[i]])).sum();
        Point::new(position.into(), [[0.0; 3]; 2], uv.into(), [[0.0; 2]; 2])
            .with_frame(Frame::interpolate(corners.map(|vertex| &frames[vertex]), weights))
    }
}

fn frames(surface: &Surface, model: Mat3, steering: Steering) -> Vec<Frame> {
    surface
        .vertices()
        .iter()
        .map(|vertex| vertex.frame(model.to_cols_array_2d(), steering))
        .collect()
}

fn noise_on(surface: &Surface, tiles: &TileSet, settings: &Settings) -> Noise {
    let mut placement = Placement::default();
    placement.uv_density = surface.uv_density();
    Noise::placed(tiles, settings, &placement).unwrap()
}

/// Values on lines beside and along the join of patch 0's right side to patch 1's left, over many
/// seeds. Patches are 20 wavelengths wide and lines 1/16 of one apart; the join is after line 31.
fn lines_across_join(mesh: &Patches, mapping: Mapping) -> Vec<Vec<f32>> {
    let mut lines = vec![Vec::new(); 64];
    let mut settings = settings(|settings| settings.mapping = mapping);
    let surface = mesh.surface(&settings);
    let frames = frames(&surface, Mat3::IDENTITY, Steering::NONE);
    for seed in 0..24 {
        settings.seed = seed;
        let noise = noise_on(&surface, &COMPACT, &settings);
        for (line, values) in lines.iter_mut().enumerate() {
            let x = (1.0 + (line as f32 - 31.5) / 320.0).fract();
            values.extend((0..40).map(|y| {
                noise.sample(&mesh.point(&frames, line / 32, vec2(x, 0.1 + 0.02 * y as f32))).value
            }));
        }
    }
    lines
}

/// The largest jump between neighbouring lines over the jump far from the join, and the furthest
/// that a line's deviation is from 1.
fn join_faults(mesh: &Patches, mapping: Mapping) -> (f32, f32) {
    let lines = lines_across_join(mesh, mapping);
    let jumps: Vec<f32> = lines
        .windows(2)
        .map(|pair| rms(pair[0].iter().zip(&pair[1]).map(|(a, b)| a - b)))
        .collect();
    let usual = mean(jumps[..8].iter().chain(&jumps[55..]).copied());
    let contrast = lines.into_iter().map(|line| (rms(line) - 1.0).abs()).fold(0.0, f32::max);
    let faults = (jumps.into_iter().fold(0.0, f32::max) / usual, contrast);
    println!("{faults:?}");
    faults
}

/// A square left of x = 0, and one that leaves it folded by `fold` half turns.
fn two_charts(cells: [u32; 2], fold: f32, right_uv: impl Fn(Vec2) -> Vec2) -> Patches {
    let along = Mat3::from_rotation_y(std::f32::consts::PI * fold) * Vec3::X;
    Patches::default()
        .with(cells[0], |at| (20.0 * vec3(at.x - 1.0, at.y, 0.0), at))
        .with(cells[1], |at| (20.0 * (along * at.x + Vec3::Y * at.y), right_uv(at)))
}

#[test]
fn no_kind_of_join_shows() {
    let turned = |at: Vec2| oblique(2.9, 1.7, 0.23) * at + 5.0;
    for (kind, mesh) in [
        ("a cut", two_charts([32, 32], 0.0, turned)),
        ("two triangles a side", two_charts([1, 1], 0.0, turned)),
        ("T-junctions", two_charts([1, 23], 0.0, turned)),
        ("a right angle", two_charts([32, 32], 0.5, turned)),
        ("a knife edge", two_charts([32, 32], 0.97, turned)),
        ("no UVs", two_charts([32, 32], 0.2, |_| Vec2::ZERO)),
        ("UVs collapsed to a line", two_charts([32, 32], 0.0, |at| vec2(1.0, at.y))),
        (
            "a sudden change of density",
            two_charts([32, 32], 0.0, |at| vec2(1.0 + 9.0 * at.x, at.y)),
        ),
    ] {
        let (jump, contrast) = join_faults(&mesh, Mapping::Seamless);
        assert!(jump < 1.25 && contrast < 0.15, "{kind}");
    }
}

#[test]
fn a_cut_shows_without_the_hand_over() {
    assert!(join_faults(&two_charts([8, 8], 0.0, |at| at + 5.3), Mapping::Uv).0 > 3.0);
}

#[test]
fn mirrored_uvs_do_not_mirror_the_noise_at_the_fold() {
    let lines = lines_across_join(
        &two_charts([32, 32], 0.0, |at| vec2(1.0 - at.x, at.y)),
        Mapping::Seamless,
    );
    assert!(mean(lines[26].iter().zip(&lines[37]).map(|(a, b)| a * b)) < 0.3);
}

#[test]
fn far_from_a_seam_the_noise_is_the_plain_uv_noise() {
    let mesh = two_charts([32, 32], 0.0, |at| at + 5.3);
    let [seamless, plain] =
        [Mapping::Seamless, Mapping::Uv].map(|mapping| lines_across_join(&mesh, mapping));
    assert!(seamless[..10] == plain[..10] && seamless[31] != plain[31]);
    assert!(
        !Patches::default()
            .with(4, |at| (at.extend(0.0), at))
            .surface(&settings(|_| {}))
            .has_seams()
    );
}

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
