//! Measures the CPU side and the shaders' machine code beside their peers, and prints Markdown tables. `benches/run` calls it.

mod baking;
mod machine_code;
mod meshes;
mod peers;
mod sampling;
mod scaling;
mod sweep;
mod texturing;
mod timing;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["sampling"] => sampling::run(),
        ["sweep", command] => sweep::run(command),
        ["texturing", ref meshes @ ..] => texturing::run(meshes),
        ["machine-code"] => machine_code::run(),
        ["meshes"] => meshes::run(),
        ["baking", python] => baking::run(python),
        ["scaling", command] => scaling::run(command),
        _ => {
            eprintln!(
                "usage: sampling | sweep ANISONOISE | texturing [MESH]... | machine-code | meshes | baking PYTHON | scaling ANISONOISE"
            );
            std::process::exit(2);
        }
    }
}
