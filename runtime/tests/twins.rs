//! The shaders give what their CPU twins give. These tests need an adapter; a software one will do.

use anisonoise::gpu::Binding;
use anisonoise::{
    Color, ColorFilter, Filter, Fit, Image, Material, Model, Placement, Point, Sample, Settings,
    Shading, Steering, Stop, Surface, TileSet, Tiling, Vertex, WeightStage,
};
use anisonoise_tilegen::{Layout, Precision, Recipe, bake};
use glam::{Mat2, Mat3, Mat3A, Mat4, Vec2, Vec3, Vec4, Vec4Swizzles, vec2, vec3};
use std::sync::LazyLock;
use wgpu::BufferUsages;
use wgpu::util::DeviceExt;

static GPU: LazyLock<(wgpu::Device, wgpu::Queue)> = LazyLock::new(|| {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))
        .expect("no GPU adapter: run .ci/test");
    pollster::block_on(adapter.request_device(&Default::default())).unwrap()
});

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Case {
    vertex: Vertex,
    model: [Vec4; 3],
    to_clip: Mat4,
    position: Vec4,
    uv: Vec4,
    pixel_to_position: [Vec4; 2],
    pixel_to_uv: Mat2,
}

/// The vertices of a cut torus, each with its own footprint, instance and steering.
fn cases() -> Vec<Case> {
    const SIDE: u32 = 32;
    let uvs: Vec<[f32; 2]> = (0..SIDE * SIDE)
        .map(|i| [i % SIDE, i / SIDE].map(|n| n as f32 / (SIDE - 1) as f32 - 0.5))
        .collect();
    let torus = |&[u, v]: &[f32; 2]| {
        let [around, tube] =
            [u, v].map(|turns| Vec2::from_angle(std::f32::consts::TAU * (turns + 0.5).fract()));
        (vec3(around.x, 0.0, around.y) * (1.0 + 0.5 * tube.x) + 0.5 * tube.y * Vec3::Y).to_array()
    };
    let positions: Vec<_> = uvs.iter().map(torus).collect();
    let cells = (0..SIDE * (SIDE - 1)).filter(|i| i % SIDE < SIDE - 1);
    let triangles: Vec<_> =
        cells.flat_map(|i| [[i, i + 1, i + SIDE], [i + 1, i + SIDE + 1, i + SIDE]]).collect();
    let mut settings = Settings::default();
    settings.frequency = 3.0;
    let surface = Surface::new(&positions, &uvs, &triangles, &settings).unwrap();

    let case = |index: usize| {
        let wave = |rate: f32| (index as f32 * rate).sin();
        let size = (4.0 * wave(0.7) - 7.0).exp2();
        let steps =
            [vec3(wave(1.3), wave(2.1), wave(0.3)), 0.2 * vec3(wave(2.9), wave(0.9), wave(1.7))];
        let model = Mat3A::from_rotation_x(wave(0.2))
            * Mat3A::from_diagonal(vec3(-1.0, wave(1.1).exp2(), 1.5));
        Case {
            vertex: surface.vertices()[index],
            model: [model.x_axis, model.y_axis, model.z_axis].map(|column| column.extend(0.0)),
            to_clip: Mat4::perspective_rh(0.7, 1.5, 0.1, 99.0)
                * Mat4::from_translation(-6.0 * Vec3::Z),
            position: Vec3::from(positions[index]).extend(wave(0.5).max(0.0).mul_add(7.0, 1.0)),
            uv: Vec2::from(uvs[index]).extend(wave(1.9).max(0.0)).extend(0.0),
            pixel_to_position: steps.map(|step| (size * step).extend(0.0)),
            pixel_to_uv: Mat2::from_cols(steps[0].truncate(), vec2(steps[1].z, steps[1].x))
                * (0.2 * size),
        }
    };
    (0..positions.len()).map(case).collect()
}

