//! The twin of `material/color.wgsl`, and the tables that it reads.

use crate::lanes::{self, ExtractToken, LanePoint, Real, Real4, Simd, dispatch, simd};
use crate::maths::{fract, saturate};
use crate::noise::shape::{TAIL_END, normal_tail};
use crate::{ColorFilter, ColorMap};
use anisonoise_shaders::constants::{
    NARROWEST_RAMP, REPEAT_REACH, TABLE_ENTRIES as ENTRIES, TABLE_LEVELS as LEVELS, WIDEST_REPEAT,
};
use glam::{Vec4, vec4};

/// A colour map over indices from 0 to 1.
#[derive(Clone, Debug)]
pub struct Colors {
    filter: ColorFilter,
    repeat: bool,
    /// The stops' own index at 0, and its change from 0 to 1.
    pub start: f32,
    pub span: f32,
    pub first: Vec4,
    pub last: Vec4,
    /// Two vectors for each ramp: its ends in xy, and its change of colour.
    pub ramps: Vec<Vec4>,
    pub table: Vec<Vec4>,
}

impl Colors {
    pub fn new(map: &ColorMap) -> Self {
        let (low, high) = (map.stops[0], map.stops[map.stops.len() - 1]);
        let (start, span) = match high.at - low.at {
            _ if map.repeat => (0.0, 1.0),
            0.0 => (low.at - 0.5, 1.0),
            span => (low.at, span.max(1e-6)),
        };
        let mut stops: Vec<(f32, Vec4)> = map
            .stops
            .iter()
            .map(|stop| ((stop.at - start) / span, stop.color.linear().into()))
            .collect();
        let (first, last) = (stops[0].1, stops[stops.len() - 1].1);
        if map.repeat {
            // Step back to the first colour, so that a whole period changes nothing.
            stops.extend([(1.0, last), (1.0, first)]);
        }
        let changes = stops.windows(2).filter(|pair| pair[0].1 != pair[1].1);
        let ramps = changes
            .flat_map(|pair| [vec4(pair[0].0, pair[1].0, 0.0, 0.0), pair[1].1 - pair[0].1])
            .collect();
        let mut colors = Self {
            filter: map.filter,
            repeat: map.repeat,
            start,
            span,
            first,
            last,
            ramps,
            table: Vec::new(),
        };
        colors.table = colors.build_table();
        colors
    }

    fn build_table(&self) -> Vec<Vec4> {
        const SUBSAMPLES: i32 = 16;
        let subsample =
            |index: i32| self.unfiltered((index as f32 + 0.5) / (ENTRIES * SUBSAMPLES) as f32);
        let entry = |entry: i32| {
            (0..SUBSAMPLES).map(|i| subsample(entry * SUBSAMPLES + i)).sum::<Vec4>()
                / SUBSAMPLES as f32
        };
        let mut table = Vec::new();
        if self.filter == ColorFilter::Summed {
            table.push(Vec4::ZERO);
            (0..ENTRIES).for_each(|index| table.push(table[index as usize] + entry(index)));
        } else if self.filter == ColorFilter::Mip {
            table.extend((0..ENTRIES).map(entry));
            // Each level averages pairs from the one before, which is earlier in the same list.
            (0..ENTRIES as usize - 1)
                .for_each(|pair| table.push(0.5 * (table[2 * pair] + table[2 * pair + 1])));
        }
        table
    }

    #[inline(always)]
    pub fn color<S: Simd>(
        &self,
        at: &LanePoint<S>,
        index: Real<S>,
        deviation: Real<S>,
    ) -> Real4<S> {
        let index = if self.repeat { index.fract() } else { index };
        let width = 12f32.sqrt() * ENTRIES as f32 * deviation;
        let (indices, widths) = (index.lanes(), width.lanes());
        match self.filter {
            ColorFilter::Summed => {
                at.each_lane(|i| self.summed(indices[i] * ENTRIES as f32, widths[i]).into())
            }
            ColorFilter::Mip => at.each_lane(|i| self.mip(indices[i], widths[i]).into()),
            ColorFilter::Gaussian => self.gaussian(index, deviation),
            ColorFilter::None => self.gaussian(index, index.like(0.0)),
        }
    }

