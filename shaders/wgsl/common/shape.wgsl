// Non-linear functions of filtered noise.
//
// Inside a pixel the noise is close to normal, with the filtered value as its mean and the removed
// variance as its variance. So the pixel's average of f(noise) is an expectation in closed form.

// For a standard normal x and z ≥ 0: P(x > z) and E[max(x − z, 0)].
// The tail is Abramowitz and Stegun 26.2.17, good to 1e-7.
fn ani_normal_tail(z: f32) -> vec2<f32> {
    let bounded = min(z, 12.0);
    let t = 1.0 / (1.0 + 0.2316419 * bounded);
    let density = 0.39894228 * exp(-0.5 * bounded * bounded);
    let tail = density * t * (0.31938153 + t * (-0.35656378 + t * (1.7814779 + t * (-1.821256 + t * 1.3302744))));
    return vec2(tail, density - bounded * tail);
}

// One octave through f(n) = |n| − bend·n², for turbulence (no bend) and ridges (negated).
// The result is shifted and scaled back to mean 0 and variance 1.
fn ani_shape(n: AnisoSample) -> AnisoSample {
    let bend = ANI_SHAPE.x;
    let deviation = max(sqrt(n.variance), 1e-9);
    let size = abs(n.value);
    let tail = ani_normal_tail(size / deviation);
    let lift = 2.0 * deviation * tail.y;
    let mean_abs = size + lift;
    let mean_sign = 1.0 - 2.0 * tail.x;
    let mean_square = size * size + n.variance;

    let mean = mean_abs - bend * mean_square;
    let variance = n.variance - lift * (size + mean_abs)
        + bend * n.variance * (bend * (4.0 * size * size + 2.0 * n.variance) - 2.0 * (mean_abs + size * mean_sign));
    let slope = sign(n.value) * (mean_sign - 2.0 * bend * size);
    let slope_squared = 1.0 - 4.0 * bend * (mean_abs - bend * mean_square);
    let slope_variance = slope_squared * n.slope_variance
        + (slope_squared - slope * slope) * dot(n.gradient, n.gradient);

    let gain = ANI_SHAPE.z;
    return AnisoSample(
        gain * (mean - ANI_SHAPE.y),
        gain * slope * n.gradient,
        gain * gain * max(variance, 0.0),
        gain * gain * max(slope_variance, 0.0),
    );
}
