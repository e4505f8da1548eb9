// `aniso_filtered_material` on a peer's noise, so that the peer gets our probes too.

fn harness_lit(at: AnisoPoint) -> vec3<f32> {
    if !ANI_PROBED {
        return harness_light(aniso_material(at, peer_sample(at)));
    }
    let probes = ani_probes(aniso_settings(), at, 0.0);
    var sum: AniShadeSum;
    for (var index = 0.0; index < probes.count; index += 1.0) {
        let probe = ani_probe(probes, at, index);
        sum = ani_add_shade(probes, sum, aniso_material(probe.at, peer_sample(probe.at)), probe.weight);
    }
    return harness_light(ani_mean_shade(probes, sum));
}
