//! The range and the ticks of a plot's axis.

/// An axis's range, in octaves if it is logarithmic.
pub struct PlotAxis {
    logarithmic: bool,
    step: f64,
    low: f64,
    high: f64,
}

impl PlotAxis {
    pub fn new(logarithmic: bool, values: impl Iterator<Item = f64>) -> Self {
        let values = values.map(|value| if logarithmic { value.log2() } else { value });
        let widen = |(low, high): (f64, f64), value| (low.min(value), high.max(value));
        let (low, high) =
            values.filter(|value| value.is_finite()).fold((f64::MAX, f64::MIN), widen);
        let (low, high) = if low < high { (low, high) } else { (0.0, 1.0) };
        let rough = (high - low) / 8.0;
        let decade = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|step| step * decade >= rough).unwrap_or(10.0)
            * decade;
        let step = if logarithmic { step.ceil() } else { step };
        Self {
            logarithmic,
            step,
            low: (low / step + 1e-6).floor() * step,
            high: (high / step - 1e-6).ceil() * step,
        }
    }

    pub fn place(&self, value: f64, [start, end]: [f64; 2]) -> f64 {
        let value = if self.logarithmic { value.log2() } else { value };
        start + (end - start) * (value - self.low) / (self.high - self.low)
    }

    pub fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=((self.high - self.low) / self.step).round() as u32).map(|index| {
            let tick = self.low + f64::from(index) * self.step;
            (if self.logarithmic { tick.exp2() } else { tick } * 1e4).round() / 1e4
        })
    }
}
