// What the peers need to know of a pixel's footprint.

// The footprint's squared axes.
fn peer_axes(footprint: mat2x2<f32>) -> AniEllipse {
    let area = determinant(footprint);
    return ani_ellipse(ani_outer(footprint[0]) + ani_outer(footprint[1]), area * area);
}

// The pixel filter's exponent at one cycle, for a squared axis of 1.
fn peer_blur() -> f32 {
    let sigma = aniso_settings().sigma;
    return 2.0 * ANI_PI * ANI_PI * sigma * sigma;
}

// The share of an octave's variance that a Gaussian with these squared axes removes.
fn peer_removed(minor: f32, major: f32) -> f32 {
    let twice = 2.0 * peer_blur();
    return 1.0 - exp(-twice * minor) * ani_streak_survival(0.5 * twice * max(major - minor, 0.0));
}

// The classic fade, by the footprint's long axis. It reaches zero, so that an octave can be skipped.
fn peer_fade(footprint: mat2x2<f32>) -> f32 {
    let axes = peer_axes(footprint);
    return peer_kept(axes.minor + axes.excess);
}

// The same from the square of that axis.
fn peer_kept(major: f32) -> f32 {
    return max(exp(-peer_blur() * major) - 0.004, 0.0) / 0.996;
}
