// Sums a peer's `octave(place, footprint, seed)`, which works in that octave's own cycles and
// returns the filtered value and the variance that the filter removed.

fn noise(at: AnisoPoint) -> f32 {
    let settings = peer_settings();
    var cycles = settings.frequency / settings.uv_density;
    var sum: AnisoSample;
    var amplitude = 1.0;
    var power = 0.0;
    for (var index = 0; index < settings.octaves; index++) {
        let seed = ani_reseed(settings.seed, index);
        let offset = 32.0 * vec2(ani_unit(seed), ani_unit(ani_hash(seed)));
        let found = octave(cycles * at.uv + offset, cycles * at.pixel_to_uv, seed);
        var term = AnisoSample(found.x, vec3(0.0), found.y, 0.0);
        if ANI_PER_OCTAVE {
            term = ani_shape(term);
        }
        sum = ani_add(sum, term, amplitude);
        power += amplitude * amplitude;
        amplitude *= settings.persistence;
        cycles *= 2.0;
    }
    removed_variance = sum.variance / power;
    return sum.value * inverseSqrt(power);
}
