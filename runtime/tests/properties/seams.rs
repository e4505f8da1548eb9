use crate::measure::*;
use crate::patches::*;
use anisonoise::{Mapping, Steering, TileSet};
use glam::{Mat3, Vec2, vec2};

/// Values on lines beside and along the join of patch 0's right side to patch 1's left, over many
/// seeds. Patches are 20 wavelengths wide and lines 1/16 of one apart; the join is after line 31.
fn lines_across_join(mesh: &Patches, mapping: Mapping) -> Vec<Vec<f32>> {
    lines_with(&COMPACT, mesh, mapping)
}

fn lines_with(tiles: &TileSet, mesh: &Patches, mapping: Mapping) -> Vec<Vec<f32>> {
    let mut lines = vec![Vec::new(); 64];
    let mut settings = settings(|settings| settings.mapping = mapping);
    let surface = mesh.surface(&settings);
    let frames = frames(&surface, Mat3::IDENTITY, Steering::NONE);
    for seed in 0..24 {
        settings.seed = seed;
        let noise = noise_on(&surface, tiles, &settings);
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
fn join_faults(tiles: &TileSet, mesh: &Patches, mapping: Mapping) -> (f32, f32) {
    let lines = lines_with(tiles, mesh, mapping);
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
        for tiles in [TileSet::compact(), TileSet::hybrid()] {
            let (jump, contrast) = join_faults(&tiles, &mesh, Mapping::Seamless);
            assert!(jump < 1.25 && contrast < 0.15, "{kind} with {tiles:?}");
        }
    }
}

#[test]
fn a_cut_shows_without_the_hand_over() {
    assert!(join_faults(&COMPACT, &two_charts([8, 8], 0.0, |at| at + 5.3), Mapping::Uv).0 > 3.0);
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
