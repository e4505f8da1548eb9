// Lagae, Lefebvre, Drettakis and Dutré, "Procedural Noise using Sparse Gabor Convolution" (2009),
// with random phases. Each kernel is convolved with the pixel's Gaussian in closed form.
//
// That widens it. Without GABOR_WIDE it is still cut off at the nine nearest cells, as published;
// with it, every cell under the widened kernel is visited.

// The envelope's deviation in cycles, which gives the bandwidth of our octave.
const GABOR_SPREAD = 0.45;
// Kernels end at this many deviations.
const GABOR_REACH = 3.0;
const GABOR_CELL = GABOR_SPREAD * GABOR_REACH;
const GABOR_IMPULSES = 4;
const GABOR_MOST_CELLS = 48.0;

fn octave(place: vec2<f32>, footprint: mat2x2<f32>, seed: u32) -> vec2<f32> {
    let axes = peer_axes(footprint);
    let removed = peer_removed(axes.minor, axes.minor + axes.excess);
    if peer_blur() * axes.minor > 12.0 {
        return vec2(0.0, removed);
    }
    let own = GABOR_SPREAD * GABOR_SPREAD;
    let sigma = aniso_settings().sigma;
    let covariance = vec3(own, 0.0, own) + sigma * sigma * (ani_outer(footprint[0]) + ani_outer(footprint[1]));
    let area = (own + sigma * sigma * axes.minor) * (own + sigma * sigma * (axes.minor + axes.excess));
    let inverse = mat2x2(covariance.z, -covariance.y, -covariance.y, covariance.x) * (1.0 / area);

    // In cells: the ellipse's half height, the slant of its rows, and their greatest half width.
    let centre = place / GABOR_CELL;
    var height = 1.0;
    var slant = 0.0;
    var width = 1.0;
    if GABOR_WIDE {
        height = min(sqrt(covariance.z / own), GABOR_MOST_CELLS);
        slant = covariance.y / covariance.z;
        width = sqrt(area / (covariance.z * own));
    }
    var sum = 0.0;
    for (var y = floor(centre.y - height); y < centre.y + height; y += 1.0) {
        let ends = slant * clamp(vec2(y, y + 1.0) - centre.y, vec2(-height), vec2(height));
        let left = centre.x + max(min(ends.x, ends.y) - width, -GABOR_MOST_CELLS);
        let right = centre.x + min(max(ends.x, ends.y) + width, GABOR_MOST_CELLS);
        for (var x = floor(left); x < right; x += 1.0) {
            sum += gabor_cell(vec2(x, y), centre, inverse, seed);
        }
    }
    let variance = 0.5 * ANI_PI * own * f32(GABOR_IMPULSES) / (GABOR_CELL * GABOR_CELL);
    return vec2(sum * own * inverseSqrt(area * variance), removed);
}

fn gabor_cell(cell: vec2<f32>, centre: vec2<f32>, inverse: mat2x2<f32>, seed: u32) -> f32 {
    let own = GABOR_SPREAD * GABOR_SPREAD;
    var hash = ani_lattice_hash(vec3(vec2<i32>(cell), 0), seed);
    var sum = 0.0;
    for (var impulse = 0; impulse < GABOR_IMPULSES; impulse++) {
        hash = ani_hash(hash + 1u);
        // Place, direction and phase, from a byte each.
        let random = unpack4x8unorm(hash) * (255.0 / 256.0);
        let offset = GABOR_CELL * (centre - cell - random.xy);
        let wave = vec2(cos(ANI_PI * random.z), sin(ANI_PI * random.z));
        let bent = own * (inverse * wave);
        let distance = dot(offset, inverse * offset);
        let exponent = 0.5 * distance + 2.0 * ANI_PI * ANI_PI * own * (1.0 - dot(wave, bent));
        let extent = select(dot(offset, offset) / own, distance, GABOR_WIDE);
        let kernel = exp(-exponent) * cos(2.0 * ANI_PI * (dot(bent, offset) + random.w));
        sum += select(0.0, kernel, extent < GABOR_REACH * GABOR_REACH);
    }
    return sum;
}
