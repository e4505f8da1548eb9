use glam::Vec3;

/// Filtered noise at a point: WGSL's `AnisoSample`. Unfiltered, it has mean 0 and variance 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The average over the pixel.
    pub value: f32,
    /// Per unit of position. Zero unless [`Settings::gradient`](field@crate::Settings::gradient) is set.
    pub gradient: [f32; 3],
    /// The variance inside the pixel, which the filter removed.
    pub variance: f32,
    /// The same for the slope, summed over both directions.
    pub slope_variance: f32,
}

impl Sample {
    /// Adds an independent field.
    pub(crate) fn add(self, term: Self, amplitude: f32) -> Self {
        let power = amplitude * amplitude;
        Self {
            value: self.value + amplitude * term.value,
            gradient: (Vec3::from(self.gradient) + amplitude * Vec3::from(term.gradient)).into(),
            variance: self.variance + power * term.variance,
            slope_variance: self.slope_variance + power * term.slope_variance,
        }
    }

    pub(crate) fn scaled(self, amplitude: f32) -> Self {
        Self::default().add(self, amplitude)
    }
}
