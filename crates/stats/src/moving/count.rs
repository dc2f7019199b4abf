//! How many values each window holds.

use std::ops::Range;

use rankfold_augment::dispatch;

use super::windows::Windows;

/// How many values each window holds that are not missing.
///
/// As in pandas, [`Windows::min_count`] is here the least number of rows, missing or not.
///
/// # Panics
///
/// If `values`, `out` and the times of `windows` differ in length.
///
/// ```
/// # use rankfold_stats::moving::{self, Windows};
/// let mut out = [0.0; 4];
/// moving::count(&[1.0, 5.0, f64::NAN, f64::NAN], Windows::rows(2), &mut out);
/// assert!(out[0].is_nan());
/// assert_eq!(out[1..], [2.0, 1.0, 0.0]);
/// ```
#[track_caller]
pub fn count(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    windows.check_lengths(values.len(), out.len());
    // Every level above the baseline counts bits in one instruction.
    dispatch!(_simd => count_each(values, windows, out));
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn count_each(values: &[f64], windows: Windows<'_>, out: &mut [f64]) {
    let mut bounds = windows.bounds(values.len());
    let (mut before_start, mut before_end) = (Missing::new(values), Missing::new(values));
    for (row, out) in out.iter_mut().enumerate() {
        let Range { start, end } = bounds.window(row);
        let missing = before_end.before(end) - before_start.before(start);
        *out = match end - start {
            rows if rows < windows.min_count => f64::NAN,
            rows => (rows - missing).cast_signed() as f64,
        };
    }
}

/// Counts the missing values before a row that moves forward.
struct Missing<'a> {
    values: &'a [f64],
    /// A bit for each missing value among the 64 from `first` on.
    word: u64,
    first: usize,
    before_first: usize,
}

impl<'a> Missing<'a> {
    const WORD: usize = u64::BITS as usize;

    fn new(values: &'a [f64]) -> Self {
        Self {
            values,
            word: Self::marks(values),
            first: 0,
            before_first: 0,
        }
    }

    #[inline(always)]
    fn marks(values: &[f64]) -> u64 {
        let values = values[..values.len().min(Self::WORD)].iter().enumerate();
        values.fold(0, |word, (bit, x)| word | u64::from(x.is_nan()) << bit)
    }

    /// Takes the same steps however far `row` has moved within a word, so uneven windows
    /// mispredict no branch.
    #[inline(always)]
    fn before(&mut self, row: usize) -> usize {
        while row - self.first >= Self::WORD {
            self.before_first += self.word.count_ones() as usize;
            self.first += Self::WORD;
            self.word = Self::marks(&self.values[self.first..]);
        }
        let passed = self.word & !(u64::MAX << (row - self.first));
        self.before_first + passed.count_ones() as usize
    }
}
