// From a chart's coordinates to texels: origin, animation, and the three ways to cover the plane.

// Where a point is in the endless plane of tiles, for one chart and one pre-warp.
struct AniField {
    // In tiles of scale 0.
    place: vec2<f32>,
    // Added to `place`. It is in fixed point, so that it can be huge.
    origin: vec2<i32>,
    // Tiles per second.
    velocity: vec2<f32>,
    clock: AniClock,
    // The variance of the pixel's Gaussian in texels of scale 0, summed over both axes.
    spread: f32,
}

// Bilinear lookup gives the most contrast on a texel's centre, and the least halfway between two. A
// grid of pixels may hit every texel at the same spot, so lookups are shifted to the spot that has
// the average contrast: 0.2113 of a texel from a centre.
const ANI_TEXEL_PHASE: f32 = 0.7113;
// The tiling `blend` skips a copy of the tile whose barycentric weight is below this.
const ANI_BLEND_CUTOFF: f32 = 0.15;

fn ani_field(noise: AnisoNoise, clock: AniClock, chart: AniChart, warp: AniWarp) -> AniField {
    let to_tiles = 1.0 / ANI_TILE_CYCLES;
    let steps = warp.linear * chart.footprint * (noise.sigma * ANI_TILE_TEXELS * to_tiles);
    var field = AniField(
        warp.linear * (chart.coordinates * to_tiles),
        vec2(0),
        warp.linear * (noise.scroll * to_tiles),
        clock,
        dot(steps[0], steps[0]) + dot(steps[1], steps[1]),
    );
    if ANI_ORIGIN {
        // Noise that evolves does not use this, as each generation scrolls by its own age.
        let scrolled = ani_distance_at_epoch(noise, select(vec3(noise.scroll * to_tiles, 0.0), vec3(0.0), ANI_EVOLVE));
        let tiles = chart.origin_tiles - scrolled.whole.xy;
        field.place += warp.linear * (chart.origin_fraction - scrolled.fraction.xy);
        field.origin = warp.fixed_u * tiles.x + warp.fixed_v * tiles.y;
    }
    return field;
}

// A weighted sum of one layer's bands, and its gradient per tile of scale 0. Each seed gives an
// independent, endless copy of the noise.
fn ani_lookup(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    field: AniField,
    seed: u32,
    scale: i32,
    tap: AniTap,
) -> vec3<f32> {
    let zoom = ani_power_of_two(scale);
    var whole = vec2(0);
    var part = vec2(0.0);
    if ANI_ORIGIN {
        let down = u32(clamp(ANI_WARP_BITS - scale, 0, 30));
        whole = (field.origin >> vec2(down)) << vec2(u32(clamp(scale - ANI_WARP_BITS, 0, 31)));
        part = vec2<f32>(field.origin & vec2((1 << down) - 1)) * ani_power_of_two(scale - ANI_WARP_BITS);
    }
    var smoothness = 0.0;
    if ANI_SMOOTH {
        smoothness = ani_smoothness(field.spread * zoom * zoom);
    }

    var sum = vec3(0.0);
    for (var index = 0; index <= i32(ANI_EVOLVE); index++) {
        let generation = ani_generation(field.clock, ani_reseed(seed, scale), index == 1);
        let place = (field.place - generation.age * field.velocity) * zoom + part;
        sum += generation.amplitude * ani_cover(tiles, tile_sampler, whole, place, generation.seed, tap, smoothness);
    }
    return sum * (tap.gain * vec3(1.0, zoom, zoom));
}

fn ani_cover(
    tiles: texture_2d_array<f32>,
    tile_sampler: sampler,
    whole: vec2<i32>,
    place: vec2<f32>,
    seed: u32,
    tap: AniTap,
    smoothness: f32,
) -> vec3<f32> {
    let phased = place + ANI_TEXEL_PHASE / ANI_TILE_TEXELS;
    if ANI_WANG {
        let shifted = phased + ani_offset(seed);
        let cell = whole + vec2<i32>(floor(shifted));
        // A cell's hash colours its west edge with bit 0 and its north edge with bit 1.
        let own = ani_cell_hash(cell, seed);
        let near = vec2(own, own >> 1u) & vec2(1u);
        let far = vec2(ani_cell_hash(cell + vec2(1, 0), seed), ani_cell_hash(cell + vec2(0, 1), seed) >> 1u)
            & vec2(1u);
        // The texture holds 4×4 tiles, whose edges have the colours 0, 0, 1, 1 from left to right
        // and from top to bottom. Each pair of edge colours therefore picks one column, or one row.
        let tile = vec2<f32>(2u * near + (near ^ far));
        return ani_fetch(tiles, tile_sampler, 0.25 * (tile + fract(shifted)), tap, smoothness);
    }
    if ANI_BLEND {
        // Each corner of a triangle lattice, two cells to a tile, has an offset of its own.
        let cell = 2 * whole + vec2<i32>(floor(2.0 * place));
        let inside = fract(2.0 * place);
        let share = vec3(1.0 - max(inside.x, inside.y), abs(inside.x - inside.y), min(inside.x, inside.y));
        let amplitude = normalize(max(share - ANI_BLEND_CUTOFF, vec3(0.0)));
        let middle = select(vec2(0, 1), vec2(1, 0), inside.x > inside.y);
        var sum = vec3(0.0);
        for (var corner = 0; corner < 3; corner++) {
            if amplitude[corner] > 0.0 {
                let node = cell + select(vec2(corner / 2), middle, corner == 1);
                let uv = fract(phased) + ani_offset(ani_cell_hash(node, seed));
                sum += amplitude[corner] * ani_fetch(tiles, tile_sampler, uv, tap, smoothness);
            }
        }
        return sum;
    }
    return ani_fetch(tiles, tile_sampler, fract(phased) + ani_offset(seed), tap, smoothness);
}

// Repeats after 4096 cells, which hides the overflow of a huge origin.
fn ani_cell_hash(cell: vec2<i32>, seed: u32) -> u32 {
    return ani_hash(seed ^ u32((cell.x & 4095) | ((cell.y & 4095) << 12u)));
}

// A whole number of texels, in tiles.
fn ani_offset(hash: u32) -> vec2<f32> {
    let texels = (vec2(hash & 0xffffu, hash >> 16u) * u32(ANI_TILE_TEXELS)) >> vec2(16u);
    return vec2<f32>(texels) / ANI_TILE_TEXELS;
}
