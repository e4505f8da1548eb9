// Sums a solid peer's `solid_octave(place, width)`, which works in that octave's own cycles. It
// returns the gradient in xyz and the value in w, filtered for a round footprint of that width.
//
// The peer gets all that the library's own solids do: faded octaves are skipped, and the variance
// that they take with them blurs the colour map and roughens the surface.

fn peer_sample(at: AnisoPoint) -> AnisoSample {
    let settings = peer_settings();
    let form = select(vec3(0.0), ani_gram(at.pixel_to_position), ANI_FILTER);
    let both_axes = form.x + form.z;
    let long_axis = sqrt(0.5 * (both_axes + length(vec2(form.x - form.z, 2.0 * form.y))));

    var sum: AnisoSample;
    var cycles = settings.frequency;
    var amplitude = PEER_FIRST_AMPLITUDE;
    var octave = 0;
    for (; octave < settings.octaves; octave++) {
        let width = cycles * long_axis;
        let kept = select(1.0, peer_kept(width * width), ANI_FILTER);
        if kept <= 0.0 {
            break;
        }
        // The fraction keeps the lattices of the octaves, and a floor at zero, off one another.
        let found = solid_octave(cycles * at.position + 17.14 * f32(octave + 1), width, kept);
        let faded = 1.0 - kept * kept;
        // The gradient accounts for what a slight fade removes; only the rest is added.
        let unexplained = max(faded - kept * kept * peer_blur() * cycles * cycles * both_axes, 0.0);
        var term = AnisoSample(found.w, cycles * found.xyz, unexplained, faded * solid_slope_variance(cycles));
        if ANI_PER_OCTAVE {
            term.variance += ani_pixel_variance(settings, at, term.gradient);
            term = solid_shape(term, kept);
        }
        sum = ani_add(sum, term, amplitude);
        amplitude *= settings.persistence;
        cycles *= 2.0;
    }
    for (; ANI_FILTER && octave < settings.octaves; octave++) {
        var term = AnisoSample(0.0, vec3(0.0), 1.0, 1.0);
        if ANI_PER_OCTAVE {
            term = solid_shape(term, 0.0);
        }
        term.slope_variance *= solid_slope_variance(cycles);
        sum = ani_add(sum, term, amplitude);
        amplitude *= settings.persistence;
        cycles *= 2.0;
    }
    if !ANI_PER_OCTAVE {
        sum.variance += ani_pixel_variance(settings, at, sum.gradient);
    }
    return sum;
}

fn solid_slope_variance(cycles: f32) -> f32 {
    return 4.0 * ANI_PI * ANI_PI * cycles * cycles;
}
