// Where the live library finds its numbers. The host declares `ani_number` and `ani_option`.

// The settings that the host has given.
fn aniso_settings() -> AnisoNoise {
    var noise: AnisoNoise;
    let spectrum = ani_number(ANI_AT_SPECTRUM);
    noise.frequency = spectrum.x;
    noise.persistence = spectrum.y;
    noise.octaves = i32(spectrum.z);
    noise.lacunarity = spectrum.w;
    let clock = ani_number(ANI_AT_CLOCK);
    noise.time = clock.x;
    noise.epoch = i32(clock.y) * ANI_EPOCH_STEP;
    noise.evolve = clock.z;
    noise.generations = u32(clock.w);
    // A float holds half of a seed.
    let scroll_and_seed = ani_number(ANI_AT_SCROLL_AND_SEED);
    noise.scroll = scroll_and_seed.xy;
    noise.seed = (u32(scroll_and_seed.z) << 16u) | u32(scroll_and_seed.w);
    let warp_and_sigma = ani_number(ANI_AT_WARP_AND_SIGMA);
    noise.warp = warp_and_sigma.x;
    noise.warp_frequency = warp_and_sigma.y;
    noise.warp_octaves = i32(warp_and_sigma.z);
    noise.sigma = warp_and_sigma.w;
    let steering = ani_number(ANI_AT_STEERING);
    noise.steering_direction = steering.xyz;
    noise.steering_strength = steering.w;
    noise.uv_density = 1.0;
    return noise;
}

// A mesh's own position, in the material's units.
fn aniso_fitted(position: vec3<f32>) -> vec3<f32> {
    let fit = ani_number(ANI_AT_FIT);
    return (position - fit.xyz) * fit.w;
}

fn ani_epoch(noise: AnisoNoise) -> i32 {
    return noise.epoch;
}

fn ani_number(index: i32) -> vec4<f32> {
    return vec4(f32(index));
}

fn ani_option(bit: i32) -> bool {
    return bit > 0;
}
