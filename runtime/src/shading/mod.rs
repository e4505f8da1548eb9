//! Materials on the CPU: the twin of `material/shade.wgsl` and `material/images.wgsl`.

mod color;
pub(crate) mod header;
mod image;
pub mod lattice;
mod pattern;
mod probes;
mod shader_data;
mod solid;
mod tables;

pub use image::Image;
pub use shader_data::ShaderData;

use crate::error::require;
use crate::noise::copies::Wrap;
use crate::settings::NEEDS_UVS;
use crate::{
    Error, Filter, Material, Model, Noise, Placement, Point, Sample, Shape, Steering, TileSet,
    Tiling, Weights, maths,
};
use glam::{DVec3, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles};
use std::f32::consts::TAU;
use tables::{Evaluator, Tables};

/// A material's answer for one pixel: WGSL's `AnisoShade`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shade {
    /// Linear, with premultiplied alpha.
    pub color: [f32; 4],
    /// The gradient of the bump's height.
    pub slope: [f32; 3],
    /// Perceptual, as in glTF. Bumps too small to see have been added to it.
    pub roughness: f32,
    /// From 0 for a dielectric to 1 for a metal.
    pub metallic: f32,
    /// The share of the colour that shows without lighting.
    pub emission: f32,
}

impl Shade {
    /// A unit normal, tilted by the slope: WGSL's `aniso_bump`.
    pub fn bump(&self, normal: [f32; 3]) -> [f32; 3] {
        let normal = Vec3::from(normal);
        (normal - Vec3::from(self.slope).reject_from_normalized(normal)).normalize_or(normal).into()
    }
}

/// A material with its tiles and images, ready to evaluate here or in a shader.
///
/// ```
/// use anisonoise::{Material, Point, Shading, TileSet};
///
/// let shading = Shading::new(&TileSet::compact(), &Material::preset("camouflage")?)?;
/// let far_away = Point::flat([0.0, 0.0], [[50.0, 0.0], [0.0, 50.0]]);
/// let [red, green, ..] = shading.shade(&far_away, &shading.sample(&far_away)).color;
/// assert!(green > 0.1 && red > 0.1, "the average of all four colours");
/// # Ok::<(), anisonoise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shading {
    pub(crate) material: Material,
    pub(crate) noise: Noise,
    pub(crate) tables: Tables,
    pub(crate) flow_map: Option<Image>,
    pub(crate) texture: Option<Image>,
}

impl Shading {
    /// For coordinates near the origin whose UV density is about 1.
    pub fn new(tiles: &TileSet, material: &Material) -> Result<Self, Error> {
        Self::placed(tiles, material, &Placement::default())
    }

    /// For any coordinates.
    ///
    /// Every preset works with every tile set: a material that names the set `volume`, and has
    /// settings that only a volume has, gets that set in place of a surface one. The set in use is
    /// `self.noise().tiles()`.
    pub fn placed(
        tiles: &TileSet,
        material: &Material,
        placement: &Placement,
    ) -> Result<Self, Error> {
        material.validate()?;
        let mut settings = material.noise;
        settings.gradient |= material.finish.bump != 0.0;
        let mut tiles = tiles.clone();
        if material.model != Model::Anisotropic {
            (settings.tiling, settings.weights) = (Tiling::Periodic, Default::default());
            settings = settings.suited_to(&tiles);
        } else if tiles.is_volume() {
            require(material.steering.map.is_none(), "steering.map", NEEDS_UVS)?;
        } else if settings != settings.suited_to(&tiles)
            && material.tiles.as_deref() == Some("volume")
        {
            tiles = TileSet::volume();
        }
        let steering =
            material.steering.map.as_ref().map_or(material.steering.constant(), |_| Steering::NONE);
        let mut noise = Noise::steered(&tiles, &settings, placement, steering)?;
        noise.is_animated |= material.color.swell != 0.0;
        let tables = Tables::new(material, placement);
        let climbs = tables.quadric[2].xy() != Vec2::ZERO && !material.model.is_pattern();
        require(
            placement.wrap.is_none() || material.color.repeat || !climbs,
            "wrap",
            "cannot join the two ends of the ramp in `quadric.linear`; set `color.repeat`, or remove the ramp",
        )?;
        Ok(Self { material: material.clone(), noise, tables, flow_map: None, texture: None })
    }

    /// With the image that the material's `steering.map` names. A volume cannot follow one.
    pub fn with_flow_map(self, image: Image) -> Self {
        Self { flow_map: Some(image), ..self }
    }

