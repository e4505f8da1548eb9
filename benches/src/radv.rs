//! Compiles a fragment shader with Mesa's AMD driver, which needs no GPU if `RADV_FORCE_FAMILY`
//! names one.

use ash::vk;
use naga::back::spv;
use std::ffi::CStr;

/// Gives a fragment shader its position and UV.
const VERTEX: &str = "
struct Varyings { @builtin(position) clip: vec4f, @location(0) position: vec3f, @location(1) uv: vec2f }
@vertex fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let clip = vec4f(vec4(index) >> vec4(0, 1, 2, 3));
    return Varyings(clip, clip.xyz, clip.zw);
}";
const LONGEST_LISTING: usize = 1 << 24;

pub struct Compiled {
    pub vector_registers: u64,
    pub waves: u64,
    pub listing: String,
}

/// Nothing here is destroyed: the process ends after a few shaders.
pub struct Compiler {
    _library: ash::Entry,
    device: ash::Device,
    executables: ash::khr::pipeline_executable_properties::Device,
    /// The device and the driver's version.
    pub name: String,
}

impl Compiler {
    pub fn open() -> Result<Self, Box<dyn std::error::Error>> {
        // SAFETY: each call gets handles made above it, and descriptions that outlive the call.
        unsafe {
            let library = ash::Entry::load()?;
            let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_2);
            let instance = library.create_instance(
                &vk::InstanceCreateInfo::default().application_info(&application),
                None,
            )?;
            let properties = |gpu| instance.get_physical_device_properties(gpu);
            let is_radv = |gpu: &vk::PhysicalDevice| properties(*gpu).vendor_id == 0x1002;
            let gpu = (instance.enumerate_physical_devices()?.into_iter().find(is_radv))
                .ok_or("there is no RADV device; `benches/run machine-code` asks Mesa for one")?;

            let queues = [vk::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
            let extensions = [ash::khr::pipeline_executable_properties::NAME.as_ptr()];
            let mut feature = vk::PhysicalDevicePipelineExecutablePropertiesFeaturesKHR::default()
                .pipeline_executable_info(true);
            let wanted = vk::DeviceCreateInfo::default()
                .queue_create_infos(&queues)
                .enabled_extension_names(&extensions)
                .push_next(&mut feature);
            let device = instance.create_device(gpu, &wanted, None)?;
            let version = properties(gpu).driver_version;
            Ok(Self {
                executables: ash::khr::pipeline_executable_properties::Device::new(
                    &instance, &device,
                ),
                name: format!(
                    "Mesa {}.{}.{} for {}",
                    vk::api_version_major(version),
                    vk::api_version_minor(version),
                    vk::api_version_patch(version),
                    std::env::var("RADV_FORCE_FAMILY").as_deref().unwrap_or("this GPU"),
                ),
                device,
                _library: library,
            })
        }
    }

    /// `wgsl` has the entry point `fragment`. In group 0 it may bind a texture at 0, a sampler at 1
    /// and uniforms at 2.
    pub fn compile(&self, wgsl: &str) -> Result<Compiled, vk::Result> {
        let pipeline = self.pipeline(wgsl)?;
        // SAFETY: the pipeline is this device's, and each buffer is as long as it is said to be.
        unsafe {
            let all = self.executables.get_pipeline_executable_properties(
                &vk::PipelineInfoKHR::default().pipeline(pipeline),
            )?;
            let index =
                all.iter().position(|one| one.stages.contains(vk::ShaderStageFlags::FRAGMENT));
            let fragment = vk::PipelineExecutableInfoKHR::default()
                .pipeline(pipeline)
                .executable_index(index.expect("a fragment stage") as u32);

            let statistics = self.executables.get_pipeline_executable_statistics(&fragment)?;
            let statistic = |name: &CStr| {
                statistics
                    .iter()
                    .find(|one| one.name_as_c_str() == Ok(name))
                    .expect("RADV reports it")
                    .value
                    .u64
            };
            let mut forms =
                self.executables.get_pipeline_executable_internal_representations(&fragment)?;
            let assembly = forms.iter().position(|form| form.name_as_c_str() == Ok(c"Assembly"));
            let mut buffers = vec![vec![0u8; LONGEST_LISTING]; forms.len()];
            for (form, buffer) in forms.iter_mut().zip(&mut buffers) {
                (form.p_data, form.data_size) = (buffer.as_mut_ptr().cast(), buffer.len());
            }
            let fill = self.executables.fp().get_pipeline_executable_internal_representations_khr;
            fill(self.device.handle(), &fragment, &mut (forms.len() as u32), forms.as_mut_ptr())
                .result()?;
            let listing = CStr::from_bytes_until_nul(&buffers[assembly.expect("RADV lists it")]);
            Ok(Compiled {
                vector_registers: statistic(c"VGPRs"),
                waves: statistic(c"Subgroups per SIMD"),
                listing: listing.expect("a C string").to_string_lossy().into_owned(),
            })
        }
    }

