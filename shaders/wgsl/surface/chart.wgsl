// A chart is a pair of flat coordinates in which the tile is looked up.
//
// Most points have one chart, the mesh's UVs. Near a seam, its noise fades into noise from up to
// seven more: projections of the rest position onto fixed planes, which have no seams. A picture
// that wraps has four charts, each of which fades out towards the lines where it is cut.

struct AniChart {
    // In cycles of the tile at its full size, which is scale 0.
    coordinates: vec2<f32>,
    footprint: mat2x2<f32>,
    gradients: mat2x3<f32>,
    // How the chart is stretched. A wave k in the chart has the squared frequency kᵀ·metric·k on the
    // surface, relative to the lowest octave's.
    metric: vec3<f32>,
    amplitude: f32,
    // The distance to the nearest seam. At 1, the lowest octave comes wholly from the UVs.
    seam: f32,
    projected: bool,
    // Added to the coordinates, as whole tiles and a fraction of one.
    origin_tiles: vec2<i32>,
    origin_fraction: vec2<f32>,
}

// The cross-fade at a seam is this many wavelengths wide. Its own slope then adds at most 9% to the
// noise's.
const ANI_HAND_OVER: f32 = 1.25;
// A projection is used while its cosine to the surface is within this much of the best one's.
const ANI_FACING_WINDOW: f32 = 0.25;

fn ani_least_facing(frame: AnisoFrame) -> f32 {
    let most = max(vec4(frame.facing_axes, 0.0), frame.facing_diagonals);
    return max(max(most.x, most.y), max(most.z, most.w)) - ANI_FACING_WINDOW;
}

// Whether an octave needs the projections here. If it does not, no finer octave does.
fn ani_is_near_seam(noise: AnisoNoise, frame: AnisoFrame, octave: i32) -> bool {
    if !ANI_SEAMS {
        return false;
    }
    return frame.uv.w < ANI_NO_SEAM && frame.uv.w * noise.frequency * ani_power_of_two(octave) < ANI_HAND_OVER;
}

// A bit for each chart that has weight near a seam. There is always one.
fn ani_charts(frame: AnisoFrame) -> i32 {
    if ANI_WRAP {
        return 15;
    }
    if !ANI_SEAMS || ANI_SEAM_VOLUME {
        return 1;
    }
    let least = ani_least_facing(frame);
    return ani_bits(vec4(frame.uv.w > 0.0, frame.facing_axes > vec3(least)))
        + 16 * ani_bits(frame.facing_diagonals > vec4(least));
}

fn ani_chart(noise: AnisoNoise, at: AnisoPoint, index: i32) -> AniChart {
    if ANI_SEAMS && !ANI_SEAM_VOLUME && !ANI_WRAP && index > 0 {
        return ani_projection(noise, at, index - 1);
    }
    var chart = ani_uv_chart(noise, at.frame, at.pixel_to_uv);
    let cycles = noise.frequency / noise.uv_density;
    chart.coordinates = cycles * at.uv;
    chart.gradients = cycles * at.uv_gradients;
    if ANI_WRAP {
        // Per axis, one chart is cut at the rectangle's border and the other at its middle.
        let period = cycles * noise.wrap;
        let shifted = vec2((index & 1) != 0, (index & 2) != 0);
        let place = at.uv / noise.wrap;
        // Features that are long along an axis need as long a hand-over.
        let width = min(ANI_HAND_OVER * ani_wavelengths(chart.metric), 0.5 * period);
        let border = abs(place - round(place)) * period / width;
        let weight = vec2(ani_hand_over(border.x, shifted.x), ani_hand_over(border.y, shifted.y));
        chart.coordinates = period * (place - floor(place + select(vec2(0.0), vec2(0.5), shifted)));
        chart.amplitude = weight.x * weight.y;
    }
    return chart;
}

// The wavelength of the lowest octave along a line of u, and along one of v.
fn ani_wavelengths(metric: vec3<f32>) -> vec2<f32> {
    return sqrt(ani_form_determinant(metric) / metric.zx);
}

