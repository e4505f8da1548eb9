// The passes of Figure 3 in Hart, "Perlin Noise Pixel Shaders". The program declares SEED and
// FRACTION_BITS.

const STEPS = f32(1u << FRACTION_BITS);

@group(0) @binding(0) var solid_map: texture_2d<u32>;

struct Fragment {
    @builtin(position) pixel: vec4<f32>,
    @location(0) solid: vec3<f32>,
    @location(1) @interpolate(flat) corner: u32,
}

// One triangle over the whole target stands in for a mesh's atlas. It lies aslant in the lattice,
// whose 16 cells a side are what four integer bits can number.
@vertex
fn cover(@builtin(vertex_index) vertex: u32, @builtin(instance_index) corner: u32) -> Fragment {
    let uv = 2.0 * vec2<f32>(vec2(vertex & 1u, vertex >> 1u));
    let solid = vec3(15.9 * uv, 2.0 + 3.0 * uv.x + 5.0 * uv.y);
    return Fragment(vec4(2.0 * uv - 1.0, 0.0, 1.0), solid, corner);
}

// Solid coordinates, as fixed-point colours.
@fragment
fn store_coordinates(in: Fragment) -> @location(0) vec4<u32> {
    return vec4(vec3<u32>(in.solid * STEPS), 0u);
}

// One corner's random value times its trilinear weight. Blending adds up the eight.
@fragment
fn add_corner(in: Fragment) -> @location(0) vec4<f32> {
    let solid = textureLoad(solid_map, vec2<u32>(in.pixel.xy), 0).xyz;
    let cell = solid >> vec3(FRACTION_BITS);
    let fraction = vec3<f32>(solid - (cell << vec3(FRACTION_BITS))) / STEPS;

    let corner = (vec3(in.corner) >> vec3(0u, 1u, 2u)) & vec3(1u);
    let weight = select(1.0 - fraction, fraction, corner == vec3(1u));
    return vec4(randomize(cell + corner) * weight.x * weight.y * weight.z);
}

// Within ±1. The paper uses lookup tables; this is the library's hash, so that the results agree.
fn randomize(point: vec3<u32>) -> f32 {
    var x = SEED ^ (point.x | (point.y << 10u) | (point.z << 20u));
    x = (x ^ (x >> 16u)) * 0x7feb352du;
    x = (x ^ (x >> 15u)) * 0x846ca68bu;
    return f32((x ^ (x >> 16u)) >> 8u) * exp2(-23.0) - 1.0;
}
