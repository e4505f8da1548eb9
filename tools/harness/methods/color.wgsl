// The material's colour for a noise from outside the library. One that says how much variance it
// removed gets the same filtered colour map as ours.

var<private> removed_variance: f32;

fn harness_color(at: AnisoPoint) -> vec4<f32> {
    let value = noise(at);
    return aniso_material(at, AnisoSample(value, vec3(0.0), removed_variance, 0.0)).color;
}
