//! Ways to get the sample variance of every window.

use rankfold_stats::moving::{self, Windows};
use rankfold_stats::{Seq, Series, Variance};

pub type Method = fn(&[f64], usize) -> Vec<f64>;

pub const METHODS: &[(&str, Method)] = &[
    ("rankfold, `summary`", ranges),
    ("rankfold, `rolling`", rolling),
    ("rankfold, `moving`", moving_by_rows),
    ("rankfold, `moving` by time", moving_by_time),
    ("formula (3)", mean_of_squares),
    ("prefix sums", prefix_sums),
    ("Welford, add and remove", welford),
];

fn ranges(values: &[f64], window: usize) -> Vec<f64> {
    let series: Series = values.iter().copied().collect();
    let summaries = (window..=values.len()).map(|end| series.summary(end - window..end));
    summaries
        .filter_map(|stats| stats.sample_variance())
        .collect()
}

fn rolling(values: &[f64], window: usize) -> Vec<f64> {
    let seq: Seq<f64, Variance> = values.iter().copied().collect();
    let summaries = seq.rolling(window);
    summaries
        .filter_map(|stats| stats.sample_variance())
        .collect()
}

fn moving_by_rows(values: &[f64], window: usize) -> Vec<f64> {
    full_windows(values, Windows::rows(window), window)
}

fn moving_by_time(values: &[f64], window: usize) -> Vec<f64> {
    let times: Vec<i64> = (0..).take(values.len()).collect();
    full_windows(values, Windows::span(&times, window as i64), window)
}

fn full_windows(values: &[f64], windows: Windows, window: usize) -> Vec<f64> {
    let mut variances = vec![0.0; values.len()];
    moving::variance(values, windows, 1, &mut variances);
    variances.split_off(window - 1)
}

/// Σx²/n − mean², with Bessel's correction.
fn from_sums(sum: f64, squares: f64, window: usize) -> f64 {
    let n = window as f64;
    (squares / n - (sum / n).powi(2)) * n / (n - 1.0)
}

/// The formula in Stadnik's paper, with each window summed afresh.
fn mean_of_squares(values: &[f64], window: usize) -> Vec<f64> {
    let variance = |held: &[f64]| {
        let squares = held.iter().map(|x| x * x).sum();
        from_sums(held.iter().sum(), squares, window)
    };
    values.windows(window).map(variance).collect()
}

/// The same formula, with both sums taken as differences of running totals.
fn prefix_sums(values: &[f64], window: usize) -> Vec<f64> {
    let mut totals = vec![(0.0, 0.0)];
    for (rank, x) in values.iter().enumerate() {
        let (sum, squares) = totals[rank];
        totals.push((sum + x, squares + x * x));
    }
    let ends = totals.iter().zip(&totals[window..]);
    let variances = ends.map(|(start, end)| from_sums(end.0 - start.0, end.1 - start.1, window));
    variances.collect()
}

/// Welford's update for the value that enters, and its inverse for the one that leaves.
fn welford(values: &[f64], window: usize) -> Vec<f64> {
    let (mut n, mut mean, mut squares) = (0.0, 0.0, 0.0);
    let mut variances = Vec::new();
    for (rank, &new) in values.iter().enumerate() {
        n += 1.0;
        let step = new - mean;
        mean += step / n;
        squares += step * (new - mean);
        if let Some(oldest) = (rank + 1).checked_sub(window) {
            variances.push(squares / (n - 1.0));
            n -= 1.0;
            let step = values[oldest] - mean;
            mean -= step / n;
            squares -= step * (values[oldest] - mean);
        }
    }
    variances
}