fn on_cpu(shading: &Shading, case: &Case) -> [Vec4; 4] {
    let model = Mat3::from_cols(case.model[0].xyz(), case.model[1].xyz(), case.model[2].xyz());
    let frame = case
        .vertex
        .frame(model.to_cols_array_2d(), Steering::new([0.6, 0.0, 0.8], case.position.w, 1.5));
    let (position, steps) =
        (case.position.xyz().into(), case.pixel_to_position.map(|step| step.xyz().into()));
    let at = Point::new(position, steps, case.uv.xy().into(), case.pixel_to_uv.to_cols_array_2d())
        .with_frame(frame);
    let footprint =
        case.vertex.footprint(position, case.to_clip.to_cols_array_2d(), [300.0, 200.0]);
    let noise = shading.weighted_sample(&at, &shading.noise().weights(&frame, footprint));
    let (noise, shade) = match shading.material().noise.probes {
        1 => (noise, shading.shade(&at, &noise)),
        _ => (Sample::default(), shading.filtered_shade(&at, case.uv.z)),
    };
    [
        Vec4::new(noise.value, noise.variance, noise.slope_variance, shade.roughness),
        Vec3::from(noise.gradient).extend(0.0),
        shade.color.into(),
        Vec3::from(shade.bump([0.0, 1.0, 0.0])).extend(0.0),
    ]
}

fn on_gpu(binding: &Binding, cases: &[Case]) -> Vec<[Vec4; 4]> {
    let (device, queue) = &*GPU;
    let buffer = |usage, contents: &[u8]| {
        device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: None,
            contents,
            usage,
        })
    };
    let zeros = vec![0; 64 * cases.len()];
    let buffers = [
        buffer(BufferUsages::STORAGE, bytemuck::cast_slice(cases)),
        buffer(BufferUsages::STORAGE | BufferUsages::COPY_SRC, &zeros),
    ];
    let readback = buffer(BufferUsages::MAP_READ | BufferUsages::COPY_DST, &zeros);

    let entries = [0, 1].map(|binding| wgpu::BindGroupLayoutEntry {
        binding,
        visibility: wgpu::ShaderStages::COMPUTE,
        ty: wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Storage { read_only: binding == 0 },
            has_dynamic_offset: false,
            min_binding_size: None,
        },
        count: None,
    });
    let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: None,
        entries: &entries,
    });
    let entries = [0, 1].map(|binding| wgpu::BindGroupEntry {
        binding,
        resource: buffers[binding as usize].as_entire_binding(),
    });
    let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &layout,
        entries: &entries,
    });
    let bind_group_layouts = &[Some(binding.layout()), Some(&layout)];
    let source = wgpu::ShaderSource::Wgsl((binding.wgsl(0) + include_str!("twins.wgsl")).into());
    let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: Some(&device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts,
            ..Default::default()
        })),
        module: &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source }),
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    });

    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, binding.bind_group(), &[]);
    pass.set_bind_group(1, &group, &[]);
    pass.dispatch_workgroups(cases.len() as u32 / 64, 1, 1);
    drop(pass);
    encoder.copy_buffer_to_buffer(&buffers[1], 0, &readback, 0, None);
    queue.submit([encoder.finish()]);
    let (sender, mapped) = std::sync::mpsc::channel();
    readback.map_async(wgpu::MapMode::Read, .., move |result| sender.send(result).unwrap());
    device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    mapped.recv().unwrap().unwrap();
    readback.get_mapped_range(..).unwrap().chunks(64).map(bytemuck::pod_read_unaligned).collect()
}

/// Each output must agree to `tolerance` of its own root mean square.
fn assert_bound_twins(binding: &Binding, shading: &Shading, tolerance: f32) {
    let cases = cases();
    let (mut errors, mut sizes) = ([Vec4::ZERO; 4], [Vec4::splat(1e-6); 4]);
    for (case, gpu) in cases.iter().zip(on_gpu(binding, &cases)) {
        for (output, cpu) in on_cpu(shading, case).into_iter().enumerate() {
            errors[output] += (gpu[output] - cpu) * (gpu[output] - cpu);
            sizes[output] +=
                if output == 0 { cpu * cpu } else { Vec4::splat(cpu.length_squared()) };
        }
    }
    let relative = [0, 1, 2, 3].map(|output| (errors[output] / sizes[output]).map(f32::sqrt));
    assert!(
        relative.iter().all(|error| error.cmplt(Vec4::splat(tolerance)).all()),
        "{relative:?}\n{:?}",
        shading.material()
    );
}

fn assert_twins(shading: &Shading, tolerance: f32) {
    assert_bound_twins(&Binding::new(&GPU.0, &GPU.1, shading), shading, tolerance);
}

