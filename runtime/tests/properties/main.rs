//! What the noise promises, measured on the CPU twin. `twins` holds the shaders to the same values.

mod animation;
mod cover;
mod filtering;
mod material_files;
mod materials;
mod measure;
mod meshes;
mod objects;
mod patches;
mod probes;
mod seams;
mod smoothness;
mod solids;
mod uniformity;
mod volume_filtering;
mod volumes;
