use crate::picture::Size;
use anisonoise::Mesh;
use glam::{DMat3, DMat4, DQuat, DVec2, DVec3, Vec3};

/// The share of the picture that a framed mesh spans.
const FILL: f64 = 0.92;

/// A perspective camera with +Y up, in a mesh's fitted space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub eye: DVec3,
    pub target: DVec3,
    /// Vertical, in degrees.
    pub fov: f64,
}

impl Camera {
    /// From the front, a little to the right and above.
    pub const DEFAULT: Self =
        Self { eye: DVec3::new(1.9, 1.2, 2.7), target: DVec3::ZERO, fov: 35.0 };

    /// Turned about the target by degrees: to the right, and upwards.
    pub fn orbited(self, yaw: f64, pitch: f64) -> Self {
        let offset = self.eye - self.target;
        let elevation = (offset.y / offset.length()).asin().to_degrees();
        let pitch =
            if pitch == 0.0 { 0.0 } else { (elevation + pitch).clamp(-89.0, 89.0) - elevation };
        let turn = DQuat::from_rotation_y(yaw.to_radians())
            * DQuat::from_axis_angle(self.axes().x_axis, -pitch.to_radians());
        Self { eye: self.target + turn * offset, ..self }
    }

    /// With its distance from the target divided by `factor`.
    pub fn zoomed(self, factor: f64) -> Self {
        let distance = (self.eye.distance(self.target) / factor).clamp(1e-3, 1e3);
        Self { eye: self.target + distance * self.axes().z_axis, ..self }
    }

    /// Moved sideways, so that its target shifts right and up by shares of the picture's height.
    pub fn panned(self, shift: DVec2) -> Self {
        let height = self.height_at(self.eye.distance(self.target));
        let step = self.axes() * (-height * shift).extend(0.0);
        Self { eye: self.eye + step, target: self.target + step, ..self }
    }

    /// How much the picture's height takes in at a depth.
    pub fn height_at(&self, depth: f64) -> f64 {
        2.0 * depth * (0.5 * self.fov.to_radians()).tan()
    }

    /// The line of sight, per unit of depth, at shares of the picture's height right of its centre
    /// and above it.
    pub fn sight(&self, place: DVec2) -> DVec3 {
        self.axes() * (place * self.height_at(1.0)).extend(-1.0)
    }

    /// Moved along its line of sight until the mesh just fits.
    pub fn framing(self, mesh: &Mesh, size: Size) -> Self {
        let axes = self.axes();
        let vertical = FILL * (0.5 * self.fov.to_radians()).tan();
        let horizontal = vertical * f64::from(size.width) / f64::from(size.height);
        let distance_for = |position: &[f32; 3]| {
            let local = axes.transpose() * (Vec3::from(*position).as_dvec3() - self.target);
            local.z + (local.x.abs() / horizontal).max(local.y.abs() / vertical).max(0.05)
        };
        let distance = mesh.positions.iter().map(distance_for).fold(0.05, f64::max);
        Self { eye: self.target + distance * axes.z_axis, ..self }
    }

    /// Right, up and backwards.
    pub fn axes(&self) -> DMat3 {
        let back = (self.eye - self.target).normalize();
        // Straight up or down, +Y cannot be up.
        let right = DVec3::Y.cross(back).try_normalize().unwrap_or(DVec3::X);
        DMat3::from_cols(right, back.cross(right), back)
    }

    /// Depth is 1 at the near plane and 0 at infinity, which keeps it precise at any range.
    pub fn to_clip(self, size: Size) -> DMat4 {
        let near = 1e-4 * self.eye.distance(self.target).min(1.0);
        let aspect = f64::from(size.width) / f64::from(size.height);
        DMat4::perspective_infinite_reverse_rh(self.fov.to_radians(), aspect, near)
            * DMat4::from_mat3(self.axes().transpose())
            * DMat4::from_translation(-self.eye)
    }
}