fn shading(
    recipe: Recipe,
    name: &str,
    edit: impl FnOnce(&mut Material, &mut Placement),
) -> Shading {
    let (mut material, mut placement) = (Material::preset(name).unwrap(), Placement::default());
    placement.uv_density = 0.2;
    (material.noise.frequency, material.noise.probes) = (3.0, 1);
    edit(&mut material, &mut placement);
    let mut shading = Shading::placed(&bake(&recipe).unwrap(), &material, &placement).unwrap();
    shading.set_time(1.7);
    shading
}

/// Half floats, because a software adapter interpolates bytes to only eight bits.
const EXACT: Recipe = Recipe::COMPACT.with_size(64).with_precision(Precision::Half);

#[test]
fn the_built_in_sets_agree_to_two_percent() {
    for recipe in [Recipe::VOLUME, Recipe::COMPACT, Recipe::FINE, Recipe::SHARP] {
        assert_twins(&shading(recipe, "grey", |_, _| {}), 0.02);
    }
}

#[test]
fn every_feature_of_a_volume_agrees() {
    let exact = EXACT.with_layout(Layout::Volume).with_size(100);
    for name in ["stone", "flame", "brushed-metal", "magma", "carrara", "earth"] {
        assert_twins(&shading(exact, name, |_, _| {}), 0.01);
    }
    for filter in [Filter::Isotropic, Filter::None] {
        let edit = |m: &mut Material, p: &mut Placement| {
            (m.noise.filter, m.noise.lacunarity, m.noise.persistence) = (filter, 2.7, 1.3);
            p.position_origin = [-3e9, 1e7, 0.4];
        };
        assert_twins(&shading(exact, "camouflage", edit), 0.01);
    }
}

#[test]
fn a_volumes_numbers_and_origin_change_without_a_new_shader() {
    let (device, queue) = &*GPU;
    let mut binding = Binding::new(device, queue, &shading(Recipe::VOLUME, "jupiter", |_, _| {}));
    let retuned = shading(Recipe::VOLUME, "jupiter", |m, p| {
        (m.noise.lacunarity, m.noise.warp, m.noise.warp_octaves, m.noise.seed) = (1.7, 0.02, 1, 9);
        (m.noise.octaves, m.steering.strength, p.position_origin) = (3, 1.0, [1e8, 0.0, -5.0]);
    });
    assert!(!binding.prepare(device, queue, &retuned));
    assert_bound_twins(&binding, &retuned, 0.03);
}

#[test]
fn every_way_of_weighting_agrees() {
    assert_twins(&shading(EXACT.with_layout(Layout::Sharp), "stone", |_, _| {}), 0.01);
    assert_twins(
        &shading(EXACT.with_layout(Layout::Steerable(11)), "lava", |m, _| {
            m.noise.fit = Fit::LeastSquares
        }),
        0.01,
    );
    assert_twins(
        &shading(EXACT, "grey", |m, _| {
            (m.noise.weights, m.noise.prewarp) = (WeightStage::Vertex, false)
        }),
        0.005,
    );
    assert_twins(
        &shading(EXACT, "camouflage", |m, _| {
            (m.noise.filter, m.noise.fit) = (Filter::Isotropic, Fit::None)
        }),
        0.005,
    );
}

#[test]
fn every_way_of_covering_and_animating_agrees() {
    let far = Some([-3e9, 1e7]);
    assert_twins(
        &shading(EXACT.with_wang_tiles(), "terrain", |m, p| {
            (m.noise.tiling, p.uv_origin) = (Tiling::Wang, far)
        }),
        0.01,
    );
    assert_twins(
        &shading(EXACT, "flame", |m, p| (m.noise.tiling, p.uv_origin) = (Tiling::Blend, far)),
        0.005,
    );
    assert_twins(
        &shading(EXACT, "grey", |m, p| (m.noise.scroll, p.wrap) = ([1.0, 0.3], Some([0.4, 0.1]))),
        0.005,
    );
}

