// One octave from a mipmapped 3D texture, in one fetch.

// The value that a texel of 1 stands for.
const TEXEL_RANGE = 4.5;
// A rotation, so that a floor or a wall does not lie along the texture's repeats.
const OFF_AXIS = mat3x3(0.6, 0.48, -0.64, 0.0, 0.8, 0.6, 0.8, -0.36, 0.48);

fn solid_octave(place: vec3<f32>, width: f32, kept: f32) -> vec4<f32> {
    let uvw = OFF_AXIS * place * (PEER_TEXELS_PER_CYCLE / PEER_TEXELS);
    let level = log2(max(width * PEER_TEXELS_PER_CYCLE, 1.0));
    let texel = TEXEL_RANGE * textureSampleLevel(peer_texture, peer_sampler, uvw, level);
    return vec4(select(vec3(0.0), 2.0 * ANI_PI * texel.xyz * OFF_AXIS, ANI_GRADIENT), texel.w);
}

fn solid_shape(octave: AnisoSample, kept: f32) -> AnisoSample {
    return ani_shape(octave);
}
