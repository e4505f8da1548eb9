//! WGSL's `AnisoNoise`.

use crate::maths::hash;
use crate::wgsl;
use crate::wgsl::Literal;
use crate::{Placement, Settings, Steering};
use bytemuck::{Pod, Zeroable};
use glam::{DVec2, IVec2, UVec3, Vec2, Vec3};
use std::mem::offset_of;

/// Without a loop, patterns repeat after as many as an `f32` phase can still tell apart.
const MOST_GENERATIONS: u32 = 1 << 16;

/// Declares the struct, and lists its fields for WGSL.
macro_rules! uniforms {
    ($($field:ident: $type:ty,)+) => {
        #[derive(Clone, Copy, Debug, Pod, Zeroable)]
        #[repr(C)]
        pub(crate) struct Uniforms {
            $(pub $field: $type,)+
        }

        impl Uniforms {
            /// Each field's name, its offset in bytes, and its value.
            fn fields(&self) -> Vec<(&'static str, usize, &dyn Literal)> {
                vec![$((stringify!($field), offset_of!(Self, $field), &self.$field)),+]
            }
        }
    };
}

uniforms! {
    frequency: f32,
    persistence: f32,
    octaves: i32,
    seed: u32,
    sigma: f32,
    uv_density: f32,
    time: f32,
    evolve: f32,
    scroll: Vec2,
    wrap: Vec2,
    origin_tiles: IVec2,
    origin_fraction: Vec2,
    generations: u32,
    // A surface set's shader ends the struct here.
    lacunarity: f32,
    warp: f32,
    warp_frequency: f32,
    steering_direction: Vec3,
    steering_strength: f32,
    origin_periods: UVec3,
    warp_octaves: i32,
    origin_remainder: Vec3,
    // Only a shader that is printed as `long_running` has this, after either kind's last field.
    epoch: i32,
}

impl Uniforms {
    pub fn new(
        settings: &Settings,
        placement: &Placement,
        steering: Steering,
        tile_cycles: f32,
    ) -> Self {
        // With no `..`, a new setting does not compile until it has a place.
        let Settings {
            frequency,
            octaves,
            lacunarity,
            persistence,
            seed,
            warp,
            warp_frequency,
            warp_octaves,
            sigma,
            scroll,
            evolve,
            period,
            // The shader reads this from `ani_material`.
            probes: _,
            // These are constants in the shader; see header.rs.
            smooth: _,
            shape: _,
            filter: _,
            fit: _,
            prewarp: _,
            tiling: _,
            mapping: _,
            weights: _,
            gradient: _,
        } = *settings;
        let (evolve, generations) = match period {
            // Fading a pattern into itself would raise the contrast midway, so a loop has at least
            // two.
            Some(period) if settings.is_animated() => {
                let count = (evolve * period).round().clamp(2.0, MOST_GENERATIONS as f32);
                (count / period, count as u32)
            }
            _ => (evolve, MOST_GENERATIONS),
        };
        let cycles = f64::from(frequency / placement.uv_density);
        let origin =
            DVec2::from(placement.uv_origin.unwrap_or_default()) * cycles / f64::from(tile_cycles);
        let whole = origin.round();
        Self {
            frequency,
            persistence,
            octaves: octaves as i32,
            seed: hash(seed as u32 ^ hash((seed >> 32) as u32)),
            sigma,
            uv_density: placement.uv_density,
            time: 0.0,
            evolve,
            scroll: scroll.into(),
            wrap: placement.wrap.unwrap_or([1.0; 2]).into(),
            origin_tiles: whole.rem_euclid(DVec2::splat(2f64.powi(32))).as_uvec2().as_ivec2(),
            origin_fraction: (origin - whole).as_vec2(),
            generations,
            lacunarity,
            warp,
            warp_frequency,
            steering_direction: steering.direction.into(),
            steering_strength: steering.strength,
            origin_periods: UVec3::ZERO,
            warp_octaves: warp_octaves as i32,
            origin_remainder: Vec3::ZERO,
            epoch: 0,
        }
    }

    /// Cycles of scale 0 in one UV unit.
    pub fn cycles(&self) -> f32 {
        self.frequency / self.uv_density
    }

    /// The fields that a volume's shader has, or a surface set's.
    fn fields_for(&self, volume: bool, epoch: bool) -> Vec<(&'static str, usize, &dyn Literal)> {
        let mut fields = self.fields();
        fields.retain(|&(name, offset, _)| match name {
            "epoch" => epoch,
            _ => volume || offset < offset_of!(Self, lacunarity),
        });
        fields
    }

    pub fn wgsl(&self, volume: bool, epoch: bool) -> String {
        let fields =
            self.fields_for(volume, epoch).into_iter().map(|(name, _, value)| (name, value));
        wgsl::construct("AnisoNoise", &fields.collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Noise, Settings, TileSet};

    #[test]
    fn each_field_lies_where_the_shader_reads_it() {
        for tiles in [TileSet::compact(), TileSet::volume()] {
            let noise = Noise::new(&tiles, &Settings::default()).unwrap();
            let module = naga::front::wgsl::parse_str(&noise.wgsl()).unwrap();
            let mut types = module.types.iter().map(|(_, declared)| declared);
            let declared = types.find(|declared| declared.name.as_deref() == Some("AnisoNoise"));
            let naga::TypeInner::Struct { members, .. } = &declared.unwrap().inner else {
                panic!()
            };
            let theirs =
                members.iter().map(|field| (field.name.as_deref().unwrap(), field.offset as usize));
            let ours = noise.uniforms.fields_for(tiles.is_volume(), false);
            assert_eq!(
                theirs.collect::<Vec<_>>(),
                ours.iter().map(|field| (field.0, field.1)).collect::<Vec<_>>()
            );
        }
    }
}
