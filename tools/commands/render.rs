use super::flags::MaterialFlags;
use super::frames::FrameFlags;
use super::numbers::{number, numbers};
use crate::render::{Channel, Subject};
use crate::scene::{Camera, Scene};
use anisonoise::{Mapping, Model, Object, WeightStage};
use anyhow::{Result, ensure};
use clap::Args;
use glam::DVec3;
use std::path::PathBuf;

/// Draw a mesh file or a built-in scene
#[derive(Args, Debug)]
#[command(after_help = "Example: anisonoise render knot --material magma -o knot.png")]
pub struct Render {
    /// An OBJ, glTF, GLB, STL or PLY file; or plane, trapezoid, sphere, torus, knot, seascape or moonrise
    mesh: PathBuf,
    #[command(flatten)]
    frames: FrameFlags,
    /// Show the material's colour without lighting
    #[arg(long, conflicts_with = "raw")]
    unlit: bool,
    /// Draw the bilinear fetches that each pixel makes on the GPU: a heat map in a .png, and the
    /// count itself in a .exr
    #[arg(long, conflicts_with_all = ["raw", "unlit"])]
    cost: bool,
    /// Which of a glTF's UV sets to use [default: the one that its base colour uses]
    #[arg(long, value_name = "N")]
    uv_set: Option<u32>,
    #[command(flatten)]
    camera: CameraFlags,
    #[command(flatten)]
    material: MaterialFlags,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Camera (+Y is up; the mesh is framed unless --eye is given)")]
struct CameraFlags {
    /// Where the camera is, in the mesh file's units
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = numbers::<3>)]
    eye: Option<[f64; 3]>,
    /// What it looks at [default: the mesh's centre]
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = numbers::<3>)]
    target: Option<[f64; 3]>,
    /// The vertical field of view [default: 35]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = number)]
    fov: Option<f64>,
    /// Turn the camera about its target: to the right, and upwards
    #[arg(long, value_name = "YAW,PITCH", default_value = "0,0", allow_hyphen_values = true, value_parser = numbers::<2>)]
    orbit: [f64; 2],
    /// Turn it this much further over a sequence
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_hyphen_values = true, value_parser = number)]
    turntable: f64,
}

impl CameraFlags {
    fn camera(&self, scene: &Scene, size: crate::picture::Size) -> Result<Camera> {
        ensure!(
            self.fov.is_none_or(|fov| (0.001..=179.0).contains(&fov)),
            "--fov: must be from 0.001 to 179 degrees"
        );
        let bounds = scene.mesh().to_own_units();
        let fitted =
            |point: [f64; 3]| (DVec3::from(point) - DVec3::from(bounds.centre)) / bounds.radius;
        let [eye, target] = [self.eye, self.target].map(|point| point.map(fitted));
        ensure!(
            [eye, target].iter().flatten().all(|point| point.length() < 1e9),
            "--eye and --target must be within 1e9 radii of the mesh"
        );
        let [yaw, pitch] = self.orbit;

        let Some(eye) = eye else {
            return Ok(scene.camera(size, |own| {
                let shift = target.map_or(DVec3::ZERO, |target| target - own.target);
                Camera {
                    eye: own.eye + shift,
                    target: own.target + shift,
                    fov: self.fov.unwrap_or(own.fov),
                }
                .orbited(yaw, pitch)
            }));
        };
        let target = target.unwrap_or(DVec3::ZERO);
        ensure!(
            eye.distance(target) > 1e-12,
            "--eye and --target are the same point, so there is no direction to look in"
        );
        Ok(Camera { eye, target, fov: self.fov.unwrap_or(Camera::DEFAULT.fov) }.orbited(yaw, pitch))
    }
}

impl Render {
    pub fn run(self) -> Result<()> {
        self.frames.check()?;
        let scene = Scene::open(&self.mesh, self.uv_set)?;
        let camera = self.camera.camera(&scene, self.frames.size)?;
        let objects = scene.dress(|own| self.material.shading(own, scene.mesh().to_own_units()))?;
        remark(&scene, &objects[0]);

        let period = objects[0].shading.material().noise.period;
        let channel = match (self.cost, self.unlit) {
            (true, _) => Channel::Cost,
            (_, true) => Channel::Color,
            _ => Channel::Lit,
        };
        self.frames.write(
            Subject::Objects(objects, camera),
            channel,
            period,
            |subject, progress| {
                if let Subject::Objects(_, posed) = subject {
                    *posed = camera.orbited(progress * self.camera.turntable, 0.0);
                }
            },
        )
    }
}

/// Says where the picture is not made the way that the user may expect.
pub(super) fn remark(scene: &Scene, object: &Object) {
    let (material, total) = (object.shading.material(), scene.mesh().triangles.len());
    if object.surface.is_none() {
        let count = scene.mesh().triangles_without_uvs();
        if material.texture.image.is_some() && count > 0 {
            eprintln!("Note: {count} of {total} triangles have no UVs for the material's texture");
        }
        return;
    }
    let projected = material.model == Model::Anisotropic && material.noise.mapping != Mapping::Uv;
    let outcome = if projected {
        "the noise is projected there"
    } else {
        "this material needs them, and is smeared there"
    };
    match object.unmapped_triangles {
        0 => {}
        _ if scene.mesh().triangles_without_uvs() == total && projected => {
            eprintln!(
                "Note: the mesh has no UVs, so the noise is projected onto it; `--tiles volume` needs none"
            )
        }
        count => eprintln!(
            "Note: {count} of {total} triangles have missing or degenerate UVs; {outcome}"
        ),
    }
    if material.noise.weights == WeightStage::Vertex && !object.shading.uses_vertex_weights() {
        eprintln!(
            "Note: weights are computed per pixel; vertices can carry them for up to 5 fractal \
             octaves of `compact`, or 1 of `fine`"
        );
    }
}
