//! The twin of `material/pattern.wgsl`.

use super::lattice::{average, cell_hash, unit};
use crate::material::model::PatternKind;
use crate::maths::{self, fract, reseed, saturate, smoothstep};
use crate::{Noise, Placement, Point};
use anisonoise_shaders::constants::{
    APRON_HEIGHT, APRON_WIDTH, BOWL_RADIUS, BRICK_HEIGHT, CRATER_DEPTH, CRATER_FADE, CRATER_REACH,
    FLOOR_RADIUS, LATTICE_PERIOD, MORTAR, RIM_SHARE, SPOKE_LENGTHS, SPOKES, STAR_INRADIUS,
    STRIPE_RADIUS,
};
use glam::{DVec2, FloatExt, IVec2, Mat2, Vec2, Vec3Swizzles, Vec4, Vec4Swizzles, dvec2, vec2};
use std::f32::consts::{PI, TAU};

pub struct Pattern {
    pub shares: Vec2,
    pub slope: Vec2,
    pub height: f32,
}

pub fn value(shares: Vec2) -> f32 {
    shares.x + 2.0 * shares.y - 1.0
}

fn painted(shares: Vec2) -> Pattern {
    Pattern { shares, slope: Vec2::ZERO, height: value(shares) }
}

fn box_width(spread: Mat2, gradient: Vec2) -> f32 {
    (spread.transpose() * gradient).length().max(1e-4)
}

fn box_step(x: f32, width: f32) -> f32 {
    saturate(x / width + 0.5)
}

fn box_pulse(x: f32, width: f32, duty: f32) -> f32 {
    let integral = |end: f32| end.floor() * duty + fract(end).min(duty);
    (integral(fract(x) + 0.5 * width) - integral(fract(x) - 0.5 * width)) / width
}

/// `count` of them span the rectangle that wraps, if there is one.
fn hash_of(cell: Vec2, count: Option<Vec2>, seed: u32) -> u32 {
    let cell: IVec2 =
        count.map_or(cell.floor(), |count| cell.floor().rem_euclid(count.round())).as_ivec2();
    cell_hash(cell.extend(0), seed)
}

fn brick(p: Vec2, spread: Mat2, period: Option<Vec2>, seed: u32) -> Pattern {
    let row = p.y / BRICK_HEIGHT;
    let width = vec2(box_width(spread, Vec2::X), box_width(spread, Vec2::Y / BRICK_HEIGHT));
    let duty = 1.0 - MORTAR / vec2(1.0, BRICK_HEIGHT);
    let courses = |odd: f32| {
        box_pulse(0.5 * (row - odd), 0.5 * width.y, 0.5 * duty.y)
            * box_pulse(p.x + 0.5 * odd, width.x, duty.x)
    };
    let brick = courses(0.0) + courses(1.0);

    let raised = row + 0.5 * (1.0 - duty.y);
    let place = vec2(p.x + fract(0.5 * raised.floor()) + 0.5 * MORTAR, raised);
    let centred = (place.fract_gl() - 0.5).abs();
    let overlap =
        (centred + 0.5 * width).min(0.5 * duty) - (centred - 0.5 * width).max(-0.5 * duty);
    let inside = (overlap.max(Vec2::ZERO) / width).element_product();
    let tint =
        unit(hash_of(place, period.map(|period| period / vec2(1.0, BRICK_HEIGHT)), seed)) - 0.5;
    painted(0.5 * brick + vec2(-tint, tint) * inside)
}

fn toy_ball(p: Vec2, spread: Mat2) -> Pattern {
    let side = |side: u8| {
        let (sin, cos) = (0.4 * PI * f32::from(side)).sin_cos();
        box_step(STAR_INRADIUS - p.dot(vec2(sin, -cos)), box_width(spread, vec2(sin, -cos)))
    };
    let inside: f32 = (0..5).map(side).sum();
    let radius = p.length().max(1e-6);
    let stripe = box_step(radius - STRIPE_RADIUS, box_width(spread, p / radius));
    painted(vec2(stripe, saturate(inside - 3.0) * (1.0 - stripe)))
}

fn crater_height(radius: f32) -> f32 {
    let wall = saturate((radius.abs() - FLOOR_RADIUS) / (1.0 - FLOOR_RADIUS));
    let apron = saturate((1.0 + APRON_WIDTH - radius.abs()) / APRON_WIDTH);
    CRATER_DEPTH * (wall * wall - 1.0) + APRON_HEIGHT * apron * apron
}