    /// With the image that the material's `texture.image` names.
    pub fn with_texture(self, image: Image) -> Self {
        Self { texture: Some(image), ..self }
    }

    /// The same material, tiles and images, for other coordinates.
    pub fn with_placement(&self, placement: &Placement) -> Result<Self, Error> {
        self.rebuilt(self.noise.tiles(), &self.material, placement)
    }

    /// With the same images and time.
    pub(crate) fn rebuilt(
        &self,
        tiles: &TileSet,
        material: &Material,
        placement: &Placement,
    ) -> Result<Self, Error> {
        let (flow_map, texture) = (self.flow_map.clone(), self.texture.clone());
        let mut shading = Self { flow_map, texture, ..Self::placed(tiles, material, placement)? };
        shading.set_time(self.noise.seconds());
        Ok(shading)
    }

    /// Whether its noise is laid out in UV. If not, a position is all that it needs, and a mesh
    /// needs no preparation.
    pub fn follows_uvs(&self) -> bool {
        match self.tables.evaluator {
            Evaluator::Tiles => !self.noise.tiles().is_volume(),
            Evaluator::Solid(_) => false,
            Evaluator::Pattern(kind) => kind.follows_uvs(),
        }
    }

    /// The material.
    pub fn material(&self) -> &Material {
        &self.material
    }

    /// The material's anisotropic noise.
    pub fn noise(&self) -> &Noise {
        &self.noise
    }

    /// Moves the animation to a time in seconds.
    pub fn set_time(&mut self, seconds: f64) {
        self.noise.set_time(seconds);
    }

    /// The material's constant steering: WGSL's `aniso_steering`. An [`Object`](crate::Object) applies
    /// it to its points. Otherwise pass it to [`Vertex::frame`](crate::Vertex::frame) on a mesh, or
    /// to [`Point::steered`] on a plane. A volume applies it by itself, and leaves the caller none.
    pub fn steering(&self) -> Steering {
        if self.flow_map.is_some() || self.noise.tiles().is_volume() {
            return Steering::NONE;
        }
        self.material.steering.constant()
    }

    /// The material's noise, whichever model it has: WGSL's `aniso_material_noise`.
    pub fn sample(&self, point: &Point) -> Sample {
        let (noise, tables) = (&self.noise, &self.tables);
        match tables.evaluator {
            Evaluator::Tiles => noise.sample(&self.centred(self.follow_flow(point))),
            Evaluator::Solid(lattice) => {
                lattice.sample(&self.material, &tables.terms, noise, point)
            }
            Evaluator::Pattern(kind) => {
                let shares = kind.sample(tables.palette[3], noise, point).shares;
                Sample { value: pattern::value(shares), ..Sample::default() }
            }
        }
    }

    /// The material's height: WGSL's `aniso_height`. It is the value of [`Self::sample`], except that
    /// craters have a relief. Times `bump / (2π · frequency)`, it is a length on the surface.
    pub fn height(&self, point: &Point) -> f32 {
        match self.tables.evaluator {
            Evaluator::Pattern(kind) => {
                kind.sample(self.tables.palette[3], &self.noise, point).height
            }
            _ => self.sample(point).value,
        }
    }

    /// Whether [`Self::weighted_sample`] reads its weights; see [`Noise::uses_vertex_weights`].
    /// A flow map rules them out, and so do probes.
    pub fn uses_vertex_weights(&self) -> bool {
        self.flow_map.is_none()
            && self.material.noise.probes == 1
            && self.noise.uses_vertex_weights()
    }

    /// The same as [`Self::sample`], from interpolated [`Noise::weights`].
    pub fn weighted_sample(&self, point: &Point, weights: &Weights) -> Sample {
        if self.uses_vertex_weights() {
            self.noise.weighted_sample(&self.centred(*point), weights)
        } else {
            self.sample(point)
        }
    }

