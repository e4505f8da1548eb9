// Both stages of an `AnisoMaterial`. The material's library is put after this.

#import bevy_pbr::{
    forward_io::{FragmentOutput, Vertex, VertexOutput},
    mesh_functions, pbr_fragment, pbr_functions, pbr_types, view_transformations,
}

#ifdef ANISO_PREPARED
struct PreparedVertex {
    @location(8) a: vec4f,
    @location(9) b: vec4f,
    @location(10) c: vec4f,
    @location(11) d: vec4f,
    @location(12) e: vec4f,
}
#endif

// What Bevy's lighting reads, at its own locations, and then what the noise does.
struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) world_position: vec4f,
    @location(1) world_normal: vec3f,
    @location(2) uvs: vec4f,
    @location(4) world_tangent: vec4f,
    @location(6) @interpolate(flat) instance: u32,
    @location(7) @interpolate(flat) dither: i32,
    // Before morphing and skinning, so that the noise moves with the surface.
    @location(8) rest_position: vec3f,
#ifdef ANISO_PREPARED
    @location(9) @interpolate(perspective, centroid) frame_uv: vec4f,
    @location(10) @interpolate(perspective, centroid) rest_diagonal: vec3f,
    @location(11) @interpolate(perspective, centroid) rest_off_diagonal: vec3f,
    @location(12) @interpolate(perspective, centroid) facing_axes: vec3f,
    @location(13) @interpolate(perspective, centroid) facing_diagonals: vec4f,
#endif
}

@vertex
fn vertex(
    v: Vertex,
#ifdef ANISO_PREPARED
    prepared: PreparedVertex,
#endif
) -> Varyings {
    var out: Varyings;
    out.instance = v.instance_index;
    out.rest_position = v.position;
    var position = v.position;
    var normal = v.normal;
#ifdef MORPH_TARGETS
    let own_index = v.index - bevy_pbr::mesh_bindings::mesh[out.instance].first_vertex_index;
    for (var shape = 0u; shape < bevy_pbr::morph::layer_count(out.instance); shape++) {
        let share = bevy_pbr::morph::weight_at(shape, out.instance);
        position += share * bevy_pbr::morph::morph_position(own_index, shape, out.instance);
        normal += share * bevy_pbr::morph::morph_normal(own_index, shape, out.instance);
    }
#endif

    let placed = mesh_functions::get_world_from_local(out.instance);
#ifdef SKINNED
    let to_world = bevy_pbr::skinning::skin_model(v.joint_indices, v.joint_weights, out.instance);
    out.world_normal = bevy_pbr::skinning::skin_normals(to_world, normal);
#else
    let to_world = placed;
    out.world_normal = mesh_functions::mesh_normal_local_to_world(normal, out.instance);
#endif
    out.world_position = to_world * vec4(position, 1.0);
    out.clip = view_transformations::position_world_to_clip(out.world_position.xyz);
#ifdef VERTEX_UVS_A
    out.uvs = v.uv.xyxy;
#endif
#ifdef VERTEX_UVS_B
    out.uvs = vec4(out.uvs.xy, v.uv_b);
#endif
#ifdef VERTEX_TANGENTS
    out.world_tangent = mesh_functions::mesh_tangent_local_to_world(to_world, v.tangent, out.instance);
#endif
#ifdef VISIBILITY_RANGE_DITHER
    out.dither = mesh_functions::get_visibility_range_dither_level(out.instance, placed[3]);
#endif

#ifdef ANISO_PREPARED
    let unmoved = mat3x3f(1, 0, 0, 0, 1, 0, 0, 0, 1);
    let frame = aniso_frame(AnisoVertex(prepared.a, prepared.b, prepared.c, prepared.d, prepared.e), unmoved, aniso_steering());
    out.frame_uv = frame.uv;
    out.rest_diagonal = frame.rest_diagonal;
    out.rest_off_diagonal = frame.rest_off_diagonal;
    out.facing_axes = frame.facing_axes;
    out.facing_diagonals = frame.facing_diagonals;
#endif
    return out;
}

fn for_lighting(in: Varyings) -> VertexOutput {
    var standard: VertexOutput;
    standard.position = in.clip;
    standard.world_position = in.world_position;
    standard.world_normal = in.world_normal;
#ifdef VERTEX_UVS_A
    standard.uv = in.uvs.xy;
#endif
#ifdef VERTEX_UVS_B
    standard.uv_b = in.uvs.zw;
#endif
#ifdef VERTEX_TANGENTS
    standard.world_tangent = in.world_tangent;
#endif
#ifdef VERTEX_COLORS
    standard.color = vec4(1.0);
#endif
#ifdef VERTEX_OUTPUT_INSTANCE_INDEX
    standard.instance_index = in.instance;
#endif
    return standard;
}

@fragment
fn fragment(in: Varyings, @builtin(front_facing) is_front: bool) -> FragmentOutput {
    var at = aniso_point(in.rest_position, in.uvs.xy);
#ifdef ANISO_PREPARED
    at.frame = AnisoFrame(in.frame_uv, in.rest_diagonal, in.rest_off_diagonal, in.facing_axes, in.facing_diagonals);
#endif
    let pixel_to_world = mat2x3(dpdx(in.world_position.xyz), dpdy(in.world_position.xyz));
    var surface = pbr_fragment::pbr_input_from_standard_material(for_lighting(in), is_front);
#ifdef VISIBILITY_RANGE_DITHER
    pbr_functions::visibility_range_dither(in.clip, in.dither);
#endif

    let shade = aniso_filtered_material(at, 0.0);
    let tinted = surface.material.base_color * vec4(shade.color.rgb / max(shade.color.a, 1e-6), shade.color.a);
    let color = pbr_functions::alpha_discard(surface.material, tinted);
    surface.material.base_color = vec4(color.rgb * (1.0 - shade.emission), color.a);
    surface.material.emissive += vec4(color.rgb * shade.emission, 0.0);
    surface.material.perceptual_roughness *= shade.roughness;
    surface.material.metallic *= shade.metallic;
    surface.N = aniso_drawn_bump(surface.N, shade.slope, at, pixel_to_world);

    var lit = color;
    if (surface.material.flags & pbr_types::STANDARD_MATERIAL_FLAGS_UNLIT_BIT) == 0u {
        lit = pbr_functions::apply_pbr_lighting(surface);
    }
    return FragmentOutput(pbr_functions::main_pass_post_lighting_processing(surface, lit));
}
