//! The twin of `material/pattern.wgsl`.

use super::Shading;
use super::lattice::{cell_hash, unit};
use crate::maths::{fract, reseed, saturate, smoothstep};
use crate::{Model, Point};
use glam::{FloatExt, IVec2, Mat2, Vec2, Vec3Swizzles, Vec4Swizzles, vec2};
use std::f32::consts::{PI, TAU};

pub const BRICK_HEIGHT: f32 = 0.4;
const MORTAR: f32 = 0.05;
const STAR_INRADIUS: f32 = 0.2;
const STRIPE_RADIUS: f32 = 0.95;
const SPOKES: f32 = 23.0;

pub struct Pattern {
    pub shares: Vec2,
    pub slope: Vec2,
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

fn hash_of(cell: Vec2, seed: u32) -> u32 {
    let cell: IVec2 = cell.floor().as_ivec2();
    cell_hash(cell.extend(0), seed)
}

fn brick(p: Vec2, spread: Mat2, seed: u32) -> Pattern {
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
    let tint = unit(hash_of(place, seed)) - 0.5;
    Pattern { shares: 0.5 * brick + vec2(-tint, tint) * inside, slope: Vec2::ZERO }
}

fn toy_ball(p: Vec2, spread: Mat2) -> Pattern {
    let side = |side: u8| {
        let (sin, cos) = (0.4 * PI * f32::from(side)).sin_cos();
        box_step(STAR_INRADIUS - p.dot(vec2(sin, -cos)), box_width(spread, vec2(sin, -cos)))
    };
    let inside: f32 = (0..5).map(side).sum();
    let radius = p.length().max(1e-6);
    let stripe = box_step(radius - STRIPE_RADIUS, box_width(spread, p / radius));
    Pattern { shares: vec2(stripe, saturate(inside - 3.0) * (1.0 - stripe)), slope: Vec2::ZERO }
}

fn crater_height(radius: f32) -> f32 {
    let wall = saturate((radius.abs() - 0.5) / 0.5);
    let apron = saturate((1.6 - radius.abs()) / 0.6);
    0.3 * (wall * wall - 1.0) + 0.12 * apron * apron
}

pub fn crater(p: Vec2, spread: Mat2, seed: u32, average: Vec2) -> Pattern {
    let hash = hash_of(p, seed);
    let reach = 0.18.lerp(0.5, unit(hash));
    let jitter = vec2(unit(reseed(hash, 1)), unit(reseed(hash, 2)));
    let offset = p.fract_gl() - (reach + (1.0 - 2.0 * reach) * jitter);
    let rim = 0.35 * reach;
    let radius = (offset.length() / rim).max(1e-6);
    let outward = offset / (radius * rim);
    let width = box_width(spread, outward / rim).max(0.01);
    let bowl = box_step(0.95 - radius, width);
    let slope = (crater_height(radius + 0.5 * width) - crater_height(radius - 0.5 * width)) / width;

    let around = SPOKES * fract(offset.y.atan2(offset.x + 1e-12) / TAU);
    let around_width = box_width(spread, outward.perp() * SPOKES / (TAU * radius * rim));
    let own_length = unit(reseed(hash, 3 + around as i32)).lerp(0.5, saturate(around_width - 0.5));
    let left = saturate(1.0 - (radius - 1.0) / 0.5.lerp(1.85, own_length));
    let spoke = left * box_pulse(around - 0.5 + 0.5 * left, around_width, left);

    let far = smoothstep(0.1, 0.9, spread.x_axis.length().max(spread.y_axis.length()));
    Pattern {
        shares: vec2(bowl, spoke * (1.0 - bowl)).lerp(average, far),
        slope: (1.0 - far) * slope * outward,
    }
}

impl Shading {
    pub(super) fn pattern(&self, at: &Point) -> Pattern {
        let noise = &self.noise.uniforms;
        let reach = 12f32.sqrt() * self.noise.sigma();
        let (average, offset) = (self.tables.palette[3].xy(), self.tables.palette[3].zw());
        if self.material.model == Model::ToyBall {
            let [x, y] = at.pixel_to_position.map(|step| reach * noise.frequency * step.xy());
            return toy_ball(noise.frequency * at.position.xy() + offset, Mat2::from_cols(x, y));
        }
        let (p, spread) =
            (noise.cycles() * at.uv + offset, reach * noise.cycles() * at.pixel_to_uv);
        match self.material.model {
            Model::Brick => brick(p, spread, noise.seed),
            _ => crater(p, spread, noise.seed, average),
        }
    }
}
