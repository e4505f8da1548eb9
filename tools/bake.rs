//! Bakes to files, for the command and for the editor.

use crate::render::{Backend, BackendChoice, note_fallback};
use crate::{output, scene};
use anisonoise::{Error, Shading};
use anisonoise_bake::{Baked, MeshFile, Options, Report, bake_with_progress};
use anyhow::{Result, anyhow, ensure};
use std::path::Path;

#[derive(serde::Serialize)]
pub struct Written {
    #[serde(flatten)]
    report: Report,
    /// The GLB, and then any maps.
    files: Vec<String>,
}

impl std::fmt::Display for Written {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}\nWrote           {}", self.report, self.files.join(", "))
    }
}

impl Written {
    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.report.notes.iter().map(|note| format!("Note: {note}"))
    }
}

pub fn open(path: &Path, uv_set: Option<u32>) -> Result<MeshFile> {
    scene::protect(path);
    Ok(uv_set.map_or_else(|| MeshFile::open(path), |set| MeshFile::open_uv_set(path, set))?)
}

/// Writes a GLB file, and copies of its textures into the folder `maps`.
pub fn to_file(
    model: &MeshFile,
    shading: &Shading,
    options: Options,
    backend: BackendChoice,
    path: &Path,
    maps: Option<&Path>,
) -> Result<Written> {
    ensure!(
        output::extension(path) == "glb",
        "cannot write {}: a baked mesh's name must end in .glb",
        path.display()
    );
    output::prepare(path)?;
    maps.map(output::create_folder).transpose()?;

    let stem = path.file_stem().unwrap_or_default();
    let baked = bake_on(backend, model, shading, options.name(stem.to_string_lossy()))?;

    let mut files = vec![(path.to_owned(), &baked.glb)];
    for (folder, map) in
        maps.iter().flat_map(|folder| baked.maps.iter().map(move |map| (folder, map)))
    {
        let mut name = stem.to_owned();
        name.push(format!("-{}.png", map.name));
        files.push((folder.join(name), &map.png));
    }
    files.iter().try_for_each(|(path, _)| output::prepare(path))?;
    files.iter().try_for_each(|(path, bytes)| output::write(path, bytes))?;
    let files = files.iter().map(|(path, _)| path.display().to_string()).collect();
    Ok(Written { report: baked.report, files })
}

/// With `auto`, a GPU that fails gives way to the CPU.
fn bake_on(
    choice: BackendChoice,
    model: &MeshFile,
    shading: &Shading,
    options: Options,
) -> Result<Baked> {
    let bake = |options: &Options| {
        let bar = output::progress("Baking", options.size.map(u64::from).iter().product());
        bake_with_progress(model, shading, options, |texels| bar.inc(texels as u64))
    };
    let result = match Backend::open(choice)? {
        Backend::Cpu => bake(&options),
        Backend::Gpu(gpu) => {
            let attempt = gpu.checked(|| bake(&options.clone().gpu(&gpu.device, &gpu.queue)));
            let attempt = attempt.and_then(|result| match result {
                Err(Error::Setting { key: "gpu", problem, .. }) => {
                    Err(anyhow!("the GPU {problem}"))
                }
                result => Ok(result),
            });
            match attempt {
                Err(error) if choice == BackendChoice::Auto => {
                    note_fallback(&error);
                    bake(&options)
                }
                attempt => attempt?,
            }
        }
    };
    result.map_err(|error| match error {
        Error::Setting { key: key @ ("size" | "atlas" | "only"), problem, .. } => {
            anyhow!("--{key} {problem}")
        }
        error => error.into(),
    })
}
