// Three patterns from Romanick's "Procedural Texturing" slides (2009), box-filtered exactly across
// each edge. The model declares `ani_pattern(noise, at)`, which calls one of them.

struct AniPattern {
    // Shares of the colour map's middle and last colours. The first takes the rest.
    shares: vec2<f32>,
    // The gradient of the height, in the pattern's own coordinates.
    slope: vec2<f32>,
    // In the units of a noise: times bump / (2π · frequency), it is a length on the surface.
    height: f32,
}

// A pattern has no noise, so it reports −1, 0 and 1 where it has the first, middle and last colour.
fn ani_pattern_value(shares: vec2<f32>) -> f32 {
    return shares.x + 2.0 * shares.y - 1.0;
}

// A pattern with no relief of its own, whose height is its value.
fn ani_painted(shares: vec2<f32>) -> AniPattern {
    return AniPattern(shares, vec2(0.0), ani_pattern_value(shares));
}

const ANI_BRICK_HEIGHT: f32 = 0.4;
const ANI_MORTAR: f32 = 0.05;
const ANI_STAR_INRADIUS: f32 = 0.2;
const ANI_STRIPE_RADIUS: f32 = 0.95;
const ANI_SPOKES: f32 = 23.0;
// The least and the most that a crater reaches from its centre, in cells, and its rim's share of that.
const ANI_CRATER_REACH: vec2<f32> = vec2(0.18, 0.5);
const ANI_RIM_SHARE: f32 = 0.35;
// The rest are in radii of the rim.
const ANI_FLOOR_RADIUS: f32 = 0.5;
const ANI_BOWL_RADIUS: f32 = 0.95;
const ANI_APRON_WIDTH: f32 = 0.6;
const ANI_CRATER_DEPTH: f32 = 0.3;
const ANI_APRON_HEIGHT: f32 = 0.12;
const ANI_SPOKE_LENGTHS: vec2<f32> = vec2(0.5, 1.85);
// Between these spreads of a pixel, in cells, craters fade to their average.
const ANI_CRATER_FADE: vec2<f32> = vec2(0.1, 0.9);

// The width of the box that spreads a quantity as far as the pixel's Gaussian does.
fn ani_box_width(spread: mat2x2<f32>, gradient: vec2<f32>) -> f32 {
    return max(length(gradient * spread), 1e-4);
}

// The share of a box around x that lies above zero.
fn ani_box_step(x: f32, width: f32) -> f32 {
    return saturate(x / width + 0.5);
}

// The share of a box around x in which fract(x) < duty.
fn ani_box_pulse(x: f32, width: f32, duty: f32) -> f32 {
    let ends = fract(x) + vec2(-0.5, 0.5) * width;
    let integral = floor(ends) * duty + min(fract(ends), vec2(duty));
    return (integral.y - integral.x) / width;
}

fn ani_brick(cell: AniCell, seed: u32) -> AniPattern {
    let p = cell.place;
    let spread = cell.spread;
    let row = p.y / ANI_BRICK_HEIGHT;
    let width = vec2(ani_box_width(spread, vec2(1.0, 0.0)), ani_box_width(spread, vec2(0.0, 1.0 / ANI_BRICK_HEIGHT)));
    let duty = 1.0 - ANI_MORTAR / vec2(1.0, ANI_BRICK_HEIGHT);
    // Even and odd courses are each a product of two pulse trains.
    var brick = 0.0;
    for (var odd = 0.0; odd < 2.0; odd += 1.0) {
        brick += ani_box_pulse(0.5 * (row - odd), 0.5 * width.y, 0.5 * duty.y)
            * ani_box_pulse(p.x + 0.5 * odd, width.x, duty.x);
    }
    // Each brick has a random tint. It fades as the pixel's box reaches beyond that brick.
    let course = floor(row + 0.5 * (1.0 - duty.y));
    let along = p.x + fract(0.5 * course) + 0.5 * ANI_MORTAR;
    let centred = abs(vec2(fract(along), row - course + 0.5 * (1.0 - duty.y)) - 0.5);
    let inside = max(min(centred + 0.5 * width, 0.5 * duty) - max(centred - 0.5 * width, -0.5 * duty), vec2(0.0)) / width;
    let tint = ani_unit(ani_pattern_hash(vec2(floor(along), course), cell.period / vec2(1.0, ANI_BRICK_HEIGHT), seed)) - 0.5;
    return ani_painted(0.5 * brick + vec2(-tint, tint) * inside.x * inside.y);
}

fn ani_toy_ball(cell: AniCell) -> AniPattern {
    let p = cell.place;
    let spread = cell.spread;
    // A five-pointed star is where at least four of five half-planes agree.
    var inside = 0.0;
    for (var side = 0.0; side < 5.0; side += 1.0) {
        let normal = vec2(sin(0.4 * ANI_PI * side), -cos(0.4 * ANI_PI * side));
        inside += ani_box_step(ANI_STAR_INRADIUS - dot(p, normal), ani_box_width(spread, normal));
    }
    let radius = max(length(p), 1e-6);
    let stripe = ani_box_step(radius - ANI_STRIPE_RADIUS, ani_box_width(spread, p / radius));
    return ani_painted(vec2(stripe, saturate(inside - 3.0) * (1.0 - stripe)));
}

