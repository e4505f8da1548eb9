//! GLSL ES 3.00, which is also GLSL 3.30 once it has no `#version` line.

use super::listing::Listing;
use super::support::{empty_entry_point, replace, validate};
use crate::Error;
use naga::back::glsl::{Options, PipelineOptions, Version, Writer};
use naga::valid::ShaderStages;

pub fn write(mut module: naga::Module) -> Result<Listing, Error> {
    let main = empty_entry_point();
    let pipeline = PipelineOptions {
        shader_stage: main.stage,
        entry_point: main.name.clone(),
        multiview: None,
    };
    module.entry_points.push(main);
    let info = validate(&module)?;
    let options = Options { version: Version::new_gles(300), ..Options::default() };
    let mut text = String::new();
    Writer::new(&mut text, &module, &info, &options, &pipeline, Default::default())
        .and_then(|mut writer| writer.write())
        .map_err(Error::new)?;

    // GLSL refuses a derivative outside a fragment shader even in a function that is never called.
    let fragment_only: Vec<_> = (module.functions.iter())
        .filter(|&(handle, _)| !info[handle].available_stages.contains(ShaderStages::VERTEX))
        .filter_map(|(_, function)| function.name.as_ref())
        .collect();
    let mut listing = Listing::parse(&replace(&text, r"^#version .*", ""));
    listing.items.retain(|item| item.name != pipeline.entry_point);
    for function in listing.functions().filter(|function| fragment_only.contains(&&function.name)) {
        function.text = format!("#ifndef ANISO_NO_DERIVATIVES\n{}#endif\n", function.text);
    }
    Ok(listing)
}
