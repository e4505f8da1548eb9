// Materials: colour(quadric + amplitude · noise), for any model of noise.

// A material's answer for one pixel.
struct AnisoShade {
    // Linear, with premultiplied alpha.
    color: vec4<f32>,
    // The gradient of the bump's height; see `aniso_bump`.
    slope: vec3<f32>,
    // Perceptual, as in glTF. Bumps too small to see have been added to it.
    roughness: f32,
    metallic: f32,
    // The share of the colour that shows without lighting.
    emission: f32,
}

// The material's noise, whichever model it has. Only the anisotropic model reads the tiles.
fn aniso_material_noise(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    noise: AnisoNoise,
    at: AnisoPoint,
) -> AnisoSample {
    if ANI_SOLID {
        return ani_solid(noise, at);
    }
    if ANI_PATTERN {
        let shares = ani_pattern(noise, at).shares;
        return AnisoSample(shares.x + 2.0 * shares.y - 1.0, vec3(0.0), 0.0, 0.0);
    }
    return aniso_noise(tiles, tile_sampler, noise, ani_centred(at));
}

// A surface set's projections are laid out from the mesh's centre, wherever its origin is.
fn ani_centred(at: AnisoPoint) -> AnisoPoint {
    var centred = at;
    centred.position -= ani_material.centre.xyz;
    return centred;
}

// The material at a point, from its noise there.
fn aniso_shade(noise: AnisoNoise, at: AnisoPoint, n: AnisoSample) -> AnisoShade {
    let finish = ani_material.finish;
    if ANI_PATTERN {
        let pattern = ani_pattern(noise, at);
        let first = ani_material.palette[0];
        let color = first + pattern.shares.x * (ani_material.palette[1] - first)
            + pattern.shares.y * (ani_material.palette[2] - first);
        let slope = at.uv_gradients * pattern.slope * (finish.x / noise.uv_density);
        return AnisoShade(color, slope, finish.y, finish.z, finish.w);
    }

    let squares = ani_material.quadric[0];
    let products = ani_material.quadric[1];
    let linear_terms = ani_material.quadric[2];
    let p = ani_solid_position(at);
    let half_gradient = ani_symmetric(squares.xyz, 0.5 * products.xyz) * p;
    let quadric = dot(half_gradient + linear_terms.xyz, p) + squares.w;
    let gradient = 2.0 * half_gradient + linear_terms.xyz;
    let amplitude = products.w + linear_terms.w * noise.time;

    // The noise's variance follows its gradient, so it is not independent of the quadric's.
    let shared_gradient = select(amplitude * n.gradient, vec3(0.0), ANI_PER_OCTAVE);
    let variance = amplitude * amplitude * n.variance
        + ani_pixel_variance(noise, at, gradient + shared_gradient)
        - ani_pixel_variance(noise, at, shared_gradient);
    let color = ani_color(quadric + amplitude * n.value, sqrt(max(variance, 0.0)));

    // Microfacet α² is the variance of the slope, so the slopes that were filtered out add to it.
    let height = finish.x / (2.0 * ANI_PI * noise.frequency);
    let alpha = finish.y * finish.y;
    let roughness = sqrt(sqrt(min(alpha * alpha + height * height * n.slope_variance, 1.0)));
    return AnisoShade(color, height * n.gradient, roughness, finish.z, finish.w);
}

// A unit normal, tilted by `AnisoShade::slope`.
fn aniso_bump(normal: vec3<f32>, slope: vec3<f32>) -> vec3<f32> {
    return normalize(normal - slope + normal * dot(slope, normal));
}
