// Evaluates the bound material at a list of sites. HAS_FRAMES is declared in front.

// Plain floats, as vectors would be padded. See `Site` in live.rs.
@group(1) @binding(0) var<storage> sites: array<array<f32, 32>>;
@group(1) @binding(1) var<storage, read_write> shades: array<array<f32, 10>>;

@compute @workgroup_size(64)
fn shade_sites(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x >= arrayLength(&sites) {
        return;
    }
    let s = sites[id.x];
    var at = aniso_point_grad(
        vec3(s[0], s[1], s[2]),
        mat2x3(s[3], s[4], s[5], s[6], s[7], s[8]),
        vec2(s[9], s[10]),
        mat2x2(s[11], s[12], s[13], s[14]),
    );
    if HAS_FRAMES {
        at.frame = AnisoFrame(
            vec4(s[15], s[16], s[17], s[18]),
            vec3(s[19], s[20], s[21]),
            vec3(s[22], s[23], s[24]),
            vec3(s[25], s[26], s[27]),
            vec4(s[28], s[29], s[30], s[31]),
        );
    }
    let shade = aniso_filtered_material(at, 0.0);
    shades[id.x] = array(
        shade.color.r, shade.color.g, shade.color.b, shade.color.a,
        shade.slope.x, shade.slope.y, shade.slope.z,
        shade.roughness, shade.metallic, shade.emission,
    );
}
