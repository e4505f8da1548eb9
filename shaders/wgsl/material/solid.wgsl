// A sum of affinely transformed lattice noises: Hart, Carr, Kameya, Tibbitts and Coleman,
// "Antialiased Parameterized Solid Texturing Simplified for Consumer-Level Hardware
// Implementation" (1999), equations 1 and 12.
//
// The model declares `ani_lattice(p, seed)`, which gives a gradient in xyz and a value in w.

fn ani_flat_perlin(p: vec3<f32>, seed: u32) -> vec4<f32> {
    let flat_noise = aniso_perlin_2d(p.xy, seed);
    return vec4(flat_noise.xy, 0.0, flat_noise.z);
}

// `solid.fixed-point-bits` rounds the position, as the smallest hardware in Hart's paper does.
fn ani_solid_position(at: AnisoPoint) -> vec3<f32> {
    if ANI_FIXED_POINT_STEPS > 0.0 {
        return floor(at.position * ANI_FIXED_POINT_STEPS) / ANI_FIXED_POINT_STEPS;
    }
    return at.position;
}

fn ani_solid(noise: AnisoNoise, at: AnisoPoint) -> AnisoSample {
    let position = ani_solid_position(at);
    let cycles_per_cell = ANI_LATTICE.y;
    // As in Hart's paper, all terms move by the same number of cells, so fine ones move more slowly.
    let velocity = vec3(noise.scroll, noise.evolve) * (1.0 / cycles_per_cell);
    var phase = vec3(0.0);
    if !ANI_SOLID_LOOPS {
        let past = ani_distance_at_epoch(noise, velocity);
        phase = vec3<f32>(past.whole & vec3(ANI_LATTICE_PERIOD - 1)) + past.fraction;
    }
    let clock = ani_clock(noise, ANI_SOLID_LOOPS);
    let wrap = ani_wrap(noise, at);
    var sum: AnisoSample;
    for (var index = 0; index < ANI_TERMS; index++) {
        let x = ani_material.terms[4 * index];
        let y = ani_material.terms[4 * index + 1];
        let z = ani_material.terms[4 * index + 2];
        let offset_and_amplitude = ani_material.terms[4 * index + 3];
        let to_cells = mat3x3(x.xyz, y.xyz, z.xyz);

        // Fade the term as its centre frequency passes the filter, along the footprint's long axis.
        var blur = AniEllipse();
        if ANI_FILTER && ANI_FADE {
            let reach = sqrt(2.0) * ANI_PI * noise.sigma * cycles_per_cell;
            let form = min(ani_gram(reach * to_cells * at.pixel_to_position), vec3(1e9));
            blur = ani_ellipse(form, ani_form_determinant(form));
        }
        let kept = max(exp(-blur.minor - blur.excess) - ANI_FILTER_CUTOFF, 0.0) / (1.0 - ANI_FILTER_CUTOFF);

        var term: AnisoSample;
        if kept > 0.0 {
            var found = vec4(0.0);
            for (var number = 0u; number < ani_copy_count(clock); number++) {
                let copy = ani_copy(clock, wrap, ani_reseed(noise.seed, index), number);
                let p = to_cells * (position + copy.shift)
                    + (offset_and_amplitude.xyz - phase - copy.generation.age * velocity);
                found += copy.generation.amplitude * ani_lattice(p, copy.generation.seed);
            }
            found *= kept * ANI_LATTICE.x;
            term.value = found.w;
            term.gradient = found.xyz * to_cells;
        }
        // The variance that fading removed. The part that is only a slope across the pixel is left
        // out, because it is added from the gradient below.
        let faded = 1.0 - kept * kept;
        let unexplained = max(faded - kept * kept * (2.0 * blur.minor + blur.excess), 0.0);
        term.variance = unexplained;
        term.slope_variance = faded * x.w;
        if ANI_PER_OCTAVE {
            term.variance += ani_pixel_variance(noise, at, term.gradient);
            term = ani_shape(term);
            // `ani_shape` assumes a normal distribution, and lattice noise has lighter tails. This
            // restores a mean of 0 and a variance of 1. The error is in the fourth moment, so it
            // fades as kept⁴.
            term.value -= ANI_LATTICE.z * kept * kept * kept * kept;
            term = ani_add(AnisoSample(), term, ANI_LATTICE.w);
        }
        sum = ani_add(sum, term, offset_and_amplitude.w);
    }
    if !ANI_PER_OCTAVE {
        sum.variance += ani_pixel_variance(noise, at, sum.gradient);
    }
    return sum;
}
