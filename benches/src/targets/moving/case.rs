//! One statistic, window and kind of data, as a trial whose answers are checked.

use std::fmt;
use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

use anyhow::{Result, ensure};
use fastrand::Rng;
use rankfold_stats::Series;
use rankfold_stats::moving::Windows;

use super::statistic::Statistic;
use crate::table::count;
use crate::trial::Trial;

/// The mean step between two times. The steps are random, and some are 0.
const TICK: i64 = 10;

/// How many evenly spread windows are checked against the statistic's definition.
const CHECKS: usize = 100;

/// Synthetic, seeded values, with all their bits in use.
#[derive(Clone, Copy)]
pub(super) enum Data {
    Noise,
    Gaps,
    Trend,
    Infinities,
    Tiny,
    Growth,
}

impl Data {
    fn generate(self, len: usize) -> Vec<f64> {
        let mut rng = Rng::with_seed(1);
        let value = |row: usize| {
            let noise = rng.f64() + rng.f64() + rng.f64() - 1.5;
            match self {
                Self::Gaps if rng.u8(..20) == 0 => f64::NAN,
                Self::Infinities if row.is_multiple_of(500) => f64::INFINITY,
                Self::Noise | Self::Gaps | Self::Infinities => noise,
                Self::Tiny => noise * 1e-200,
                // From 1 to 1e302, and then again.
                Self::Growth => 1.01f64.powi((row % 70_000) as i32) * (1.0 + noise / 100.0),
                Self::Trend => row as f64 + noise,
            }
        };
        (0..len).map(value).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Case {
    pub(super) statistic: Statistic,
    pub(super) by_time: bool,
    /// The rows in a window, or their mean number.
    pub(super) window: usize,
    pub(super) data: Data,
}

impl Case {
    /// Every window with a value gets a result, so missing values save no work.
    pub(super) fn trial(self, len: usize) -> Result<Trial> {
        let (mut rng, mut now) = (Rng::with_seed(2), 0);
        let step = |_| {
            now += rng.i64(0..=2 * TICK);
            now
        };
        let times: Vec<i64> = (0..len).map(step).collect();
        let width = self.window as i64 * TICK;
        let rows_of = |row: usize| match self.by_time {
            true => {
                let after = |limit| times.partition_point(|&time| time <= limit);
                after(times[row] - width)..after(times[row])
            }
            false => (row + 1).saturating_sub(self.window)..row + 1,
        };
        let times = times.clone();
        self.checked(0..len, rows_of, move |values, out| {
            let windows = match self.by_time {
                true => Windows::span(&times, width),
                false => Windows::rows(self.window).min_count(1),
            };
            self.statistic.moving(values, windows, out);
        })
    }

    /// The same statistic, read from each whole summary that `Series::rolling` gives.
    pub(super) fn series_trial(self, len: usize) -> Result<Trial> {
        let series = Series::from_iter(self.data.generate(len));
        let earlier = self.window.min(len) - 1;
        let rows_of = |row| row - earlier..row + 1;
        self.checked(earlier..len, rows_of, move |_, out| {
            for (stats, out) in series.rolling(earlier + 1).zip(&mut out[earlier..]) {
                // Hidden whole, or the optimiser could leave out the statistics that nobody reads.
                *out = self.statistic.of_summary(black_box(&stats));
            }
        })
    }

    /// A trial of `compute`, once its results for `rows` agree with the definition.
    fn checked(
        self,
        rows: Range<usize>,
        rows_of: impl Fn(usize) -> Range<usize>,
        compute: impl Fn(&[f64], &mut [f64]) + 'static,
    ) -> Result<Trial> {
        let len = rows.end;
        let (values, mut out) = (self.data.generate(len), vec![0.0; len]);
        compute(&values, &mut out);
        for row in rows.rev().step_by(len.div_ceil(CHECKS)) {
            let (answer, expected) = (out[row], self.statistic.define(&values[rows_of(row)]));
            let least = if matches!(self.data, Data::Tiny) && self.statistic.has_unit() {
                1e-203
            } else {
                1e-3
            };
            let is_close = (answer - expected).abs() <= 1e-7 * expected.abs().max(least);
            ensure!(
                is_close || answer == expected || (answer.is_nan() && expected.is_nan()),
                "row {row} has {answer}, where {expected} was expected"
            );
        }
        let trial = Trial::new("rankfold", move |passes, _| {
            let start = Instant::now();
            (0..passes).for_each(|_| compute(black_box(&values), black_box(&mut out)));
            start.elapsed()
        });
        Ok(trial.per_item(len))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let by = if self.by_time { " by time" } else { "" };
        let data = match self.data {
            Data::Noise => "",
            Data::Gaps => ", 5% missing",
            Data::Trend => ", trend",
            Data::Infinities => ", an infinity every 500",
            Data::Tiny => ", near 1e-200",
            Data::Growth => ", exponential growth",
        };
        let (name, window) = (self.statistic.name(), count(self.window as f64));
        write!(f, "{name}{by}, window {window}{data}")
    }
}
