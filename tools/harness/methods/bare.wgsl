// The scene with no noise on it: how bright a plain surface is, and the logarithm of its distance.

fn harness_lit(at: AnisoPoint) -> vec3<f32> {
    let finish = ani_material.finish;
    let plain = harness_light(AnisoShade(vec4(vec3(0.5), 1.0), vec3(0.0), finish.y, finish.z, 0.0));
    return vec3(plain.g, log(distance(at.position, harness_view.camera[3].xyz)), 0.0);
}
