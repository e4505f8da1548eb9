// One octave in a mipmapped tile, looked up once for each octave.

fn octave(place: vec2<f32>, footprint: mat2x2<f32>, seed: u32) -> vec2<f32> {
    let axes = peer_axes(footprint);
    let major = axes.minor + axes.excess;
    let minor = max(axes.minor, major / (PEER_ANISOTROPY * PEER_ANISOTROPY));
    return vec2(filtered_texel(peer_texture, place, footprint).x, peer_removed(minor, major));
}
