// From a position to the volume's texels.
//
// A place is a position in the volume's own axes, measured in periods. A period is 16 widths of the
// texture, after which the texels and the bend below both repeat exactly.

const ANI_PERIOD_WIDTHS: f32 = 16.0;
const ANI_PERIOD_TEXELS: f32 = ANI_PERIOD_WIDTHS * ANI_TEXTURE_TEXELS;
// The wavelength that a surface shows. The volume's waves are 8 texels long, but a surface cuts most
// of them at a slant, which makes them look longer.
const ANI_WAVELENGTH_TEXELS: f32 = 9.35;
const ANI_WAVELENGTH: f32 = ANI_WAVELENGTH_TEXELS / ANI_PERIOD_TEXELS;

// From a change in position to a change in place. The seed chooses a rotation, so that a surface
// cuts each seed's volume at another angle and never sees a shifted copy of another seed's pattern.
fn ani_position_to_place(noise: AnisoNoise, along: vec3<f32>, strength: f32) -> mat3x3<f32> {
    // A quaternion from four hashed bytes. Its squared length is divided out below.
    let bytes = (vec4(ani_reseed(noise.seed, -4)) >> vec4(0u, 8u, 16u, 24u)) & vec4(255u);
    let q = vec4<f32>(bytes) - 127.5;
    let diagonal = q.w * q.w - dot(q.xyz, q.xyz);
    let v = 2.0 * q.xyz;
    let rotation = mat3x3(
        q.x * v + vec3(diagonal, q.w * v.z, -q.w * v.y),
        q.y * v + vec3(-q.w * v.z, diagonal, q.w * v.x),
        q.z * v + vec3(q.w * v.y, -q.w * v.x, diagonal),
    ) * (noise.frequency * ANI_WAVELENGTH / dot(q, q));

    // Steering shrinks the part of a position that lies along its direction.
    let shrunk = rotation * along * (1.0 - 1.0 / strength);
    return rotation - mat3x3(along.x * shrunk, along.y * shrunk, along.z * shrunk);
}

// Rounds down to 12 significant bits. A product of two such numbers is exact, so every device finds
// the same zoom for an octave, and a huge origin lands on the same texel.
fn ani_short(x: f32) -> f32 {
    return bitcast<f32>(bitcast<u32>(x) & 0xfffff000u);
}

// What scrolling and a huge origin add to a place.
struct AniMotion {
    clock: AniClock,
    // In periods per second.
    velocity: vec3<f32>,
    // As 16.16 fixed point, and what that leaves over.
    origin_periods: vec3<u32>,
    origin_remainder: vec3<f32>,
}

fn ani_motion(noise: AnisoNoise, to_place: mat3x3<f32>, periods: vec3<u32>, remainder: vec3<f32>) -> AniMotion {
    let exact = to_place * vec3(noise.scroll / noise.frequency, 0.0);
    // Every device must find the same velocity, or they would be far apart after a year.
    let velocity = vec3(ani_short(exact.x), ani_short(exact.y), ani_short(exact.z));
    // Noise that evolves does not use this, as each generation scrolls by its own age.
    let scrolled = ani_distance_at_epoch(noise, select(velocity * exp2(16.0), vec3(0.0), ANI_EVOLVE));
    return AniMotion(
        ani_clock(noise, ANI_EVOLVE),
        velocity,
        periods - bitcast<vec3<u32>>(scrolled.whole),
        remainder - scrolled.fraction * exp2(-16.0),
    );
}

// Odd factors that turn one hash into an offset along each axis.
const ANI_OFFSET_FACTORS: vec3<u32> = vec3(0xd1b54a33, 0xabc98389, 0x8cb92ba7);

// Where an octave's copy of the volume starts: at the zoomed origin, plus an offset of its own.
// Integers that overflow drop the whole periods and keep all of the fraction.
fn ani_start(origin_periods: vec3<u32>, zoom: f32, key: u32) -> vec3<f32> {
    let origin = origin_periods * u32(fract(zoom * exp2(-16.0)) * exp2(32.0));
    let offset = key * ANI_OFFSET_FACTORS;
    return vec3<f32>(bitcast<vec3<i32>>(origin + offset)) * exp2(-32.0);
}

// The texels repeat every 7.5 wavelengths. To hide that, each lookup is displaced by a gentle bend
// that repeats far less often: x is shifted by a slow wave along y and by a faster wave along z, and
// so on for the other two axes.
struct AniBend {
    place: vec3<f32>,
    // The slopes of the two waves.
    by_next: vec3<f32>,
    by_previous: vec3<f32>,
}

// Waves in a period. They are primes, so that no two line up sooner.
const ANI_SLOW_BENDS: vec3<f32> = vec3(17.0, 19.0, 23.0);
const ANI_FAST_BENDS: vec3<f32> = vec3(31.0, 37.0, 41.0);
// A wave's steepest slope. Less lets repeats through; more shows as stretch.
const ANI_BEND_SLOPE: f32 = 0.16;

