//! Compiles a fragment shader with Mesa's AMD driver, which needs no GPU if `RADV_FORCE_FAMILY`
//! names one. `benches/` includes this file too.

#![allow(
    unsafe_code,
    reason = "wgpu cannot open a device that only compiles, so this calls Vulkan itself"
)]

use ash::vk;
use naga::back::spv;
use std::ffi::{CStr, CString};

const LONGEST_LISTING: usize = 1 << 24;
/// The fewest vertex attributes that Vulkan promises.
const ATTRIBUTES: u32 = 16;

type Fallible<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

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
    pub fn open() -> Fallible<Self> {
        // SAFETY: each call gets handles made above it, and descriptions that outlive the call.
        unsafe {
            let library = ash::Entry::load()?;
            let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_2);
            let instance = library.create_instance(
                &vk::InstanceCreateInfo::default().application_info(&application),
                None,
            )?;
            let properties = |gpu| instance.get_physical_device_properties(gpu);
            let is_radv = |gpu: &vk::PhysicalDevice| {
                let mut driver = vk::PhysicalDeviceDriverProperties::default();
                let mut all = vk::PhysicalDeviceProperties2::default().push_next(&mut driver);
                instance.get_physical_device_properties2(*gpu, &mut all);
                driver.driver_id == vk::DriverId::MESA_RADV
            };
            let gpu = (instance.enumerate_physical_devices()?.into_iter().find(is_radv))
                .ok_or("there is no RADV device")?;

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

    /// The fragment stage of `wgsl`, which has one vertex and one fragment entry point. It may bind
    /// textures, samplers and uniforms.
    pub fn compile(&self, wgsl: &str) -> Fallible<Compiled> {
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
                .executable_index(index.ok_or("RADV lists no fragment stage")? as u32);

            let statistics = self.executables.get_pipeline_executable_statistics(&fragment)?;
            let statistic = |name: &CStr| {
                let found = statistics.iter().find(|one| one.name_as_c_str() == Ok(name));
                found.map(|one| one.value.u64).ok_or("RADV leaves out a statistic")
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
            let assembly = assembly.ok_or("this RADV has no disassembler")?;
            let listing = CStr::from_bytes_until_nul(&buffers[assembly])?;
            Ok(Compiled {
                vector_registers: statistic(c"VGPRs")?,
                waves: statistic(c"Subgroups per SIMD")?,
                listing: listing.to_string_lossy().into_owned(),
            })
        }
    }

    fn pipeline(&self, wgsl: &str) -> Fallible<vk::Pipeline> {
        let device = &self.device;
        let module =
            naga::front::wgsl::parse_str(wgsl).map_err(|error| error.emit_to_string(wgsl))?;
        let entry = |stage| -> Fallible<CString> {
            let found = module.entry_points.iter().find(|entry| entry.stage == stage);
            Ok(CString::new(found.ok_or("the shader lacks a stage")?.name.as_str())?)
        };
        let (vertex, fragment) =
            (entry(naga::ShaderStage::Vertex)?, entry(naga::ShaderStage::Fragment)?);
        let words = spirv(&module)?;
        // SAFETY: as in `open`. naga has validated the shader, and the layout is read from it.
        unsafe {
            let code = device
                .create_shader_module(&vk::ShaderModuleCreateInfo::default().code(&words), None)?;
            let stages = [
                (vk::ShaderStageFlags::VERTEX, &vertex),
                (vk::ShaderStageFlags::FRAGMENT, &fragment),
            ]
            .map(|(stage, name)| {
                vk::PipelineShaderStageCreateInfo::default().stage(stage).name(name).module(code)
            });
            let set = |bindings: &Vec<_>| {
                let wanted = vk::DescriptorSetLayoutCreateInfo::default().bindings(bindings);
                device.create_descriptor_set_layout(&wanted, None)
            };
            let sets = groups(&module)?.iter().map(set).collect::<Result<Vec<_>, _>>()?;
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

            let buffers = [vk::VertexInputBindingDescription::default().stride(16 * ATTRIBUTES)];
            let attribute = |location| vk::VertexInputAttributeDescription {
                location,
                binding: 0,
                format: vk::Format::R32G32B32A32_SFLOAT,
                offset: 16 * location,
            };
            let attributes: Vec<_> = (0..ATTRIBUTES).map(attribute).collect();
            let input = vk::PipelineVertexInputStateCreateInfo::default()
                .vertex_binding_descriptions(&buffers)
                .vertex_attribute_descriptions(&attributes);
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
            Ok(pipelines.map_err(|(_, error)| error)?[0])
        }
    }
}

/// The bindings of each group, up to the last that the shader declares.
fn groups(module: &naga::Module) -> Fallible<Vec<Vec<vk::DescriptorSetLayoutBinding<'static>>>> {
    let mut groups = Vec::new();
    for (_, variable) in module.global_variables.iter() {
        let Some(naga::ResourceBinding { group, binding }) = variable.binding else { continue };
        let kind = match (variable.space, &module.types[variable.ty].inner) {
            (naga::AddressSpace::Uniform, _) => vk::DescriptorType::UNIFORM_BUFFER,
            (_, naga::TypeInner::Image { .. }) => vk::DescriptorType::SAMPLED_IMAGE,
            (_, naga::TypeInner::Sampler { .. }) => vk::DescriptorType::SAMPLER,
            _ => return Err("the shader binds more than textures, samplers and uniforms".into()),
        };
        groups.resize(groups.len().max(group as usize + 1), Vec::new());
        groups[group as usize].push(
            vk::DescriptorSetLayoutBinding::default()
                .binding(binding)
                .descriptor_type(kind)
                .descriptor_count(1)
                .stage_flags(vk::ShaderStageFlags::ALL_GRAPHICS),
        );
    }
    Ok(groups)
}

/// Without the guards that wgpu adds to a shader that it does not trust.
fn spirv(module: &naga::Module) -> Fallible<Vec<u32>> {
    let info =
        naga::valid::Validator::new(Default::default(), Default::default()).validate(module)?;
    let options = spv::Options {
        force_loop_bounding: false,
        fake_missing_bindings: true,
        ..Default::default()
    };
    Ok(spv::write_vec(module, &info, &options, None)?)
}
