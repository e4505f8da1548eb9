//! Times the CPU side beside its peers, and prints Markdown tables. `benches/run` calls it.

mod baking;
mod meshes;
mod sampling;
mod scaling;
mod timing;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["sampling"] => sampling::run(),
        ["meshes"] => meshes::run(),
        ["baking", python] => baking::run(python),
        ["scaling", command] => scaling::run(command),
        _ => {
            eprintln!("usage: sampling | meshes | baking PYTHON | scaling ANISONOISE");
            std::process::exit(2);
        }
    }
}
