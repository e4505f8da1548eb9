//! Materials on the CPU: the twin of `material/shade.wgsl` and `material/images.wgsl`.

mod bulk;
mod color;
pub(crate) mod header;
mod image;
pub mod lattice;
mod pattern;
mod probes;
mod shader_data;
mod solid;
mod tables;

pub use bulk::GridShading;
pub use image::Image;
pub use shader_data::ShaderData;

use crate::error::require;
use crate::lanes::{self, LanePoint, LaneSample, Real, Real3, Real4, Simd, simd};
use crate::noise::Needs;
use crate::noise::copies::Wrap;
use crate::noise::surface::vertex_weights::LaneWeights;
use crate::settings::NEEDS_UVS;
use crate::{
    Error, Filter, Material, Model, Noise, Placement, Point, Sample, Shape, Steering, TileSet,
    Tiling, maths,
};
use glam::{DVec3, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles};
use std::f32::consts::TAU;
use tables::{Evaluator, Tables};

/// A material's colour and finish, averaged over one pixel: WGSL's `AnisoShade`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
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

/// What differs from lane to lane of a [`Shade`].
struct LaneShade<S: Simd> {
    color: Real4<S>,
    slope: Real3<S>,
    roughness: Real<S>,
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

    #[simd]
    fn sample_lanes<S: Simd>(
        &self,
        at: &LanePoint<S>,
        weights: Option<&LaneWeights<S>>,
        needs: Needs,
    ) -> LaneSample<S> {
        let (noise, tables) = (&self.noise, &self.tables);
        match tables.evaluator {
            Evaluator::Tiles if self.flow_map.is_none() && self.centre() == Vec3::ZERO => {
                noise.sample_lanes(at, weights, needs)
            }
            Evaluator::Tiles => {
                let mut moved = LanePoint { position: at.position - self.centre(), ..*at };
                if let Some(map) = &self.flow_map {
                    moved.frame = at.each_frame(|point| self.follow_flow(map, point).frame);
                }
                noise.sample_lanes(&moved, weights, needs)
            }
            Evaluator::Solid(lattice) => lattice.sample(at, &self.material, &tables.terms, noise),
            Evaluator::Pattern(kind) => LaneSample::plain(at.each_lane(|lane| {
                [pattern::value(kind.sample(tables.palette[3], noise, &at.lane(lane)).shares)]
            })),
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

    #[simd]
    fn shade_lanes<S: Simd>(&self, at: &LanePoint<S>, noise: &LaneSample<S>) -> LaneShade<S> {
        let ([bump, roughness, ..], uniforms) =
            (self.tables.finish.to_array(), &self.noise.uniforms);
        let mut shade = if let Evaluator::Pattern(kind) = self.tables.evaluator {
            let [first, middle, last, constants] = self.tables.palette;
            let found = at.each_lane(|lane| {
                let pattern = kind.sample(constants, &self.noise, &at.lane(lane));
                Vec4::from((pattern.shares, pattern.slope)).into()
            });
            LaneShade {
                color: found.at(0).repeat() * (middle - first)
                    + first
                    + found.at(1).repeat() * (last - first),
                slope: lanes::combine(at.uv_gradients, found.pick([2, 3]))
                    * (bump / uniforms.uv_density),
                roughness: noise.value.like(roughness),
            }
        } else {
            let height = bump / (TAU * uniforms.frequency);
            let alpha_squared = roughness.powi(4) + height * height * noise.slope_variance;
            LaneShade {
                color: self.mapped_color(at, noise),
                slope: height * noise.gradient,
                roughness: alpha_squared.min(1.0).sqrt().sqrt(),
            }
        };
        if let Some(image) = &self.texture {
            shade.color = at.each_lane(|lane| {
                self.displaced_color(image, &at.lane(lane), &noise.lane(lane)).into()
            });
        }
        shade
    }

    /// Its value, and its gradient.
    #[inline(always)]
    fn quadric<S: Simd>(&self, at: &LanePoint<S>) -> (Real<S>, Real3<S>) {
        let [squares, products, ramp] = self.tables.quadric;
        let (form, ramp) =
            (maths::symmetric(squares.xyz(), 0.5 * products.xyz()), at.position.like(ramp.xyz()));
        let position = solid::quantised(at.position, &self.material);
        let Some(Wrap { place, sides }) = self.noise.wrap(at) else {
            let half_gradient = lanes::transform(position, &form);
            return ((half_gradient + ramp).dot(position) + squares.w, 2.0 * half_gradient + ramp);
        };
        let (sine, cosine) = (lanes::sine(place.fract()), lanes::sine(place.fract() + 0.25));
        let swung = position + lanes::combine(sides, sine / TAU - place);
        let rise = lanes::project(sides, ramp);
        let (tilt, curved) = ((rise + 0.501).floor() - rise, 2.0 * lanes::transform(swung, &form));
        let correction = lanes::project(sides, curved) * (cosine - 1.0) + tilt;
        (
            0.5 * curved.dot(swung) + ramp.dot(position) + tilt.dot(place) + squares.w,
            curved + ramp + lanes::combine(at.uv_gradients, correction / self.noise.uniforms.wrap),
        )
    }

    fn amplitude(&self) -> f32 {
        let (uniforms, swell) = (&self.noise.uniforms, self.tables.swell);
        let past = uniforms.distance_at_epoch(Vec3::splat(swell.x));
        let phase = past.fraction.x + swell.x * uniforms.time;
        let side = (past.whole.x as f32 + phase).signum();
        self.tables.quadric[1].w + side * (phase - phase.round()).abs() * swell.y
    }

    #[inline(always)]
    fn mapped_color<S: Simd>(&self, at: &LanePoint<S>, noise: &LaneSample<S>) -> Real4<S> {
        let ((quadric, gradient), amplitude) = (self.quadric(at), self.amplitude());

        let follows_gradient = self.material.noise.shape == Shape::Fractal;
        let shared = f32::from(follows_gradient) * amplitude * noise.gradient;
        let variance = amplitude * amplitude * noise.variance
            + self.noise.pixel_variance(at, gradient + shared)
            - self.noise.pixel_variance(at, shared);
        self.tables.colors.color(at, quadric + amplitude * noise.value, variance.max(0.0).sqrt())
    }

    /// Zero if the projections have origins of their own instead.
    fn centre(&self) -> Vec3 {
        let on_mesh = self.noise.placement.on_mesh;
        if on_mesh.uv_shift.is_some() { Vec3::ZERO } else { DVec3::from(on_mesh.centre).as_vec3() }
    }

    fn follow_flow(&self, map: &Image, at: &Point) -> Point {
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