    pub fn unfiltered(&self, index: f32) -> Vec4 {
        dispatch!(lanes::narrowest(), simd => self.gaussian(Real::constant(simd, [index]), Real::zero(simd)).lane(0)).into()
    }

    #[simd]
    fn gaussian<S: Simd>(&self, index: Real<S>, deviation: Real<S>) -> Real4<S> {
        let sigma = deviation.clamp(1e-7, if self.repeat { WIDEST_REPEAT } else { 1e9 });
        let periods = (f32::from(self.repeat) * REPEAT_REACH * sigma).ceil();
        let (most, mut color) =
            (periods.largest_lane() as i8, Real::constant(index.token(), self.first.into()));
        for period in (-most..=most).map(f32::from) {
            let (place, is_reached) = (index - period, periods.ge(period.abs()));
            for &[ends, change] in self.ramps.as_chunks().0 {
                let share =
                    is_reached.select(blurred_ramp(place - ends.x, place - ends.y, sigma), 0.0);
                color += share.repeat() * change;
            }
        }
        color
    }

    fn summed(&self, entry: f32, width: f32) -> Vec4 {
        let span = width.max(1.0);
        let centre = entry.clamp(-span, ENTRIES as f32 + span);
        (self.integral(centre + 0.5 * span) - self.integral(centre - 0.5 * span)) / span
    }

    fn integral(&self, entry: f32) -> Vec4 {
        let entries = ENTRIES as f32;
        let periods = if self.repeat { (entry / entries).floor() } else { 0.0 };
        let inside = (entry - periods * entries).clamp(0.0, entries);
        let below = (inside as usize).min(ENTRIES as usize - 1);
        let within = self.table[below].lerp(self.table[below + 1], inside - below as f32);
        within
            + if self.repeat {
                periods * self.table[ENTRIES as usize]
            } else {
                (entry - inside) * self.end(entry > 0.0)
            }
    }

    fn mip(&self, index: f32, width: f32) -> Vec4 {
        let level = (width / 3f32.sqrt()).max(1.0).log2();
        let finer = level.floor().min(LEVELS - 1.0);
        let share = if self.repeat { 1.0 } else { (LEVELS - level).min(0.0).exp2() };
        let widened = 0.5 + (index - 0.5) * share;
        let ends = self.first.lerp(self.last, saturate(0.25 + 0.5 * widened));
        let [fine, coarse] =
            [0, 1].map(|step| self.mip_level(widened, ENTRIES >> (finer as i32 + step)));
        ends.lerp(fine.lerp(coarse, (level - finer).min(1.0)), share)
    }

    fn mip_level(&self, index: f32, count: i32) -> Vec4 {
        let entry = (index * count as f32 - 0.5).clamp(-1.0, count as f32);
        let [below, above] = [0, 1].map(|step| match entry.floor() as i32 + step {
            outside if !self.repeat && !(0..count).contains(&outside) => self.end(outside > 0),
            entry => self.table[(2 * (ENTRIES - count) + (entry & (count - 1))) as usize],
        });
        below.lerp(above, fract(entry))
    }

    fn end(&self, last: bool) -> Vec4 {
        if last { self.last } else { self.first }
    }
}

