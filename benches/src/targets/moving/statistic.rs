//! The statistics that are timed, and their textbook definitions.

use rankfold_stats::Stats;
use rankfold_stats::moving::{self, Windows};

#[derive(Clone, Copy)]
pub(super) enum Statistic {
    Mean,
    Variance,
    Max,
    Kurtosis,
    Median,
}

impl Statistic {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Mean => "mean",
            Self::Variance => "variance",
            Self::Max => "max",
            Self::Kurtosis => "kurtosis",
            Self::Median => "median",
        }
    }

    /// Whether it grows with the values.
    pub(super) fn has_unit(self) -> bool {
        !matches!(self, Self::Kurtosis)
    }

    pub(super) fn moving(self, values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
        match self {
            Self::Mean => moving::mean(values, windows, out),
            Self::Variance => moving::variance(values, windows, 0, out),
            Self::Max => moving::max(values, windows, out),
            Self::Kurtosis => moving::excess_kurtosis(values, windows, out),
            Self::Median => moving::median(values, windows, out),
        }
    }

    /// NaN for the median, which a summary does not have.
    #[inline]
    pub(super) fn of_summary(self, stats: &Stats) -> f64 {
        let statistic = match self {
            Self::Mean => stats.mean(),
            Self::Variance => stats.population_variance(),
            Self::Max => stats.max(),
            Self::Kurtosis => stats.excess_kurtosis(),
            Self::Median => None,
        };
        statistic.unwrap_or(f64::NAN)
    }

    /// The statistic of one window, by sorting it and making two passes.
    pub(super) fn define(self, window: &[f64]) -> f64 {
        let mut values: Vec<f64> = window.iter().copied().filter(|x| !x.is_nan()).collect();
        values.sort_by(f64::total_cmp);
        let (len, Some(&max)) = (values.len(), values.last()) else {
            return f64::NAN;
        };
        // In this unit, no power overflows or underflows.
        let unit = max.abs().max(values[0].abs()).max(f64::MIN_POSITIVE);
        let moment = |about: f64, power| {
            values
                .iter()
                .map(|x| (x / unit - about).powi(power))
                .sum::<f64>()
                / len as f64
        };
        let mean = moment(0.0, 1);
        match self {
            Self::Mean if unit.is_infinite() => values.iter().sum(),
            Self::Mean => mean * unit,
            Self::Variance => moment(mean, 2) * unit * unit,
            Self::Max => max,
            Self::Kurtosis => moment(mean, 4) / moment(mean, 2).powi(2) - 3.0,
            Self::Median => (values[(len - 1) / 2] + values[len / 2]) / 2.0,
        }
    }
}