fn ani_bend(place: vec3<f32>) -> AniBend {
    // A wave is two parabolas, x·(1 − 2|x|) from −½ to ½: cheaper than a sine, and exact.
    let slow = fract(ANI_SLOW_BENDS * place.yzx) - 0.5;
    let fast = fract(ANI_FAST_BENDS * place.zxy) - 0.5;
    return AniBend(
        place + ANI_BEND_SLOPE / ANI_SLOW_BENDS * slow * (1.0 - 2.0 * abs(slow))
            + ANI_BEND_SLOPE / ANI_FAST_BENDS * fast * (1.0 - 2.0 * abs(fast)),
        ANI_BEND_SLOPE - 4.0 * ANI_BEND_SLOPE * abs(slow),
        ANI_BEND_SLOPE - 4.0 * ANI_BEND_SLOPE * abs(fast),
    );
}

// A short step in place, as the bend leaves it.
fn ani_bent_step(bend: AniBend, step: vec3<f32>) -> vec3<f32> {
    return step + bend.by_next * step.yzx + bend.by_previous * step.zxy;
}

// A gradient of the texels, as it is seen through the bend.
fn ani_unbent_gradient(bend: AniBend, gradient: vec3<f32>) -> vec3<f32> {
    return gradient + (bend.by_next * gradient).zxy + (bend.by_previous * gradient).yzx;
}

// The raw texels, interpolated in three dimensions. `voxel` is in widths of the texture for x and y,
// and in slices for z. Each slice is the whole texture, shifted by ANI_SLICE_SHIFT from the last.
fn ani_trilinear(tiles: texture_2d_array<f32>, tile_sampler: sampler, voxel: vec3<f32>) -> vec4<f32> {
    let slice = floor(voxel.z);
    let uv = voxel.xy + fract(slice * ANI_SLICE_SHIFT);
    return mix(
        textureSampleLevel(tiles, tile_sampler, uv, ANI_VOLUME_LAYER, 0.0),
        textureSampleLevel(tiles, tile_sampler, uv + ANI_SLICE_SHIFT, ANI_VOLUME_LAYER, 0.0),
        voxel.z - slice,
    );
}

// The share of the deviation that trilinear lookup keeps. The decode scale makes up for the rest.
const ANI_TRILINEAR_CONTRAST: f32 = 0.945;

// The smooth form of `ani_trilinear`, with the texels' zero subtracted. The value follows cubics
// that match the stored slopes. It fetches the eight corners one by one, because a texture unit's
// own weights move in steps of 1/256, which would show as terraces.
fn ani_tricubic(tiles: texture_2d_array<f32>, tile_sampler: sampler, voxel: vec3<f32>, share: f32) -> vec4<f32> {
    let place = vec3(voxel.xy * ANI_TEXTURE_TEXELS - 0.5, voxel.z);
    let cell = floor(place);
    let t = place - cell;
    let uv = (cell.xy + 0.5) / ANI_TEXTURE_TEXELS + fract(cell.z * ANI_SLICE_SHIFT);
    let front = ani_bicubic(tiles, tile_sampler, uv, t.xy, share);
    let back = ani_bicubic(tiles, tile_sampler, uv + ANI_SLICE_SHIFT, t.xy, share);
    let found = ani_hermite(front, back, vec2(front.w, back.w), t.z, share) - ANI_TEXEL_ZERO;
    return vec4(found.x * mix(1.0, ANI_TRILINEAR_CONTRAST, share), found.yzw);
}

fn ani_bicubic(tiles: texture_2d_array<f32>, tile_sampler: sampler, uv: vec2<f32>, t: vec2<f32>, share: f32) -> vec4<f32> {
    let next = uv + 1.0 / ANI_TEXTURE_TEXELS;
    let a = textureSampleLevel(tiles, tile_sampler, uv, ANI_VOLUME_LAYER, 0.0);
    let b = textureSampleLevel(tiles, tile_sampler, vec2(next.x, uv.y), ANI_VOLUME_LAYER, 0.0);
    let c = textureSampleLevel(tiles, tile_sampler, vec2(uv.x, next.y), ANI_VOLUME_LAYER, 0.0);
    let d = textureSampleLevel(tiles, tile_sampler, next, ANI_VOLUME_LAYER, 0.0);
    let top = ani_hermite(a, b, vec2(a.y, b.y), t.x, share);
    let bottom = ani_hermite(c, d, vec2(c.y, d.y), t.x, share);
    return ani_hermite(top, bottom, vec2(top.z, bottom.z), t.y, share);
}

// Interpolates linearly, and bends the value a `share` of the way to the cubic that has the ends'
// slopes.
fn ani_hermite(a: vec4<f32>, b: vec4<f32>, raw_slopes: vec2<f32>, t: f32, share: f32) -> vec4<f32> {
    let excess = 0.5 * (raw_slopes - ANI_TEXEL_ZERO) - (b.x - a.x);
    let line = mix(a, b, t);
    return vec4(line.x + share * t * (1.0 - t) * mix(excess.x, -excess.y, t), line.yzw);
}