    /// The material at a point, from its noise there: WGSL's `aniso_shade`.
    pub fn shade(&self, point: &Point, noise: &Sample) -> Shade {
        let [bump, roughness, metallic, emission] = self.tables.finish.to_array();
        let uniforms = &self.noise.uniforms;
        let (color, slope, roughness) = if let Evaluator::Pattern(kind) = self.tables.evaluator {
            let [first, middle, last, constants] = self.tables.palette;
            let pattern = kind.sample(constants, &self.noise, point);
            let color =
                first + pattern.shares.x * (middle - first) + pattern.shares.y * (last - first);
            (
                color,
                maths::combine(point.uv_gradients, pattern.slope) * (bump / uniforms.uv_density),
                roughness,
            )
        } else {
            let height = bump / (TAU * uniforms.frequency);
            let alpha_squared = roughness.powi(4) + height * height * noise.slope_variance;
            (
                self.mapped_color(point, noise),
                height * Vec3::from(noise.gradient),
                alpha_squared.min(1.0).sqrt().sqrt(),
            )
        };
        let color =
            self.texture.as_ref().map_or(color, |image| self.displaced_color(image, point, noise));
        Shade { color: color.into(), slope: slope.into(), roughness, metallic, emission }
    }

    /// Its value, and its gradient.
    fn quadric(&self, at: &Point) -> (f32, Vec3) {
        let [squares, products, ramp] = self.tables.quadric;
        let (form, ramp) = (maths::symmetric(squares.xyz(), 0.5 * products.xyz()), ramp.xyz());
        let position = self.material.solid.quantised(at.position);
        let Some(Wrap { place, sides }) = self.noise.wrap(at) else {
            let half_gradient = form * position;
            return ((half_gradient + ramp).dot(position) + squares.w, 2.0 * half_gradient + ramp);
        };
        let angle = TAU * place.fract_gl();
        let swung = position + maths::combine(sides, angle.map(f32::sin) / TAU - place);
        let rise = maths::project(sides, ramp);
        let (tilt, curved) = ((rise + 0.501).floor() - rise, 2.0 * (form * swung));
        let correction = maths::project(sides, curved) * (angle.map(f32::cos) - 1.0) + tilt;
        (
            0.5 * curved.dot(swung) + ramp.dot(position) + tilt.dot(place) + squares.w,
            curved + ramp + maths::combine(at.uv_gradients, correction / self.noise.uniforms.wrap),
        )
    }

    fn amplitude(&self) -> f32 {
        let (uniforms, swell) = (&self.noise.uniforms, self.tables.swell);
        let past = uniforms.distance_at_epoch(Vec3::splat(swell.x));
        let phase = past.fraction.x + swell.x * uniforms.time;
        let side = (past.whole.x as f32 + phase).signum();
        self.tables.quadric[1].w + side * (phase - phase.round()).abs() * swell.y
    }

    fn mapped_color(&self, at: &Point, noise: &Sample) -> Vec4 {
        let ((quadric, gradient), amplitude) = (self.quadric(at), self.amplitude());

        let follows_gradient = self.material.noise.shape == Shape::Fractal;
        let shared = f32::from(follows_gradient) * amplitude * Vec3::from(noise.gradient);
        let variance = amplitude * amplitude * noise.variance
            + self.noise.pixel_variance(at, gradient + shared)
            - self.noise.pixel_variance(at, shared);
        self.tables.colors.color(quadric + amplitude * noise.value, variance.max(0.0).sqrt())
    }

    fn centred(&self, at: Point) -> Point {
        Point { position: at.position - self.centre(), ..at }
    }

    /// Zero if the projections have origins of their own instead.
    fn centre(&self) -> Vec3 {
        let on_mesh = self.noise.placement.on_mesh;
        if on_mesh.uv_shift.is_some() { Vec3::ZERO } else { DVec3::from(on_mesh.centre).as_vec3() }
    }

    fn follow_flow(&self, at: &Point) -> Point {
        let Some(map) = &self.flow_map else { return *at };
        let flow = 2.0 * map.trilinear(at.uv + self.tables.image_uv.xy(), 0.0).xyz() - 1.0;
        let strength = self.tables.images.x.powf(flow.xy().length().min(1.0));
        at.steered(flow.xy().into(), strength, (self.tables.images.y * flow.z).exp2())
    }

    fn displaced_color(&self, image: &Image, at: &Point, noise: &Sample) -> Vec4 {
        let displacement = self.tables.images.zw();
        let [x, y, moved] = [at.pixel_to_uv.x_axis, at.pixel_to_uv.y_axis, displacement]
            .map(|step| (step * image.size()).length_squared());
        let variance = self.noise.sigma().powi(2) * x.max(y) + noise.variance * moved;
        let level = f32::from(self.material.noise.filter != Filter::None)
            * 0.5
            * (4.0 * variance).max(1.0).log2();
        let uv = at.uv + self.tables.image_uv.xy() + displacement * noise.value;
        image.trilinear(uv.with_y(uv.y * self.tables.image_uv.z), level)
    }
}
