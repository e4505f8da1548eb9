//! Bakes to files, for the command and for the editor.

use crate::output;
use anisonoise::{Error, Mesh, Shading};
use anisonoise_bake::{Options, Report, bake_with_progress};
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

/// Writes a GLB file, and copies of its textures into the folder `maps`.
pub fn to_file(
    mesh: &Mesh,
    shading: &Shading,
    options: Options,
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
    let bar = output::progress("Baking", options.size.into());
    let options = options.name(stem.to_string_lossy());
    let baked =
        bake_with_progress(mesh, shading, &options, || bar.inc(1)).map_err(
            |error| match error {
                Error::Setting { key: key @ ("size" | "atlas"), problem, .. } => {
                    anyhow!("--{key} {problem}")
                }
                error => error.into(),
            },
        )?;

    let mut files = vec![(path.to_owned(), &baked.glb)];
    for (folder, map) in
        maps.iter().flat_map(|folder| baked.maps.iter().map(move |map| (folder, map)))
    {
        let mut name = stem.to_owned();
        name.push(format!("-{}.png", map.name));
        files.push((folder.join(name), &map.png));
    }
    files.iter().try_for_each(|(path, bytes)| output::write(path, bytes))?;
    let files = files.iter().map(|(path, _)| path.display().to_string()).collect();
    Ok(Written { report: baked.report, files })
}
