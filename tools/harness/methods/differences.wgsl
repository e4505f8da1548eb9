// A user's `noise` has no gradient, so bumps take two more values, a short step along the surface.

// In cycles of the finest octave.
const HARNESS_STEP = 0.05;

fn peer_sample(at: AnisoPoint) -> AnisoSample {
    let value = noise(at);
    var found = AnisoSample(value, vec3(0.0), removed_variance, 0.0);
    if ANI_GRADIENT {
        let step = HARNESS_STEP / (aniso_settings().frequency * exp2(f32(aniso_settings().octaves - 1)));
        let aside = select(vec3(1.0, 0.0, 0.0), vec3(0.0, 1.0, 0.0), abs(harness_normal.x) > 0.5);
        let across = normalize(cross(harness_normal, aside));
        let along = cross(harness_normal, across);
        found.gradient = (across * (harness_beside(at, step * across) - value)
            + along * (harness_beside(at, step * along) - value)) / step;
    }
    return found;
}

fn harness_beside(at: AnisoPoint, offset: vec3<f32>) -> f32 {
    var moved = at;
    moved.position += offset;
    moved.uv += offset * at.uv_gradients;
    return noise(moved);
}
