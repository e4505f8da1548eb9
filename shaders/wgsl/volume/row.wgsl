// The volume's filter. See "Volumes" in docs/theory.md.
//
// The pixel's Gaussian is split into a round blur and a streak, which is a blur along the
// footprint's long axis alone. A row of taps averages the noise along the streak, and a gain fades
// it for the rest.
//
// Lengths here are in radians of the octave: the unit in which its slope along any axis has variance
// 1. A Gaussian blur of variance v along one axis then keeps 1/√(1 + 2v) of the octave's variance.

const ANI_RADIAN: f32 = ANI_WAVELENGTH / (sqrt(2.0) * ANI_PI);
const ANI_RADIAN_TEXELS: f32 = ANI_RADIAN * ANI_PERIOD_TEXELS;

// The pixel's Gaussian, as the lowest octave sees it.
struct AniPixel {
    // Columns: one deviation in x, and in y.
    axes: mat2x3<f32>,
    // The unit vector along its long axis.
    heading: vec3<f32>,
    // Its variance along the long axis, and across it.
    spread: vec2<f32>,
    // The part of the long axis's variance that taps should cover. It is zero for a round
    // footprint, whose heading could be anything.
    streak: f32,
    // The variance of an extra blur in all three dimensions, from a domain warp that is too fine to
    // see.
    blur: f32,
}

fn ani_pixel_axes(noise: AnisoNoise, at: AnisoPoint, to_radians: mat3x3<f32>) -> mat2x3<f32> {
    // Far larger footprints remove everything, and would overflow.
    return mat2x3(
        clamp(noise.sigma * (to_radians * at.pixel_to_position[0]), vec3(-1e6), vec3(1e6)),
        clamp(noise.sigma * (to_radians * at.pixel_to_position[1]), vec3(-1e6), vec3(1e6)),
    );
}

fn ani_pixel(axes: mat2x3<f32>, blur: f32) -> AniPixel {
    let form = ani_gram(axes);
    let normal = cross(axes[0], axes[1]);
    let ellipse = ani_ellipse(form, dot(normal, normal));
    let major = ellipse.minor + ellipse.excess;
    let along = axes * ani_major_axis(ellipse);
    return AniPixel(
        axes,
        along * inverseSqrt(dot(along, along) + ANI_TINY),
        vec2(major, ellipse.minor),
        select(major - ellipse.minor * ellipse.minor / (major + ANI_TINY), 0.0, ANI_ISOTROPIC),
        blur,
    );
}

// A streak of less variance than this takes one tap.
const ANI_LEAST_STREAK: f32 = 0.0625;
// Taps further apart than this let the octave's highest frequencies alias. A long row gains more
// from its length than it loses to them, so the spacing grows by a share of the streak's deviation.
const ANI_TAP_SPACING: f32 = 1.3;
const ANI_SPACING_GROWTH: f32 = 0.16;
// Weights fall to zero at this many deviations, along a curve that is close to the Gaussian.
const ANI_TAP_REACH: f32 = 2.5;
const ANI_MOST_PAIRS: f32 = 6.0;
// The deviation of the longest streak that the taps can cover.
const ANI_LONGEST_STREAK: f32 = ANI_TAP_SPACING / (ANI_TAP_REACH / (ANI_MOST_PAIRS + 0.5) - ANI_SPACING_GROWTH);
// An octave whose gain is below this is not fetched, and it starts to fade at twice this. Blur across
// the footprint raises the limit, since no taps remove what aliases in that direction. Seen face
// on, an octave so fades between 0.4 and 0.57 cycles a pixel.
const ANI_LEAST_GAIN: f32 = 0.15;
// `survival` below is the share of the variance that a streak keeps, if the spectrum is Gaussian.
// Ours has less power near zero, so a long streak keeps less. Times x + y·survival, it is right to
// within 3%.
const ANI_SURVIVAL_FIT: vec2<f32> = vec2(0.74, 0.4);