    fn pipeline(&self, wgsl: &str) -> Result<vk::Pipeline, vk::Result> {
        use vk::DescriptorType as Type;
        let device = &self.device;
        // SAFETY: as in `open`.
        unsafe {
            let stage = |stage, name, source| {
                let module = device.create_shader_module(
                    &vk::ShaderModuleCreateInfo::default().code(&spirv(source)),
                    None,
                )?;
                Ok(vk::PipelineShaderStageCreateInfo::default()
                    .stage(stage)
                    .name(name)
                    .module(module))
            };
            let stages = [
                stage(vk::ShaderStageFlags::VERTEX, c"vertex", VERTEX)?,
                stage(vk::ShaderStageFlags::FRAGMENT, c"fragment", wgsl)?,
            ];
            let bindings =
                [(0, Type::SAMPLED_IMAGE), (1, Type::SAMPLER), (2, Type::UNIFORM_BUFFER)].map(
                    |(binding, kind)| {
                        vk::DescriptorSetLayoutBinding::default()
                            .binding(binding)
                            .descriptor_type(kind)
                            .descriptor_count(1)
                            .stage_flags(vk::ShaderStageFlags::FRAGMENT)
                    },
                );
            let sets = [device.create_descriptor_set_layout(
                &vk::DescriptorSetLayoutCreateInfo::default().bindings(&bindings),
                None,
            )?];
            let layout = device.create_pipeline_layout(
                &vk::PipelineLayoutCreateInfo::default().set_layouts(&sets),
                None,
            )?;

            let targets = [vk::AttachmentDescription::default()
                .format(vk::Format::R8G8B8A8_UNORM)
                .samples(vk::SampleCountFlags::TYPE_1)
                .load_op(vk::AttachmentLoadOp::CLEAR)
                .final_layout(vk::ImageLayout::GENERAL)];
            let colors = [vk::AttachmentReference::default().layout(vk::ImageLayout::GENERAL)];
            let subpasses = [vk::SubpassDescription::default().color_attachments(&colors)];
            let pass = device.create_render_pass(
                &vk::RenderPassCreateInfo::default().attachments(&targets).subpasses(&subpasses),
                None,
            )?;

            let input = Default::default();
            let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
                .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
            let viewport =
                vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
            let dynamic = vk::PipelineDynamicStateCreateInfo::default()
                .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
            let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
            let samples = vk::PipelineMultisampleStateCreateInfo::default()
                .rasterization_samples(vk::SampleCountFlags::TYPE_1);
            let writes = [vk::PipelineColorBlendAttachmentState::default()
                .color_write_mask(vk::ColorComponentFlags::RGBA)];
            let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&writes);
            let wanted = vk::GraphicsPipelineCreateInfo::default()
                .flags(
                    vk::PipelineCreateFlags::CAPTURE_STATISTICS_KHR
                        | vk::PipelineCreateFlags::CAPTURE_INTERNAL_REPRESENTATIONS_KHR,
                )
                .stages(&stages)
                .vertex_input_state(&input)
                .input_assembly_state(&assembly)
                .viewport_state(&viewport)
                .dynamic_state(&dynamic)
                .rasterization_state(&raster)
                .multisample_state(&samples)
                .color_blend_state(&blend)
                .layout(layout)
                .render_pass(pass);
            let pipelines =
                device.create_graphics_pipelines(vk::PipelineCache::null(), &[wanted], None);
            pipelines.map(|pipelines| pipelines[0]).map_err(|(_, error)| error)
        }
    }
}

/// Without the guards that wgpu adds to a shader that it does not trust.
fn spirv(wgsl: &str) -> Vec<u32> {
    let module = naga::front::wgsl::parse_str(wgsl)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(wgsl)));
    let info = naga::valid::Validator::new(Default::default(), Default::default())
        .validate(&module)
        .expect("valid WGSL");
    let options = spv::Options {
        force_loop_bounding: false,
        fake_missing_bindings: true,
        ..Default::default()
    };
    spv::write_vec(&module, &info, &options, None).expect("SPIR-V can express it")
}