fn crater(p: Vec2, spread: Mat2, period: Option<Vec2>, seed: u32, average: Vec2) -> Pattern {
    let hash = hash_of(p, period, seed);
    let reach = CRATER_REACH[0].lerp(CRATER_REACH[1], unit(hash));
    let jitter = vec2(unit(reseed(hash, 1)), unit(reseed(hash, 2)));
    let offset = p.fract_gl() - (reach + (1.0 - 2.0 * reach) * jitter);
    let rim = RIM_SHARE * reach;
    let radius = (offset.length() / rim).max(1e-6);
    let outward = offset / (radius * rim);
    let width = box_width(spread, outward / rim).max(0.01);
    let bowl = box_step(BOWL_RADIUS - radius, width);
    let slope = (crater_height(radius + 0.5 * width) - crater_height(radius - 0.5 * width)) / width;

    let around = SPOKES * fract(offset.y.atan2(offset.x + 1e-12) / TAU);
    let around_width = box_width(spread, outward.perp() * SPOKES / (TAU * radius * rim));
    let own_length = unit(reseed(hash, 3 + around as i32)).lerp(0.5, saturate(around_width - 0.5));
    let left = saturate(1.0 - (radius - 1.0) / SPOKE_LENGTHS[0].lerp(SPOKE_LENGTHS[1], own_length));
    let spoke = left * box_pulse(around - 0.5 + 0.5 * left, around_width, left);

    let far = smoothstep(
        CRATER_FADE[0],
        CRATER_FADE[1],
        spread.x_axis.length().max(spread.y_axis.length()),
    );
    Pattern {
        shares: vec2(bowl, spoke * (1.0 - bowl)).lerp(average, far),
        slope: (1.0 - far) * slope * outward,
        height: (1.0 - far) * TAU * rim * crater_height(radius),
    }
}

impl PatternKind {
    /// Whether it is laid out in UV, or else in the position's x and y.
    pub fn follows_uvs(self) -> bool {
        match self {
            Self::Brick | Self::Crater => true,
            Self::ToyBall => false,
        }
    }

    /// The body of WGSL's `ani_pattern(noise, at)`.
    pub fn wgsl(self) -> &'static str {
        match self {
            Self::Brick => {
                "ani_brick(ani_uv_cell(noise, at, vec2(1.0, 2.0 * ANI_BRICK_HEIGHT)), noise.seed)"
            }
            Self::ToyBall => "ani_toy_ball(ani_position_cell(noise, at))",
            Self::Crater => "ani_crater(ani_uv_cell(noise, at, vec2(1.0)), noise.seed)",
        }
    }

    /// In xy, the pattern's average shares of its colours, which a distant pixel gets. In zw, the
    /// origin in cells, less whole periods.
    pub fn constants(self, frequency: f32, placement: &Placement) -> Vec4 {
        let in_uv = |cell_size: DVec2| {
            let cells = DVec2::from(placement.uv_origin.unwrap_or_default())
                * f64::from(frequency / placement.uv_density);
            let period = f64::from(LATTICE_PERIOD) * cell_size;
            cells - (cells / period).round() * period
        };
        let (shares, offset) = match self {
            Self::Brick => ([0.0; 2], in_uv(dvec2(1.0, BRICK_HEIGHT.into()))),
            Self::ToyBall => {
                ([0.0; 2], DVec2::from_slice(&placement.position_origin) * f64::from(frequency))
            }
            Self::Crater => (
                average(|at| crater(at.xy(), Mat2::ZERO, None, 0, Vec2::ZERO).shares.into()),
                in_uv(DVec2::ONE),
            ),
        };
        (shares.into(), offset.as_vec2()).into()
    }

    /// Of `noise` it reads the frequency, the seed and the filter.
    pub fn sample(self, constants: Vec4, noise: &Noise, at: &Point) -> Pattern {
        let uniforms = &noise.uniforms;
        let wrap = noise.placement.wrap.map(Vec2::from);
        let in_uv = |unit: Vec2| {
            let cells = Vec2::splat(uniforms.cycles());
            let whole =
                |size: Vec2| (cells * size / unit + 0.501).floor().max(Vec2::ONE) * unit / size;
            (wrap.map_or(cells, whole), at.uv, at.pixel_to_uv)
        };
        let (cells, place, footprint) = match self {
            Self::Brick => in_uv(vec2(1.0, 2.0 * BRICK_HEIGHT)),
            Self::Crater => in_uv(Vec2::ONE),
            Self::ToyBall => {
                let shift = wrap.map(|size| {
                    maths::combine(maths::dual(at.uv_gradients), (at.uv / size).round() * size)
                });
                let [x, y] = at.pixel_to_position.map(|step| step.xy());
                let position = at.position - shift.unwrap_or_default();
                (Vec2::splat(uniforms.frequency), position.xy(), Mat2::from_cols(x, y))
            }
        };
        let (p, period) = (cells * place + constants.zw(), wrap.map(|size| cells * size));
        let spread = Mat2::from_diagonal(12f32.sqrt() * noise.sigma() * cells) * footprint;
        match self {
            Self::Brick => brick(p, spread, period, uniforms.seed),
            Self::ToyBall => toy_ball(p, spread),
            Self::Crater => crater(p, spread, period, uniforms.seed, constants.xy()),
        }
    }
}
