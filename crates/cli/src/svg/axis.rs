//! An axis: where a value lies on it, and which round values to label.

/// Ticks are about this many steps apart from end to end.
const STEPS: f64 = 8.0;

pub struct Axis {
    low: f64,
    high: f64,
}

impl Axis {
    /// An axis from `low` to `high`, widened if doubles could not tell its ticks apart.
    pub fn new(low: f64, high: f64) -> Self {
        let size = low.abs().max(high.abs());
        let least = match (low == high, size == 0.0) {
            (true, true) => 2.0,
            (true, false) => size / 5.0,
            (false, _) => size * 2e-14,
        };
        let lack = (least.max(1e-300) - (high - low)).max(0.0);
        Self { low, high }.widened(lack / 2.0)
    }

    /// The same with room to spare, so that nothing is drawn on the frame.
    pub fn padded(self) -> Self {
        let margin = self.half_span() / 12.0;
        self.widened(margin)
    }

    fn widened(self, by: f64) -> Self {
        Self {
            low: (self.low - by).max(f64::MIN),
            high: (self.high + by).min(f64::MAX),
        }
    }

    /// The whole span may not fit a double.
    fn half_span(&self) -> f64 {
        self.high / 2.0 - self.low / 2.0
    }

    /// From 0 at the low end to 1 at the high end; an infinity lies at one of them.
    pub fn place(&self, value: f64) -> f64 {
        ((value / 2.0 - self.low / 2.0) / self.half_span()).clamp(0.0, 1.0)
    }

    /// The multiples on the axis of 1, 2 or 5 times a power of ten, with their labels.
    pub fn ticks(&self, least_step: f64) -> Vec<(f64, String)> {
        let rough = (self.half_span() / (STEPS / 2.0)).max(least_step);
        let exponent = rough.log10().floor() as i32;
        // Parsing gives the double nearest to a round number, which multiplying would not.
        let times = |n: i64| format!("{n}e{exponent}").parse().unwrap_or(f64::NAN);
        let factor = [1, 2, 5]
            .into_iter()
            .find(|&n| times(n) >= rough)
            .unwrap_or(10);
        let multiple = |value: f64| (value / times(factor)).round() as i64;
        let values = (multiple(self.low)..=multiple(self.high)).map(|n| times(n * factor));
        let label = |value: f64| match exponent {
            _ if value == 0.0 => "0".to_owned(),
            -6..=9 => format!(
                "{value:.*}",
                (-exponent - i32::from(factor == 10)).max(0) as usize
            ),
            _ => format!("{value:e}"),
        };
        let on_axis = values.filter(|value| (self.low..=self.high).contains(value));
        on_axis.map(|value| (value, label(value))).collect()
    }
}
