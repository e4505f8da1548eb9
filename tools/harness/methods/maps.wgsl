// The finished material, baked into two textures: its colour, and its slope with its roughness.
// They are a tile that repeats or, with PEER_ATLAS, cover the whole mesh once.

fn harness_lit(at: AnisoPoint) -> vec3<f32> {
    var found: PeerMaps;
    if PEER_TRIPLANAR {
        found = triplanar_maps(at);
    } else if PEER_ATLAS {
        found = read_maps(at.uv, at.pixel_to_uv);
    } else {
        let density = aniso_settings().uv_density;
        let cycles = aniso_settings().frequency / density;
        found = read_maps(cycles * at.uv, cycles * at.pixel_to_uv);
        found.slope = at.uv_gradients * found.slope.xy / density;
    }
    let finish = ani_material.finish;
    return harness_light(AnisoShade(found.color, found.slope, found.roughness, finish.z, finish.w));
}

struct PeerMaps {
    color: vec4<f32>,
    slope: vec3<f32>,
    roughness: f32,
}

fn read_maps(place: vec2<f32>, footprint: mat2x2<f32>) -> PeerMaps {
    let color = filtered_texel(peer_texture, place, footprint);
    let finish = finish_texel(place, footprint);
    return PeerMaps(color, PEER_STEEPEST * finish.xyz, finish.w);
}

// A projection has no weight until the normal leans this far towards its axis. That skips its
// fetches over most of a surface, and keeps the blends narrow. Some axis always leans 0.577.
const LEAST_LEAN = 0.45;

fn triplanar_maps(at: AnisoPoint) -> PeerMaps {
    let lean = max(abs(harness_normal) - LEAST_LEAN, vec3(0.0));
    let sharpened = lean * lean * lean * lean;
    let weights = sharpened / max(dot(sharpened, vec3(1.0)), ANI_TINY);
    var sum: PeerMaps;
    sum = add_projection(sum, at, mat2x3(0.0, 0.0, 1.0, 0.0, 1.0, 0.0), weights.x);
    sum = add_projection(sum, at, mat2x3(1.0, 0.0, 0.0, 0.0, 0.0, 1.0), weights.y);
    return add_projection(sum, at, mat2x3(1.0, 0.0, 0.0, 0.0, 1.0, 0.0), weights.z);
}

// The columns of `axes` are the directions of the tile's u and v.
fn add_projection(sum: PeerMaps, at: AnisoPoint, axes: mat2x3<f32>, weight: f32) -> PeerMaps {
    if weight <= 0.0 {
        return sum;
    }
    let cycles = aniso_settings().frequency;
    // Without a shift of its own, each projection would mirror its neighbour across their blend.
    let shift = vec3(1.7, 4.3, 6.2) * axes + 2.9 * axes[1].z;
    let found = read_maps(cycles * (at.position * axes) + shift, cycles * (transpose(axes) * at.pixel_to_position));
    return PeerMaps(
        sum.color + weight * found.color,
        sum.slope + weight * (axes * found.slope.xy),
        sum.roughness + weight * found.roughness,
    );
}
