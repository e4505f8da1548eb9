//! Noise at one point, or at a list of them.

use super::plane::{BLOCK, PlaneNoise, Scatter};
use crate::lanes::{self, LanePoint, LaneSample, Real, Real3, Simd, dispatch, lane_count, simd};
use crate::noise::Needs;
use crate::noise::surface::vertex_weights::LaneWeights;
use crate::noise::volume::VolumeOctaves;
use crate::{Error, Noise, Point, Sample, Weights};
use arrayvec::ArrayVec;
use glam::{DMat2, DVec2, Vec2};
use std::slice::{from_mut, from_ref};

type Footprint = [[f32; 2]; 2];

/// What all unfiltered values share at one time. It is made when the first is asked for.
#[derive(Clone, Debug)]
pub enum Unfiltered {
    Volume(Box<VolumeOctaves>),
    Plane(PlaneNoise),
    Nothing,
}

/// Refuses lists that do not go together.
pub fn check_lengths<const N: usize>(what: &str, lengths: [usize; N]) -> Result<(), Error> {
    if lengths == [lengths[0]; N] {
        return Ok(());
    }
    Err(Error::Data(format!("the {what} differ in number: {lengths:?}")))
}

fn origin() -> Point {
    Point::solid([0.0; 3], [[0.0; 3]; 2])
}

#[inline(always)]
fn load_positions<S: Simd>(simd: S, coordinates: &[f32], dimensions: usize) -> Real3<S> {
    match dimensions {
        2 => Real::load(simd, coordinates.as_chunks().0, |&[x, y]| [x, y, 0.0]),
        _ => Real::load(simd, coordinates.as_chunks().0, |&position| position),
    }
}

impl Noise {
    /// The noise at a point: WGSL's `aniso_noise`. For many points, [`Self::sample_points`] is
    /// several times faster.
    pub fn sample(&self, point: &Point) -> Sample {
        self.sample_one(point, None)
    }

    /// The noise at a point, from interpolated [`Self::weights`]: WGSL's `aniso_weighted_noise`.
    pub fn weighted_sample(&self, point: &Point, weights: &Weights) -> Sample {
        self.sample_one(point, self.uses_vertex_weights().then_some(from_ref(weights)))
    }

    fn sample_one(&self, point: &Point, weights: Option<&[Weights]>) -> Sample {
        let mut sample = Sample::default();
        dispatch!(lanes::narrowest(), simd => self.points(simd, from_ref(point), weights, from_mut(&mut sample)));
        sample
    }

    /// Writes [`Self::sample`] at each point, on this thread. It is quickest if points that are next
    /// to each other in the list are near each other on the surface.
    pub fn sample_points(&self, points: &[Point], samples: &mut [Sample]) -> Result<(), Error> {
        check_lengths("points and samples", [points.len(), samples.len()])?;
        self.prepare_for_values();
        dispatch!(self.level, simd => self.points(simd, points, None, samples));
        Ok(())
    }

    #[simd]
    fn points<S: Simd>(
        &self,
        simd: S,
        points: &[Point],
        weights: Option<&[Weights]>,
        samples: &mut [Sample],
    ) {
        for (index, (points, samples)) in
            points.chunks(lane_count::<S>()).zip(samples.chunks_mut(lane_count::<S>())).enumerate()
        {
            let weights = weights.map(|all| {
                LaneWeights::load(simd, &all[index * lane_count::<S>()..][..points.len()])
            });
            self.sample_lanes(&LanePoint::load(simd, points), weights.as_ref(), self.needs_all())
                .store(samples);
        }
    }

    /// Writes the value of [`Self::sample`] at [`Point::flat`] for each UV and its footprint.
    ///
    /// ```
    /// # use anisonoise::{Noise, Settings, TileSet};
    /// let noise = Noise::new(&TileSet::compact(), &Settings::default())?;
    /// let (near, far) = ([[0.001, 0.0], [0.0, 0.001]], [[9.0, 0.0], [0.0, 9.0]]);
    /// let mut values = [0.0; 2];
    /// noise.sample_many(&[[0.3, 0.7]; 2], &[near, far], &mut values)?;
    /// assert!(values[0] != 0.0 && values[1] == 0.0);
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn sample_many(
        &self,
        uvs: &[[f32; 2]],
        footprints: &[Footprint],
        values: &mut [f32],
    ) -> Result<(), Error> {
        check_lengths("UVs, footprints and values", [uvs.len(), footprints.len(), values.len()])?;
        self.prepare_for_values();
        dispatch!(self.level, simd => self.flat_values(simd, uvs, footprints, values));
        Ok(())
    }

