//! Windows by their definition, and the statistics by name.

use std::ops::Range;

use fastrand::Rng;
use rankfold_stats::moving::{self, Windows};

/// A choice of windows that owns its times.
pub enum Shape {
    Rows(usize),
    Span(Vec<i64>, i64),
}

impl Shape {
    /// About one row for each unit of time, with ties, bursts and pauses.
    pub fn uneven(rng: &mut Rng, len: usize, width: i64) -> Self {
        let (mut times, mut now) = (Vec::new(), -50);
        while times.len() < len {
            let (step, rows) = match rng.u16(..600) {
                0 => (rng.i64(..=width).rem_euclid(2 * width), 1),
                1 => (1, rng.usize(..120)),
                _ => (rng.i64(0..3), 1),
            };
            now += step;
            times.extend(std::iter::repeat_n(now, rows));
        }
        times.truncate(len);
        Self::Span(times, width)
    }

    /// With a result for every window that has a value.
    pub fn windows(&self) -> Windows<'_> {
        match self {
            Self::Rows(n) => Windows::rows(*n).min_count(1),
            Self::Span(times, width) => Windows::span(times, *width),
        }
    }

    pub fn range(&self, row: usize) -> Range<usize> {
        match self {
            Self::Rows(n) => (row + 1).saturating_sub(*n)..row + 1,
            Self::Span(times, width) => {
                let age = |time: i64| i128::from(times[row]) - i128::from(time);
                let start = times.partition_point(|&time| age(time) >= i128::from(*width));
                start..times.partition_point(|&time| age(time) >= 0)
            }
        }
    }
}

impl std::fmt::Display for Shape {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Rows(n) => write!(f, "{n} rows"),
            Self::Span(_, width) => write!(f, "a span of {width}"),
        }
    }
}

pub const STATISTICS: [&str; 20] = [
    "sum",
    "mean",
    "min",
    "max",
    "population_variance",
    "sample_variance",
    "population_std_dev",
    "sample_std_dev",
    "skewness",
    "excess_kurtosis",
    "median",
    "upper_decile",
    "correlation",
    "covariance",
    "slope",
    "sample_skewness",
    "sample_excess_kurtosis",
    "rank",
    "argmin",
    "argmax",
];

/// The statistics of two columns have a sawtooth as their second.
pub fn results(name: &str, values: &[f64], windows: Windows) -> Vec<f64> {
    let mut results = vec![12345.0; values.len()];
    let out = &mut results[..];
    let teeth = || Vec::from_iter((0..values.len()).map(|row| (row % 7) as f64));
    match name {
        "sum" => moving::sum(values, windows, out),
        "mean" => moving::mean(values, windows, out),
        "min" => moving::min(values, windows, out),
        "max" => moving::max(values, windows, out),
        "population_variance" => moving::variance(values, windows, 0, out),
        "sample_variance" => moving::variance(values, windows, 1, out),
        "population_std_dev" => moving::std_dev(values, windows, 0, out),
        "sample_std_dev" => moving::std_dev(values, windows, 1, out),
        "skewness" => moving::skewness(values, windows, out),
        "excess_kurtosis" => moving::excess_kurtosis(values, windows, out),
        "median" => moving::median(values, windows, out),
        "upper_decile" => moving::quantile(values, windows, 0.9, out),
        "correlation" => moving::correlation(values, &teeth(), windows, out),
        "covariance" => moving::covariance(values, &teeth(), windows, 1, out),
        "slope" => moving::slope(values, &teeth(), windows, out),
        "sample_skewness" => moving::sample_skewness(values, windows, out),
        "sample_excess_kurtosis" => moving::sample_excess_kurtosis(values, windows, out),
        "count" => moving::count(values, windows, out),
        "rank" => moving::rank(values, windows, out),
        "argmin" => moving::argmin(values, windows, out),
        "argmax" => moving::argmax(values, windows, out),
        _ => panic!("unknown statistic {name}"),
    }
    results
}

pub fn bits(results: &[f64]) -> Vec<u64> {
    results.iter().map(|result| result.to_bits()).collect()
}
