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
