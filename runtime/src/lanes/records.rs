//! [`Point`], [`Frame`] and [`Sample`], with one in each lane.

use super::forms::Columns;
use super::vector::{Real, Real2, Real3};
use crate::{Frame, Point, Sample};
use fearless_simd::{ExtractToken, Simd};
use fearless_simd_macros::simd;
use glam::Mat2;

const LANES: [usize; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

#[derive(Clone, Copy)]
pub struct LaneFrame<S: Simd> {
    pub uv_metric: Real3<S>,
    pub seam_distance: Real<S>,
    pub rest_diagonal: Real3<S>,
    pub rest_off_diagonal: Real3<S>,
    pub facing: Real<S, 7>,
}

impl<S: Simd> LaneFrame<S> {
    #[inline(always)]
    pub fn load<T>(simd: S, items: &[T], frame: impl Fn(&T) -> Frame) -> Self {
        let all = Real::<S, 17>::load(simd, items, |item| bytemuck::cast(frame(item)));
        Self {
            uv_metric: all.pick([0, 1, 2]),
            seam_distance: all.at(3),
            rest_diagonal: all.pick([4, 5, 6]),
            rest_off_diagonal: all.pick([7, 8, 9]),
            facing: all.pick([10, 11, 12, 13, 14, 15, 16]),
        }
    }
}

#[derive(Clone, Copy)]
pub struct LanePoint<S: Simd> {
    /// How many lanes matter. The rest hold finite numbers too.
    pub count: usize,
    pub uv: Real2<S>,
    pub pixel_to_uv: Columns<S, 2>,
    pub position: Real3<S>,
    pub pixel_to_position: Columns<S, 3>,
    pub uv_gradients: Columns<S, 3>,
    pub frame: LaneFrame<S>,
}

impl<S: Simd> LanePoint<S> {
    /// From one point up to one for each lane.
    #[simd]
    pub fn load(simd: S, points: &[Point]) -> Self {
        let all = Real::<S, 21>::load(
            simd,
            points,
            #[inline(always)]
            |at| {
                let vectors = [
                    at.position,
                    at.pixel_to_position[0],
                    at.pixel_to_position[1],
                    at.uv_gradients[0],
                    at.uv_gradients[1],
                ];
                let mut all = [0.0; 21];
                at.uv.write_to_slice(&mut all);
                at.pixel_to_uv.write_cols_to_slice(&mut all[2..]);
                all[6..].copy_from_slice(bytemuck::cast_slice(&vectors));
                all
            },
        );
        Self {
            count: points.len(),
            uv: all.pick([0, 1]),
            pixel_to_uv: [all.pick([2, 3]), all.pick([4, 5])],
            position: all.pick([6, 7, 8]),
            pixel_to_position: [all.pick([9, 10, 11]), all.pick([12, 13, 14])],
            uv_gradients: [all.pick([15, 16, 17]), all.pick([18, 19, 20])],
            frame: LaneFrame::load(simd, points, |at| at.frame),
        }
    }

    pub fn lane(&self, lane: usize) -> Point {
        let (frame, [x, y]) = (&self.frame, &self.pixel_to_uv);
        Point {
            uv: self.uv.lane(lane).into(),
            pixel_to_uv: Mat2::from_cols_array_2d(&[x.lane(lane), y.lane(lane)]),
            position: self.position.lane(lane).into(),
            pixel_to_position: [0, 1].map(|i| self.pixel_to_position[i].lane(lane).into()),
            uv_gradients: [0, 1].map(|i| self.uv_gradients[i].lane(lane).into()),
            frame: Frame {
                uv_metric: frame.uv_metric.lane(lane).into(),
                seam_distance: frame.seam_distance.lanes()[lane],
                rest_diagonal: frame.rest_diagonal.lane(lane).into(),
                rest_off_diagonal: frame.rest_off_diagonal.lane(lane).into(),
                facing: frame.facing.lane(lane),
            },
        }
    }

    /// A function of one lane, in each that matters. It is for work that is cheap or rare.
    #[inline(always)]
    pub fn each_lane<const N: usize>(&self, of: impl Fn(usize) -> [f32; N]) -> Real<S, N> {
        Real::load(self.token(), &LANES[..self.count], |&lane| of(lane))
    }

    /// The same for a frame.
    #[inline(always)]
    pub fn each_frame(&self, of: impl Fn(&Point) -> Frame) -> LaneFrame<S> {
        LaneFrame::load(self.token(), &LANES[..self.count], |&lane| of(&self.lane(lane)))
    }
}

impl<S: Simd> ExtractToken for LanePoint<S> {
    type S = S;

    #[inline(always)]
    fn token(&self) -> S {
        self.uv.token()
    }
}

#[derive(Clone, Copy)]
pub struct LaneSample<S: Simd> {
    pub value: Real<S>,
    pub gradient: Real3<S>,
    pub variance: Real<S>,
    pub slope_variance: Real<S>,
}

impl<S: Simd> LaneSample<S> {
    /// With no gradient, and nothing removed.
    #[inline(always)]
    pub fn plain(value: Real<S>) -> Self {
        let zero = value.like(0.0);
        Self { value, gradient: zero.repeat(), variance: zero, slope_variance: zero }
    }

    #[simd]
    pub fn load(simd: S, samples: &[Sample]) -> Self {
        Self {
            value: Real::load(simd, samples, |n| [n.value]),
            gradient: Real::load(simd, samples, |n| n.gradient),
            variance: Real::load(simd, samples, |n| [n.variance]),
            slope_variance: Real::load(simd, samples, |n| [n.slope_variance]),
        }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Sample {
        Sample {
            value: self.value.lanes()[lane],
            gradient: self.gradient.lane(lane),
            variance: self.variance.lanes()[lane],
            slope_variance: self.slope_variance.lanes()[lane],
        }
    }

    #[inline(always)]
    pub fn store(&self, samples: &mut [Sample]) {
        samples.iter_mut().enumerate().for_each(|(lane, sample)| *sample = self.lane(lane));
    }

    /// Adds an independent field.
    #[inline(always)]
    pub fn add(&mut self, term: &Self, amplitude: Real<S>) {
        let power = amplitude * amplitude;
        self.value = term.value.mul_add(amplitude, self.value);
        self.gradient = term.gradient.mul_add(amplitude, self.gradient);
        self.variance = term.variance.mul_add(power, self.variance);
        self.slope_variance = term.slope_variance.mul_add(power, self.slope_variance);
    }

    #[inline(always)]
    pub fn scaled(&self, amplitude: f32) -> Self {
        Self {
            value: self.value * amplitude,
            gradient: self.gradient * amplitude,
            variance: self.variance * (amplitude * amplitude),
            slope_variance: self.slope_variance * (amplitude * amplitude),
        }
    }
}

impl<S: Simd> ExtractToken for LaneSample<S> {
    type S = S;

    #[inline(always)]
    fn token(&self) -> S {
        self.value.token()
    }
}
