//! Has the library compute the statistics that were asked for, and no others.

use rankfold_stats::moving::{self, Windows};
use rankfold_stats::{Quantiles, Timeline, TimelineExt};
use rankfold_table::Time;

use crate::statistic::{Moving, Statistic, Value};

/// One statistic of every window.
pub enum Results {
    /// NaN is undefined, here and in the counts.
    Reals(Vec<f64>),
    Counts(Vec<f64>),
    Values(Vec<Value>),
}

impl Results {
    #[inline]
    pub fn get(&self, row: usize) -> Value {
        match self {
            Self::Counts(counts) if !counts[row].is_nan() => Value::Count(counts[row] as usize),
            Self::Counts(reals) | Self::Reals(reals) => Value::unless_nan(reals[row]),
            Self::Values(values) => values[row],
        }
    }

    /// The same, with each result at the place that `rows` has for it.
    pub fn moved_to(self, rows: &[usize]) -> Self {
        fn scatter<T: Copy>(items: &[T], rows: &[usize]) -> Vec<T> {
            let mut moved = items.to_vec();
            rows.iter()
                .zip(items)
                .for_each(|(&row, &item)| moved[row] = item);
            moved
        }
        match self {
            Self::Reals(reals) => Self::Reals(scatter(&reals, rows)),
            Self::Counts(counts) => Self::Counts(scatter(&counts, rows)),
            Self::Values(values) => Self::Values(scatter(&values, rows)),
        }
    }
}

pub struct Request<'a> {
    /// In the order of time.
    pub values: &'a [f64],
    pub statistics: &'a [Statistic],
    pub min_count: usize,
}

impl Request<'_> {
    /// The kernels give NaN for no result as for `inf - inf`, which the output tells apart.
    pub fn suits_kernels(&self) -> bool {
        !self
            .values
            .iter()
            .fold(false, |any, value| any | value.is_infinite())
    }

    pub fn with_kernels(&self, windows: Windows<'_>) -> Vec<Results> {
        let windows = windows.min_count(self.min_count);
        // A count is a sum of ones, and a missing value stays one so that `min_count` holds.
        let counts = || {
            let ones = self
                .values
                .iter()
                .map(|&x| if x.is_nan() { x } else { 1.0 });
            apply(moving::sum, &Vec::from_iter(ones), windows)
        };
        let results = self
            .statistics
            .iter()
            .map(|statistic| match statistic.moving {
                Moving::Kernel(kernel) => Results::Reals(apply(kernel, self.values, windows)),
                Moving::Count => Results::Counts(counts()),
                Moving::Missing => {
                    let rows = apply(moving::sum, &vec![1.0; self.values.len()], windows);
                    Results::Counts(
                        rows.iter()
                            .zip(counts())
                            .map(|(rows, count)| rows - count)
                            .collect(),
                    )
                }
            });
        results.collect()
    }

    /// The slower way, which takes any values and any times.
    pub fn with_timeline(&self, times: impl Iterator<Item = Time>, width: i128) -> Vec<Results> {
        let timeline: Timeline<Time> = times.zip(self.values.iter().copied()).collect();
        let wants_median = self.statistics.iter().any(|s| s.from_stats.is_none());
        let (mut quantiles, mut held) = (Quantiles::new(), 0..0);
        let mut columns = vec![Vec::new(); self.statistics.len()];
        for window in timeline.windows_by(|time, end| end.0.saturating_sub(time.0) < width) {
            if wants_median {
                quantiles.extend(self.values[held.end..window.ranks.end].iter().copied());
                for &leaving in &self.values[held.start..window.ranks.start] {
                    quantiles.remove(leaving);
                }
                held = window.ranks;
            }
            for (column, statistic) in columns.iter_mut().zip(self.statistics) {
                column.push(match statistic.from_stats {
                    _ if window.stats.count() < self.min_count => Value::Undefined,
                    Some(read) => read(&window.stats),
                    None => quantiles.median().into(),
                });
            }
        }
        columns.into_iter().map(Results::Values).collect()
    }
}

fn apply(
    kernel: fn(&[f64], Windows<'_>, &mut [f64]),
    values: &[f64],
    windows: Windows<'_>,
) -> Vec<f64> {
    let mut results = vec![0.0; values.len()];
    kernel(values, windows, &mut results);
    results
}