// A flat floor, a parabolic wall up to the rim at 1, and an apron outside it.
fn ani_crater_height(radius: f32) -> f32 {
    let wall = saturate((abs(radius) - ANI_FLOOR_RADIUS) / (1.0 - ANI_FLOOR_RADIUS));
    let apron = saturate((1.0 + ANI_APRON_WIDTH - abs(radius)) / ANI_APRON_WIDTH);
    return ANI_CRATER_DEPTH * (wall * wall - 1.0) + ANI_APRON_HEIGHT * apron * apron;
}

// One crater in each cell, clear of the cell's edges.
fn ani_crater(cell: AniCell, seed: u32) -> AniPattern {
    let p = cell.place;
    let spread = cell.spread;
    let hash = ani_pattern_hash(floor(p), cell.period, seed);
    let reach = mix(ANI_CRATER_REACH.x, ANI_CRATER_REACH.y, ani_unit(hash));
    let jitter = vec2(ani_unit(ani_reseed(hash, 1)), ani_unit(ani_reseed(hash, 2)));
    let offset = fract(p) - mix(vec2(reach), vec2(1.0 - reach), jitter);
    let rim = ANI_RIM_SHARE * reach;
    let radius = max(length(offset) / rim, 1e-6);
    let outward = offset / (radius * rim);
    let width = max(ani_box_width(spread, outward / rim), 0.01);
    let bowl = ani_box_step(ANI_BOWL_RADIUS - radius, width);
    let slope = (ani_crater_height(radius + 0.5 * width) - ani_crater_height(radius - 0.5 * width)) / width;

    // Each spoke has its own length, and tapers.
    let around = ANI_SPOKES * ani_turns(offset);
    let around_width = ani_box_width(spread, vec2(-outward.y, outward.x) * ANI_SPOKES / (2.0 * ANI_PI * radius * rim));
    let own_length = mix(ani_unit(ani_reseed(hash, 3 + i32(around))), 0.5, saturate(around_width - 0.5));
    let left = saturate(1.0 - (radius - 1.0) / mix(ANI_SPOKE_LENGTHS.x, ANI_SPOKE_LENGTHS.y, own_length));
    let spoke = left * ani_box_pulse(around - 0.5 + 0.5 * left, around_width, left);

    let far = smoothstep(ANI_CRATER_FADE.x, ANI_CRATER_FADE.y, max(length(spread[0]), length(spread[1])));
    return AniPattern(
        mix(vec2(bowl, spoke * (1.0 - bowl)), ani_material.palette[3].xy, far),
        (1.0 - far) * slope * outward,
        (1.0 - far) * 2.0 * ANI_PI * rim * ani_crater_height(radius),
    );
}

// A place in a pattern, and how far a box with the pixel's variance spreads around it.
struct AniCell {
    place: vec2<f32>,
    spread: mat2x2<f32>,
    // The size of the rectangle that wraps.
    period: vec2<f32>,
}

fn ani_cell(noise: AnisoNoise, cells: vec2<f32>, place: vec2<f32>, footprint: mat2x2<f32>) -> AniCell {
    let reach = cells * select(0.0, sqrt(12.0) * noise.sigma, ANI_FILTER);
    let spread = mat2x2(reach * footprint[0], reach * footprint[1]);
    return AniCell(cells * place + ani_material.palette[3].zw, spread, cells * noise.wrap);
}

// The pattern's layout repeats after `unit` cells. To wrap, it is stretched to a whole number of those.
fn ani_uv_cell(noise: AnisoNoise, at: AnisoPoint, unit: vec2<f32>) -> AniCell {
    var cells = vec2(noise.frequency / noise.uv_density);
    if ANI_WRAP {
        cells = max(floor(cells * noise.wrap / unit + 0.501), vec2(1.0)) * unit / noise.wrap;
    }
    return ani_cell(noise, cells, at.uv, at.pixel_to_uv);
}

fn ani_position_cell(noise: AnisoNoise, at: AnisoPoint) -> AniCell {
    var position = at.position;
    if ANI_WRAP {
        let wrap = ani_wrap(noise, at);
        position -= wrap.sides * round(wrap.place);
    }
    let footprint = mat2x2(at.pixel_to_position[0].xy, at.pixel_to_position[1].xy);
    return ani_cell(noise, vec2(noise.frequency), position.xy, footprint);
}

// The hash of a brick or a crater, of which `count` span the rectangle that wraps.
fn ani_pattern_hash(number: vec2<f32>, count: vec2<f32>, seed: u32) -> u32 {
    var wrapped = number;
    if ANI_WRAP {
        wrapped -= round(count) * floor((number + 0.5) / round(count));
    }
    return ani_lattice_hash(vec3(vec2<i32>(wrapped), 0), seed);
}
