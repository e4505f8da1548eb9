// The library's own noise: anisotropic, or solid Perlin.

var<private> harness_weights: AnisoWeights;

fn noise(at: AnisoPoint) -> f32 {
    return aniso_weighted_sample(at, harness_weights).value;
}

fn harness_color(at: AnisoPoint) -> vec4<f32> {
    if ANI_PROBED {
        return aniso_filtered_material(at, 0.0).color;
    }
    return aniso_material(at, aniso_weighted_sample(at, harness_weights)).color;
}