// How one octave is filtered.
struct AniRow {
    // The outermost taps are this many spacings from the centre: 0 for one tap, ½ for two.
    last: f32,
    spacing: f32,
    // One over the number of spacings at which weights reach zero.
    taper: f32,
    // A factor on the taps' weighted mean, for the part of the blur that they do not cover.
    gain: f32,
    // The share of the variance that is left, and the share of the slope's variance on the surface.
    kept: f32,
    kept_slope: f32,
    // How much the filtered octave varies across the pixel because of its own slope, on average.
    sloping: f32,
    // The share of smooth interpolation. Where it has any, there is one tap.
    smoothness: f32,
}

// The row changes smoothly as the streak grows, so nothing pops. One tap becomes two that start at
// the same place, and each further pair enters at the ends with a weight of zero.
fn ani_row(pixel: AniPixel, zoom: f32) -> AniRow {
    if !ANI_FILTER {
        return AniRow(0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 1.0);
    }
    let covered = clamp(zoom * zoom * pixel.streak - ANI_LEAST_STREAK, 0.0, ANI_LONGEST_STREAK * ANI_LONGEST_STREAK);
    let deviation = sqrt(covered);
    // Two taps match a Gaussian if each is one deviation from its centre.
    let spacing = min(2.0 * deviation, ANI_TAP_SPACING + ANI_SPACING_GROWTH * deviation);
    let reach = ANI_TAP_REACH * max(deviation / (spacing + ANI_TINY), 0.5);
    let last = select(0.0, min(ceil(reach - 0.5), ANI_MOST_PAIRS) - 0.5, covered > 0.0);

    // The taps blur less than the pixel does. This gain makes up for that with the least squared
    // error.
    let spread = min(zoom * zoom * pixel.spread, vec2(1e9));
    let base = 1.0 + min(zoom * zoom * pixel.blur, 1e9);
    let across = base + select(spread.y, spread.x, ANI_ISOTROPIC);
    let survival = inverseSqrt(1.0 + 2.0 * covered);
    let best = inverseSqrt((base + covered + spread.x) * across * base) / survival;
    let gain = clamp(2.0 * (best - ANI_LEAST_GAIN * across), 0.0, best);
    let kept = gain * gain * survival * min(ANI_SURVIVAL_FIT.x + ANI_SURVIVAL_FIT.y * survival, 1.0);
    // A streak removes more of the slope along it than of the slope across it.
    let slopes = kept * vec2(survival * survival, 1.0);
    let smoothness = ani_smoothness((spread.x + spread.y) * ANI_RADIAN_TEXELS * ANI_RADIAN_TEXELS);
    return AniRow(last, spacing, 1.0 / reach, gain, kept, 0.5 * (slopes.x + slopes.y), dot(slopes, spread), smoothness);
}

// The taps' weighted mean around a place: the value in x, and its gradient per radian in yzw.
fn ani_row_mean(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    place: vec3<f32>,
    heading: vec3<f32>,
    row: AniRow,
) -> vec4<f32> {
    let bend = ani_bend(place);
    let widths_to_voxels = vec3(1.0, 1.0, ANI_TEXTURE_TEXELS);
    let widths = ANI_PERIOD_WIDTHS;
    let centre = fract(widths * bend.place) * widths_to_voxels;
    let step = ani_bent_step(bend, heading) * (row.spacing * ANI_RADIAN * widths * widths_to_voxels);

    var mean: vec4<f32>;
    if ANI_SMOOTH && row.smoothness > 0.0 {
        mean = ani_tricubic(tiles, tile_sampler, centre, row.smoothness) * ANI_DECODE;
    } else {
        var sum = vec4(0.0);
        var total = 0.0;
        for (var offset = -row.last; offset <= row.last; offset += 1.0) {
            let inside = 1.0 - (offset * row.taper) * (offset * row.taper);
            sum += inside * inside * ani_trilinear(tiles, tile_sampler, centre + offset * step);
            total += inside * inside;
            // Without a test at this end too, llvmpipe runs one more pass with every lane masked.
            if offset >= row.last {
                break;
            }
        }
        mean = (sum / total - ANI_TEXEL_ZERO) * ANI_DECODE;
    }
    // A stored slope is the change over two texels.
    return vec4(mean.x, ani_unbent_gradient(bend, mean.yzw) * (0.5 * ANI_RADIAN_TEXELS));
}