#[inline(always)]
fn blurred_ramp<S: Simd>(past_start: Real<S>, past_end: Real<S>, sigma: Real<S>) -> Real<S> {
    // A ramp that is far from the index needs no Gaussian tails, which are most of the cost.
    let is_near = past_end.le(TAIL_END * sigma) & past_start.ge(-TAIL_END * sigma);
    let mut share = past_end.gt(0.0).select(1.0, 0.0);
    let (span, sharpness) = (past_start - past_end, 1.0 / sigma);
    let is_step = span.lt(NARROWEST_RAMP * sigma);
    if (is_near & is_step).any() {
        let z = 0.5 * (past_start + past_end) * sharpness;
        let (tail, _) = normal_tail(z.abs());
        share = (is_near & is_step).select(z.ge(0.0).select(1.0 - tail, tail), share);
    }
    if (is_near & !is_step).any() {
        let rounding =
            normal_tail(past_start.abs() * sharpness).1 - normal_tail(past_end.abs() * sharpness).1;
        share = (is_near & !is_step)
            .select((past_start.clamp(0.0, span) + sigma * rounding) / span, share);
    }
    share
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Color, Point, Stop};

    const STOPS: [(f32, u8); 5] = [(0.0, 255), (0.25, 0), (0.625, 0), (0.625, 188), (1.0, 99)];

    /// The map's red at an index, straight from its definition.
    fn red(index: f64, repeat: bool) -> f64 {
        let index = if repeat { index.rem_euclid(1.0) } else { index.clamp(0.0, 1.0 - 1e-9) };
        let stops =
            STOPS.map(|(at, red)| (f64::from(at), f64::from(Color([red, 0, 0, 255]).linear()[0])));
        let pair = stops.windows(2).find(|pair| index < pair[1].0).unwrap();
        pair[0].1 + (pair[1].1 - pair[0].1) * (index - pair[0].0) / (pair[1].0 - pair[0].0)
    }

    /// The worst and the root-mean-square error against a kernel of unit deviation.
    fn errors(filter: ColorFilter, kernel: fn(f64) -> f64) -> (f64, f64) {
        let mut errors = Vec::new();
        for repeat in [false, true] {
            let stops = STOPS.map(|(at, red)| Stop::new(at, Color([red, 0, 0, 255]))).into();
            let colors = Colors::new(&ColorMap { repeat, filter, stops, ..ColorMap::default() });
            for deviation in [0.005, 0.02, 0.1, 0.3, 0.45, 1.0, 7.0] {
                for index in [-3.3, -0.02, 0.0, 0.11, 0.25, 0.62, 0.63, 0.8, 0.99, 1.01, 2.4] {
                    let steps = (-25_000..25_000).map(|step| (f64::from(step) + 0.5) / 5000.0);
                    let sum: f64 =
                        steps.clone().map(|z| kernel(z) * red(index + z * deviation, repeat)).sum();
                    let [found, ..] = dispatch!(lanes::widest(), simd => {
                        let at = LanePoint::load(simd, &[Point::flat([0.0; 2], [[0.0; 2]; 2])]);
                        let [index, deviation] = Real::constant(simd, [index as f32, deviation as f32]).parts();
                        colors.color(&at, index, deviation).lane(0)
                    });
                    errors.push((f64::from(found) - sum / steps.map(kernel).sum::<f64>()).abs());
                }
            }
        }
        let mean_square =
            errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64;
        (errors.into_iter().fold(0.0, f64::max), mean_square.sqrt())
    }

    fn gaussian(z: f64) -> f64 {
        (-0.5 * z * z).exp()
    }

    #[test]
    fn the_closed_form_is_the_integral_under_a_gaussian() {
        assert!(errors(ColorFilter::Gaussian, gaussian).0 < 0.002);
    }

    #[test]
    fn the_summed_table_is_the_integral_under_a_box_of_any_width() {
        assert!(errors(ColorFilter::Summed, |z| f64::from(z * z < 3.0)).0 < 0.002);
    }

    #[test]
    fn the_mip_table_is_near_the_integral_at_any_width() {
        let (worst, typical) = errors(ColorFilter::Mip, gaussian);
        assert!(worst < 0.16 && typical < 0.04, "{worst} {typical}");
    }
}
