// How the set `hybrid` hides seams. Near one it fades into a small volume, where other surface sets
// fade into as many as seven projections.

fn ani_add_seam_volume(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
    first_octave: i32,
    before: AniLanes,
) -> AniLanes {
    let to_place = ani_position_to_place(noise, ANI_SEAM_STEERING.xyz, ANI_SEAM_STEERING.w);
    let to_radians = to_place * (1.0 / ANI_RADIAN);
    let motion = ani_motion(noise, to_place, vec3<u32>(ani_projection_origin(0).xyz), ani_projection_origin(1).xyz);
    let place = to_place * at.position + motion.origin_remainder;
    let pixel = ani_pixel(ani_pixel_axes(noise, at, to_radians), 0.0);
    let seam = at.frame.uv.w * noise.frequency / ANI_HAND_OVER;

    var lanes = before;
    var amplitude = select(ani_first_amplitude(noise), 1.0, ANI_PER_OCTAVE);
    let end = select(noise.octaves, min(noise.octaves, first_octave + 4), ANI_PER_OCTAVE);
    for (var octave = first_octave; octave < end; octave++) {
        let zoom = ani_power_of_two(octave);
        let row = ani_row(pixel, zoom);
        var signal = vec4(0.0);
        if row.gain > 0.0 {
            for (var index = 0; index <= i32(ANI_EVOLVE); index++) {
                let generation = ani_generation(motion.clock, noise.seed, index == 1);
                let start = ani_start(motion.origin_periods, zoom, ani_reseed(generation.seed, -1 - octave));
                let here = start + zoom * (place - generation.age * motion.velocity);
                signal += row.gain * generation.amplitude * ani_row_mean(tiles, tile_sampler, here, pixel.heading, row);
            }
        }
        let gradient = select(vec3(0.0), zoom * signal.yzw * to_radians, ANI_GRADIENT);
        let removed = vec3(1.0 - row.kept, (1.0 - row.kept) * ani_slope_power(noise, f32(octave)), row.sloping);
        lanes = ani_add_to_lane(lanes, octave, amplitude * ani_hand_over(seam * zoom, true), signal.x, gradient, removed);
        amplitude *= select(noise.persistence, 1.0, ANI_PER_OCTAVE);
        // The next octave's hand-over is half as wide.
        if 2.0 * seam * zoom >= 1.0 {
            break;
        }
    }
    return lanes;
}

// The lowest octave's amplitude in a sum of variance 1.
fn ani_first_amplitude(noise: AnisoNoise) -> f32 {
    var power = 0.0;
    for (var octave = 0; octave < noise.octaves; octave++) {
        power = 1.0 + power * noise.persistence * noise.persistence;
    }
    return inverseSqrt(power);
}