    #[simd]
    fn flat_values<S: Simd>(
        &self,
        simd: S,
        uvs: &[[f32; 2]],
        footprints: &[Footprint],
        values: &mut [f32],
    ) {
        let (mut at, count) = (LanePoint::load(simd, &[origin()]), lane_count::<S>());
        let plane = match self.unfiltered() {
            Unfiltered::Plane(plane) if self.filter_is_a_factor() => Some(plane),
            _ => None,
        };
        let inputs = uvs.chunks(count).zip(footprints.chunks(count));
        for ((uvs, footprints), values) in inputs.zip(values.chunks_mut(count)) {
            let [u, v] = Real::load(simd, uvs, |&uv| uv).parts();
            let [a, b, c, d] =
                Real::load(simd, footprints, |&[[a, b], [c, d]]| [a, b, c, d]).parts();
            (at.uv, at.pixel_to_uv) =
                (Real::join([u, v]), [Real::join([a, b]), Real::join([c, d])]);
            let found = if let Some(plane) = plane {
                plane.filtered(simd, self, at.uv, at.pixel_to_uv)
            } else {
                let zero = Real::zero(simd);
                at.position = Real::join([u, v, zero]);
                at.pixel_to_position = [Real::join([a, b, zero]), Real::join([c, d, zero])];
                self.sample_lanes(&at, None, self.needs_for_values()).value
            };
            found.store(values);
        }
    }

    /// The unfiltered value at a point of the plane z = 0. It has mean 0 and variance 1, so about
    /// one value in 370 is beyond ±3.
    pub fn value_2d(&self, [x, y]: [f32; 2]) -> f32 {
        self.value_3d([x, y, 0.0])
    }

    /// The unfiltered value at a point in space. A surface set is flat, and does not depend on z.
    pub fn value_3d(&self, position: [f32; 3]) -> f32 {
        match (self.unfiltered(), &self.volume) {
            (Unfiltered::Volume(octaves), Some(volume)) => {
                dispatch!(lanes::narrowest(), simd => octaves.value(simd, volume, self, position.into()))
            }
            (Unfiltered::Plane(plane), _) => {
                dispatch!(lanes::narrowest(), simd => plane.value(simd, self, Vec2::from_slice(&position)))
            }
            _ => self.sample(&Point::solid(position, [[0.0; 3]; 2])).value,
        }
    }

    /// Writes [`Self::value_2d`] at each point, on this thread.
    pub fn values_2d(&self, points: &[[f32; 2]], values: &mut [f32]) -> Result<(), Error> {
        check_lengths("points and values", [points.len(), values.len()])?;
        dispatch!(self.level, simd => self.values(simd, points.as_flattened(), 2, values));
        Ok(())
    }

    /// Writes [`Self::value_3d`] at each point, on this thread.
    ///
    /// ```
    /// let (noise, mut values) = (anisonoise::Noise::seeded(7), [0.0; 2]);
    /// noise.values_3d(&[[0.0, 1.0, 2.0], [0.3, 0.7, -4.0]], &mut values)?;
    /// assert!((values[1] - noise.value_3d([0.3, 0.7, -4.0])).abs() < 1e-5);
    /// # Ok::<(), anisonoise::Error>(())
    /// ```
    pub fn values_3d(&self, points: &[[f32; 3]], values: &mut [f32]) -> Result<(), Error> {
        check_lengths("points and values", [points.len(), values.len()])?;
        dispatch!(self.level, simd => self.values(simd, points.as_flattened(), 3, values));
        Ok(())
    }

    /// `coordinates` has 2 or 3 numbers for each value.
    #[simd]
    fn values<S: Simd>(&self, simd: S, coordinates: &[f32], dimensions: usize, values: &mut [f32]) {
        let (mut at, count) = (LanePoint::load(simd, &[origin()]), lane_count::<S>());
        let Unfiltered::Plane(plane) = self.unfiltered() else {
            for (coordinates, values) in
                coordinates.chunks(dimensions * count).zip(values.chunks_mut(count))
            {
                let position = load_positions(simd, coordinates, dimensions);
                let found = if let (Unfiltered::Volume(octaves), Some(volume)) =
                    (self.unfiltered(), &self.volume)
                {
                    octaves.values(simd, volume, self, position)
                } else {
                    (at.position, at.uv) = (position, position.pick([0, 1]));
                    self.sample_lanes(&at, None, Needs::VALUE).value
                };
                found.store(values);
            }
            return;
        };
        let plane = plane.summed_for(self, values.len());
        let mut samples = [LaneSample::plain(Real::zero(simd)); BLOCK];
        for (coordinates, values) in
            coordinates.chunks(dimensions * count * BLOCK).zip(values.chunks_mut(count * BLOCK))
        {
            let mut offsets = ArrayVec::<_, BLOCK>::new();
            for coordinates in coordinates.chunks(dimensions * count) {
                offsets.push(load_positions(simd, coordinates, dimensions).pick([0, 1]));
            }
            let points = Scatter { uv: DVec2::ZERO, steps: DMat2::IDENTITY, offsets: &offsets };
            plane.fill(&at, self, &points, Needs::VALUE, &mut samples[..offsets.len()]);
            for (sample, values) in samples.iter().zip(values.chunks_mut(count)) {
                sample.value.store(values);
            }
        }
    }

    #[inline]
    fn unfiltered(&self) -> &Unfiltered {
        self.unfiltered.get_or_init(|| match &self.volume {
            Some(_)
                if self.settings.warp > 0.0
                    || self.settings.smooth
                    || self.placement.wrap.is_some() =>
            {
                Unfiltered::Nothing
            }
            Some(volume) => Unfiltered::Volume(VolumeOctaves::new(volume, self).into()),
            None => PlaneNoise::new(self, &origin()).map_or(Unfiltered::Nothing, Unfiltered::Plane),
        })
    }
}
