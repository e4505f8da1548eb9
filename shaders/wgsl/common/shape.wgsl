// Turbulence and ridges, which are non-linear functions of filtered noise.
//
// A pixel needs the average of f(noise), which is not f of the average. Inside a pixel the noise is
// close to normally distributed: the filtered value is its mean, and the variance that the filter
// removed is its variance. The average of f over that distribution has a closed form.

// Abramowitz and Stegun 26.2.17, a series for the normal distribution's tail that is good to 1e-7.
const ANI_TAIL_RATE: f32 = 0.2316419;
const ANI_TAIL_FIRST: f32 = 0.31938154;
const ANI_TAIL_SERIES: vec4<f32> = vec4(-0.35656378, 1.7814779, -1.821256, 1.3302745);
// 1/√(2π)
const ANI_PEAK_DENSITY: f32 = 0.3989423;

// For a standard normal x and z ≥ 0: P(x > z) and E[max(x − z, 0)].
fn ani_normal_tail(z: f32) -> vec2<f32> {
    let bounded = min(z, 12.0);
    let t = 1.0 / (1.0 + ANI_TAIL_RATE * bounded);
    let density = ANI_PEAK_DENSITY * exp(-0.5 * bounded * bounded);
    let series = ANI_TAIL_SERIES;
    let tail = density * t * (ANI_TAIL_FIRST + t * (series.x + t * (series.y + t * (series.z + t * series.w))));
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
        + (slope_squared - slope * slope) * min(dot(n.gradient, n.gradient), ANI_HUGE);

    let gain = ANI_SHAPE.z;
    return AnisoSample(
        gain * (mean - ANI_SHAPE.y),
        gain * slope * n.gradient,
        gain * gain * max(variance, 0.0),
        gain * gain * max(slope_variance, 0.0),
    );
}
