// One octave of lean solid Perlin noise. ANI_LATTICE holds the library's figures for Perlin noise:
// one over its deviation, its cycles per cell, and the mean and the gain of a shaped octave.

fn solid_octave(place: vec3<f32>, width: f32, kept: f32) -> vec4<f32> {
    let cell = place / ANI_LATTICE.y;
    if ANI_GRADIENT {
        let found = plain_sloped_perlin(cell);
        return kept * ANI_LATTICE.x * vec4(found.xyz / ANI_LATTICE.y, found.w);
    }
    return vec4(vec3(0.0), kept * ANI_LATTICE.x * plain_perlin(cell));
}

// Lattice noise is not quite normal, so its shape has another mean and deviation.
fn solid_shape(octave: AnisoSample, kept: f32) -> AnisoSample {
    var shaped = ani_shape(octave);
    shaped.value -= ANI_LATTICE.z * kept * kept * kept * kept;
    return ani_add(AnisoSample(), shaped, ANI_LATTICE.w);
}
