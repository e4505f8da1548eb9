// A material's resources, and the library's functions with them filled in.

// WebGL2 wants the size of a uniform buffer to be a multiple of 16.
struct AniBound {
    @align(16) settings: AnisoNoise,
}

@group(ANI_GROUP) @binding(ANI_BINDING) var aniso_tiles: texture_2d_array<f32>;
@group(ANI_GROUP) @binding(ANI_BINDING + 1) var aniso_sampler: sampler;
@group(ANI_GROUP) @binding(ANI_BINDING + 2) var<uniform> ani_bound: AniBound;
@group(ANI_GROUP) @binding(ANI_BINDING + 3) var<uniform> ani_material: AniMaterial;
@group(ANI_GROUP) @binding(ANI_BINDING + 4) var ani_flow_map: texture_2d<f32>;
@group(ANI_GROUP) @binding(ANI_BINDING + 5) var ani_texture: texture_2d<f32>;

// The settings last prepared.
fn aniso_settings() -> AnisoNoise {
    return ani_bound.settings;
}

fn ani_epoch(noise: AnisoNoise) -> i32 {
    return i32(ani_material.timing.z) * ANI_EPOCH_STEP;
}

// The bound material's noise.
fn aniso_sample(at: AnisoPoint) -> AnisoSample {
    var steered = at;
    if ANI_FLOW_MAP {
        steered = aniso_follow_flow(at, textureSampleLevel(ani_flow_map, aniso_sampler, ani_image_uv(at), 0.0));
    }
    return aniso_material_noise(aniso_tiles, aniso_sampler, ani_bound.settings, steered);
}

// The bound material's height: the value of its noise, or a crater's relief.
fn aniso_height(at: AnisoPoint) -> f32 {
    if ANI_PATTERN {
        return ani_pattern(ani_bound.settings, at).height;
    }
    return aniso_sample(at).value;
}

// `aniso_sample` from interpolated `aniso_weights`.
fn aniso_weighted_sample(at: AnisoPoint, weights: AnisoWeights) -> AnisoSample {
    if ANI_VERTEX_WEIGHTS && !ANI_FLOW_MAP {
        return aniso_weighted_noise(aniso_tiles, aniso_sampler, ani_bound.settings, ani_centred(at), weights);
    }
    return aniso_sample(at);
}

// The bound material at a point, from its noise there.
fn aniso_material(at: AnisoPoint, n: AnisoSample) -> AnisoShade {
    var shade = aniso_shade(ani_bound.settings, at, n);
    if ANI_TEXTURE {
        // It was premultiplied before it was filtered.
        shade.color = ani_displaced_texel(ani_texture, aniso_sampler, ani_bound.settings, at, n);
    }
    return shade;
}

// The whole bound material at a point, averaged over its probes: see `aniso_filtered_shade`.
fn aniso_filtered_material(at: AnisoPoint, jitter: f32) -> AnisoShade {
    let probes = ani_probes(ani_bound.settings, at, jitter);
    var sum: AniShadeSum;
    for (var index = 0.0; index < probes.count; index += 1.0) {
        let probe = ani_probe(probes, at, index);
        sum = ani_add_shade(probes, sum, aniso_material(probe.at, aniso_sample(probe.at)), probe.weight);
        if !probes.several || index + 1.0 >= probes.count {
            break;
        }
    }
    return ani_mean_shade(probes, sum);
}
