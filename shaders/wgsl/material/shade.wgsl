// Materials: colour(quadric + amplitude · noise), for any model of noise.

// A material's colour and finish, averaged over one pixel.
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
        return AnisoSample(ani_pattern_value(ani_pattern(noise, at).shares), vec3(0.0), 0.0, 0.0);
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

    let quadric = ani_quadric(noise, at);
    let gradient = quadric.xyz;
    let amplitude = ani_amplitude(noise);

    // How much the colour map's index varies inside the pixel. The slopes of the quadric and of the
    // noise may add or cancel, so the noise's slope is taken out of its variance, and their sum is
    // put in.
    let shared_gradient = select(amplitude * n.gradient, vec3(0.0), ANI_PER_OCTAVE);
    let variance = amplitude * amplitude * n.variance
        + ani_pixel_variance(noise, at, gradient + shared_gradient)
        - ani_pixel_variance(noise, at, shared_gradient);
    let color = ani_color(quadric.w + amplitude * n.value, sqrt(max(variance, 0.0)));

    // Microfacet α² is the variance of the slope, so the slopes that were filtered out add to it.
    let height = finish.x / (2.0 * ANI_PI * noise.frequency);
    let alpha = finish.y * finish.y;
    let roughness = sqrt(sqrt(min(alpha * alpha + height * height * n.slope_variance, 1.0)));
    return AnisoShade(color, height * n.gradient, roughness, finish.z, finish.w);
}

// The quadric's gradient in xyz, and its value in w.
fn ani_quadric(noise: AnisoNoise, at: AnisoPoint) -> vec4<f32> {
    let squares = ani_material.quadric[0];
    let form = ani_symmetric(squares.xyz, 0.5 * ani_material.quadric[1].xyz);
    let ramp = ani_material.quadric[2].xyz;
    let p = ani_solid_position(at);
    if ANI_WRAP {
        // To wrap, the squared terms are given a position that follows a sine across each rectangle,
        // and the linear term is tilted until it climbs a whole number of the colour map's periods.
        let wrap = ani_wrap(noise, at);
        let angle = 2.0 * ANI_PI * fract(wrap.place);
        let swung = p + wrap.sides * (sin(angle) / (2.0 * ANI_PI) - wrap.place);
        let tilt = floor(ramp * wrap.sides + 0.501) - ramp * wrap.sides;
        let curved = 2.0 * (form * swung);
        let correction = at.uv_gradients * ((curved * wrap.sides * (cos(angle) - 1.0) + tilt) / noise.wrap);
        return vec4(curved + ramp + correction, 0.5 * dot(curved, swung) + dot(ramp, p) + dot(tilt, wrap.place) + squares.w);
    }
    let half_gradient = form * p;
    return vec4(2.0 * half_gradient + ramp, dot(half_gradient + ramp, p) + squares.w);
}

// A swell that went on for ever would wash the material out, so it rises and falls in turn.
fn ani_amplitude(noise: AnisoNoise) -> f32 {
    let cycles_per_second = ani_material.timing.x;
    let past = ani_distance_at_epoch(noise, vec3(cycles_per_second));
    let phase = past.fraction.x + cycles_per_second * noise.time;
    let side = select(1.0, -1.0, f32(past.whole.x) + phase < 0.0);
    return ani_material.quadric[1].w + side * abs(phase - round(phase)) * ani_material.timing.y;
}

// A unit normal, tilted by `AnisoShade::slope`.
fn aniso_bump(normal: vec3<f32>, slope: vec3<f32>) -> vec3<f32> {
    return normalize(normal - slope + normal * dot(slope, normal));
}

// The same in the space that a surface is drawn in, however it was moved or skinned to get there.
// `pixel_to_drawn` holds the derivatives of the position in that space.
fn aniso_drawn_bump(normal: vec3<f32>, slope: vec3<f32>, at: AnisoPoint, pixel_to_drawn: mat2x3<f32>) -> vec3<f32> {
    // The bumps' height scales with the surface.
    let area = length(cross(at.pixel_to_position[0], at.pixel_to_position[1]));
    let scale = sqrt(length(cross(pixel_to_drawn[0], pixel_to_drawn[1])) / max(area, ANI_TINY));
    return aniso_bump(normal, ani_dual(pixel_to_drawn) * (slope * at.pixel_to_position) * scale);
}
