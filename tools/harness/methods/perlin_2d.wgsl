// Improved Perlin noise of the UVs: half the corners of the solid one.

const PERLIN_DEVIATION = 0.2157;
const PERLIN_CYCLES_PER_CELL = 0.6517;

fn octave(place: vec2<f32>, footprint: mat2x2<f32>, seed: u32) -> vec2<f32> {
    let kept = peer_fade(footprint);
    if kept <= 0.0 {
        return vec2(0.0, 1.0);
    }
    var value: f32;
    if PEER_LEAN {
        value = plain_perlin_2d(place / PERLIN_CYCLES_PER_CELL);
    } else {
        value = aniso_perlin_2d(place / PERLIN_CYCLES_PER_CELL, seed).z;
    }
    return vec2(kept * value / PERLIN_DEVIATION, 1.0 - kept * kept);
}
