//! Noise at one point, or at a list of them.

use super::plane::{BLOCK, PlaneNoise, Scatter};
use crate::lanes::{self, LanePoint, LaneSample, Real, Simd, dispatch, lane_count, simd};
use crate::noise::Needs;
use crate::noise::surface::vertex_weights::LaneWeights;
use crate::noise::volume::VolumeOctaves;
use crate::{Error, Noise, Point, Sample, Weights};
use arrayvec::ArrayVec;
use glam::{DMat2, DVec2};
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

impl Noise {
    /// The noise at a point: WGSL's `aniso_noise`. For many points, [`Self::sample_points`] is about
    /// ten times faster.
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
        let inputs = uvs.chunks(count).zip(footprints.chunks(count));
        for ((uvs, footprints), values) in inputs.zip(values.chunks_mut(count)) {
            let [u, v] = Real::load(simd, uvs, |&uv| uv).parts();
            let [a, b, c, d] =
                Real::load(simd, footprints, |&[[a, b], [c, d]]| [a, b, c, d]).parts();
            let zero = Real::zero(simd);
            (at.uv, at.pixel_to_uv) =
                (Real::join([u, v]), [Real::join([a, b]), Real::join([c, d])]);
            at.position = Real::join([u, v, zero]);
            at.pixel_to_position = [Real::join([a, b, zero]), Real::join([c, d, zero])];
            self.sample_lanes(&at, None, self.needs_for_values()).value.store(values);
        }
    }

    /// The unfiltered value at a point of the plane z = 0. It has mean 0 and variance 1, so about
    /// one value in 370 is beyond ±3.
    pub fn value_2d(&self, [x, y]: [f32; 2]) -> f32 {
        self.value_3d([x, y, 0.0])
    }

    /// The unfiltered value at a point in space. A surface set is flat, and does not depend on z.
    pub fn value_3d(&self, position: [f32; 3]) -> f32 {
        if let (Unfiltered::Volume(octaves), Some(volume)) = (self.unfiltered(), &self.volume) {
            return dispatch!(lanes::narrowest(), simd => octaves.value(simd, volume, self, position.into()));
        }
        let mut value = 0.0;
        dispatch!(lanes::narrowest(), simd => self.values(simd, &position, 3, from_mut(&mut value)));
        value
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
        let (mut offsets, mut samples) = (ArrayVec::<_, BLOCK>::new(), ArrayVec::<_, BLOCK>::new());
        let blocks =
            coordinates.chunks(dimensions * count * BLOCK).zip(values.chunks_mut(count * BLOCK));
        for (coordinates, values) in blocks {
            offsets.clear();
            samples.clear();
            for coordinates in coordinates.chunks(dimensions * count) {
                at.position = match dimensions {
                    2 => Real::load(simd, coordinates.as_chunks().0, |&[x, y]| [x, y, 0.0]),
                    _ => Real::load(simd, coordinates.as_chunks().0, |&position| position),
                };
                at.uv = at.position.pick([0, 1]);
                offsets.push(at.uv);
                samples.push(match self.unfiltered() {
                    Unfiltered::Plane(_) => LaneSample::plain(Real::zero(simd)),
                    _ => self.sample_lanes(&at, None, Needs::VALUE),
                });
            }
            if let Unfiltered::Plane(plane) = self.unfiltered() {
                let points = Scatter { uv: DVec2::ZERO, steps: DMat2::IDENTITY, offsets: &offsets };
                plane.fill(&at, self, &points, Needs::VALUE, &mut samples);
            }
            samples
                .iter()
                .zip(values.chunks_mut(count))
                .for_each(|(sample, values)| sample.value.store(values));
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
