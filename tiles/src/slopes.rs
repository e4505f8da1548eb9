//! Layers that hold the bands' slopes, to save fetches.

use crate::recipe::MAX_BYTES;
use crate::tile_set::{HALF_STEPS, half_from_steps};
use crate::{Error, Precision, TileSet};

impl TileSet {
    /// The same noise in three times the layers, from which a gradient takes three fetches instead
    /// of five.
    ///
    /// The set's own layers come first. Then come copies that hold each texel's difference to the
    /// next one along u, and then along v, at the same scale. A volume needs none, and is unchanged.
    pub fn with_slopes(&self) -> Result<Self, Error> {
        if self.slopes || self.is_volume() {
            return Ok(self.clone());
        }
        require_room_for_slopes(self.texels().len())?;
        let mut texels = self.texels().to_vec();
        match self.recipe().precision {
            Precision::Unorm8 => {
                let rise = |from: u8, to: u8| (128 + i16::from(to) - i16::from(from)).clamp(0, 255);
                texels.extend(self.rises(self.texels(), rise).map(|rise| rise as u8));
            }
            Precision::Half => {
                let values: Vec<f32> = self.halves().collect();
                let rise =
                    |from: f32, to: f32| (((to - from) * HALF_STEPS) as i16).clamp(-32752, 32752);
                texels.extend(self.rises(&values, rise).flat_map(half_from_steps));
            }
        }
        let mut tiles = self.clone();
        (tiles.slopes, tiles.texels) = (true, texels.into());
        Ok(tiles)
    }

    /// Whether it has the layers that [`Self::with_slopes`] adds.
    pub fn has_slopes(&self) -> bool {
        self.slopes
    }

    /// For each channel, its rise to the next texel along u; then the same along v. Neighbours
    /// are alike, so a rise seldom leaves the channels' own range.
    fn rises<T: Copy>(
        &self,
        channels: &[T],
        rise: impl Fn(T, T) -> i16 + Copy,
    ) -> impl Iterator<Item = i16> {
        let row = 4 * self.size() as usize;
        let along = move |step: usize, period: usize| {
            channels.chunks(period).flat_map(move |line| {
                let next = line[step..].iter().chain(&line[..step]);
                line.iter().zip(next).map(move |(&from, &to)| rise(from, to))
            })
        };
        along(4, row).chain(along(row, row * self.size() as usize))
    }
}

pub(crate) fn require_room_for_slopes(bytes: usize) -> Result<(), Error> {
    if 3 * bytes as u64 > MAX_BYTES {
        return Err(Error::Recipe(format!(
            "with slopes the set takes {} MiB, over the limit of {} MiB; choose a smaller size",
            (3 * bytes) >> 20,
            MAX_BYTES >> 20
        )));
    }
    Ok(())
}
