//! Compilers that share no code with naga.

use crate::common::{Folder, Printed};
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs a tool that must be installed and must succeed, and returns its standard output.
pub fn run(
    folder: &Folder,
    program: &str,
    arguments: impl IntoIterator<Item: AsRef<std::ffi::OsStr>>,
) -> Vec<u8> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder.path(""));
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    if !output.status.success() {
        Printed::success(output.clone(), &format!("{command:?}"));
    }
    output.stdout
}

pub fn check_glsl(folder: &Folder, version: &str, stage: &str, source: &str) {
    folder.write("shader.glsl", format!("#version {version}\n{source}"));
    run(folder, "glslangValidator", ["-S", stage, "shader.glsl"]);
}

/// Through SPIR-V to GLSL ES, which Chromium can run.
pub fn hlsl_to_glsl(folder: &Folder, source: &str) -> Vec<u8> {
    folder.write("shader.hlsl", source);
    run(folder, "glslangValidator", "-D -V -S frag -e main shader.hlsl -o shader.spv".split(' '));
    run(folder, "spirv-cross", "--es --version 300 shader.spv".split(' '))
}

/// As C++ against a stand-in for Metal's library, with `arguments` for clang++.
pub fn compile_msl(folder: &Folder, source: &str, arguments: &str) {
    folder.write("shader.cpp", source);
    let flags = "-std=c++17 -Werror -Wno-keyword-macro -fno-lax-vector-conversions -Xclang -cl-single-precision-constant shader.cpp";
    let include = format!("-I{ROOT}/tests/shader");
    run(folder, "clang++", flags.split(' ').chain(arguments.split(' ')).chain([include.as_str()]));
}
