//! Embeds the model that build.rs baked. The program itself does not depend on anisonoise.

const MODEL: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/nut.glb"));

fn main() -> std::io::Result<()> {
    // A game would give it to its glTF loader.
    let path = std::env::args_os().nth(1).unwrap_or("nut.glb".into());
    std::fs::write(&path, MODEL)?;
    println!("Wrote {}", path.display());
    Ok(())
}