#[test]
fn probes_smoothing_and_a_hybrids_seams_agree() {
    let mut hybrid = EXACT;
    hybrid.hybrid = true;
    assert_twins(&shading(EXACT, "stone", |m, _| m.noise.smooth = true), 0.01);
    assert_twins(&shading(hybrid, "lava", |_, _| {}), 0.01);
    assert_twins(&shading(hybrid, "brushed-metal", |_, _| {}), 0.01);
    for recipe in [EXACT, EXACT.with_layout(Layout::Volume)] {
        assert_twins(&shading(recipe, "stone", |m, _| m.noise.probes = 7), 0.01);
    }
}

#[test]
fn the_classic_models_agree() {
    for name in ["wood", "marble", "water", "brick", "toy-ball", "crater"] {
        assert_twins(&shading(EXACT, name, |_, _| {}), 0.005);
    }
    assert_twins(
        &shading(EXACT, "fire", |m, _| {
            (m.model, m.color.filter) = (Model::Perlin2d, ColorFilter::Mip)
        }),
        0.005,
    );
    assert_twins(
        &shading(EXACT, "wood", |m, _| {
            (m.model, m.color.filter) = (Model::Value, ColorFilter::Gaussian)
        }),
        0.005,
    );
    assert_twins(
        &shading(EXACT, "wood", |m, _| {
            (m.model, m.solid.fixed_point_bits, m.color.filter) =
                (Model::ValueLinear, Some(5), ColorFilter::Mip)
        }),
        0.005,
    );
}

#[test]
fn materials_with_images_agree() {
    let texels: Vec<u8> =
        (0..64 * 4).map(|index: u32| (128.0 + 100.0 * (index as f32 * 1.61).sin()) as u8).collect();
    let shading = shading(EXACT, "grey", |m, _| {
        (m.steering.strength, m.steering.map_octaves, m.texture.displacement) =
            (2.0, 0.3, [0.1, 0.03])
    })
    .with_flow_map(Image::linear([8, 8], &texels).unwrap())
    .with_texture(Image::srgb([8, 8], &texels).unwrap());
    assert_twins(&shading, 0.05);
}

#[test]
fn preparing_follows_the_shading_and_changes_the_source_only_with_its_structure() {
    let (device, queue) = &*GPU;
    let mut binding = Binding::new(device, queue, &shading(EXACT, "camouflage", |_, _| {}));
    let retuned = shading(EXACT.with_seed(1), "camouflage", |m, _| {
        (m.noise.frequency, m.noise.octaves, m.color.amplitude) = (5.0, 2, 0.5)
    });
    // Another seed has another decode scale, which is a constant.
    assert!(binding.prepare(device, queue, &retuned));
    let mut material = retuned.material().clone();
    (material.noise.frequency, material.noise.octaves, material.color.amplitude) = (2.0, 3, 2.0);
    let retuned = Shading::new(retuned.noise().tiles(), &material).unwrap();
    assert!(!binding.prepare(device, queue, &retuned));
    assert_bound_twins(&binding, &retuned, 0.005);
}

#[test]
fn no_edit_to_the_colours_changes_the_shader() {
    let (device, queue) = &*GPU;
    for name in ["camouflage", "wood", "brick"] {
        let original = shading(EXACT, name, |_, _| {});
        let mut binding = Binding::new(device, queue, &original);
        let stop = |index: u8| Stop::new(f32::from(index) / 64.0, Color([4 * index, 9, 99, 255]));
        let same_twice = vec![stop(0), Stop::new(0.5, stop(0).color), stop(60)];
        for stops in [vec![stop(7)], same_twice, (0..64).map(stop).collect()] {
            let edited = original.edited(|material| material.color.stops = stops).unwrap();
            assert!(!binding.prepare(device, queue, &edited), "{name}");
            assert_bound_twins(&binding, &edited, 0.01);
        }
    }
}

#[test]
fn the_library_with_folded_constants_is_valid_for_every_preset() {
    for name in Material::PRESETS {
        let shading = Shading::new(&TileSet::compact(), &Material::preset(name).unwrap()).unwrap();
        for source in [shading.wgsl(), shading.noise().wgsl()] {
            let module = naga::front::wgsl::parse_str(&source)
                .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
            assert!(module.global_variables.is_empty() && module.entry_points.is_empty());
            naga::valid::Validator::new(naga::valid::ValidationFlags::all(), Default::default())
                .validate(&module)
                .unwrap();
        }
    }
}