fn ani_uv_chart(noise: AnisoNoise, frame: AnisoFrame, pixel_to_uv: mat2x2<f32>) -> AniChart {
    var chart: AniChart;
    chart.footprint = (noise.frequency / noise.uv_density) * pixel_to_uv;
    chart.metric = ani_usable_metric(frame.uv.xyz / (noise.uv_density * noise.uv_density));
    chart.seam = frame.uv.w * noise.frequency / ANI_HAND_OVER;
    chart.amplitude = select(1.0, f32(chart.seam > 0.0), ANI_SEAM_VOLUME);
    chart.origin_tiles = noise.origin_tiles;
    chart.origin_fraction = noise.origin_fraction;
    return chart;
}

// Projections 0 to 2 look along the axes. The other four look along a cube's diagonals, so that one
// projection sees both sides of a right-angled crease.
fn ani_projection(noise: AnisoNoise, at: AnisoPoint, index: i32) -> AniChart {
    let frame = at.frame;
    let least = ani_least_facing(frame);
    let axes = smoothstep(vec3(0.0), vec3(ANI_FACING_WINDOW), frame.facing_axes - least);
    let diagonals = smoothstep(vec4(0.0), vec4(ANI_FACING_WINDOW), frame.facing_diagonals - least);

    // The second column points up the y axis where it can, so that scrolling agrees between them.
    var plane: mat2x3<f32>;
    var weight: f32;
    if index < 3 {
        plane[0] = select(vec3(1.0, 0.0, 0.0), vec3(0.0, 0.0, 1.0), index == 0);
        plane[1] = select(vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 1.0), index == 1);
        weight = select(select(axes.x, axes.y, index == 1), axes.z, index == 2);
    } else {
        let x = f32(1 - 2 * ((index - 3) & 1));
        let z = f32(1 - ((index - 3) & 2));
        plane = mat2x3(vec3(z, 0.0, -x) * sqrt(0.5), vec3(-x, 2.0, -z) * sqrt(1.0 / 6.0));
        let pair = select(diagonals.xy, diagonals.zw, z < 0.0);
        weight = select(pair.x, pair.y, x < 0.0);
    }
    let metric = transpose(plane) * ani_symmetric(frame.rest_diagonal, frame.rest_off_diagonal) * plane;
    let gradients = noise.frequency * plane;
    var chart = AniChart(
        at.position * gradients,
        transpose(gradients) * at.pixel_to_position,
        gradients,
        ani_usable_metric(vec3(metric[0].x, metric[0].y, metric[1].y)),
        weight * inverseSqrt(dot(axes, axes) + dot(diagonals, diagonals)),
        frame.uv.w * noise.frequency / ANI_HAND_OVER,
        true,
        noise.origin_tiles,
        noise.origin_fraction,
    );
    if ANI_PROJECTION_ORIGINS {
        let origin = ani_projection_origin(index);
        chart.origin_tiles = vec2<i32>(origin.xy);
        chart.origin_fraction = origin.zw;
    }
    return chart;
}

// Limits on the squares of density and of stretch, 2^±24 and 128, which bound the loop over scales.
const ANI_DENSEST: f32 = 16777216.0 * 16777216.0;
const ANI_MOST_STRETCHED: f32 = 128.0 * 128.0;

fn ani_usable_metric(metric: vec3<f32>) -> vec3<f32> {
    if !ANI_COMPENSATE {
        return vec3(1.0, 0.0, 1.0);
    }
    let diagonal = clamp(metric.xz, vec2(0.0), vec2(ANI_DENSEST));
    let bound = sqrt(diagonal.x * diagonal.y);
    let padded = diagonal + (diagonal.x + diagonal.y) / ANI_MOST_STRETCHED + 1.0 / ANI_DENSEST;
    return vec3(padded.x, clamp(metric.y, -bound, bound), padded.y);
}

// A chart's amplitude for one octave near a seam. Each octave's cross-fade is half as wide as the
// last one's, so fine octaves pay for a seam in fewer pixels.
fn ani_seam_gate(chart: AniChart, octave: f32) -> f32 {
    if !ANI_SEAMS {
        return 1.0;
    }
    // Far from a seam the answer is known, and without a prepared mesh it is known when compiling.
    let far = select(1.0, 0.0, chart.projected);
    return select(ani_hand_over(chart.seam * exp2(octave), chart.projected), far, chart.seam >= 1.0);
}
