//! [`Windows`]: which rows each result is taken over.

use std::ops::Range;

/// The window that ends at each row, and how many values it needs for a result.
///
/// ```
/// use rankfold_stats::moving::{self, Windows};
///
/// let (times, values) = ([0, 5, 5, 12], [1.0, 2.0, 4.0, 8.0]);
/// let mut sums = [0.0; 4];
/// moving::sum(&values, Windows::rows(2).min_count(1), &mut sums);
/// assert_eq!(sums, [1.0, 3.0, 6.0, 12.0]);
/// moving::sum(&values, Windows::span(&times, 10), &mut sums);
/// assert_eq!(sums, [1.0, 7.0, 7.0, 14.0]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Windows<'a> {
    pub(super) extent: Extent<'a>,
    pub(super) min_count: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Extent<'a> {
    Rows(usize),
    Span(Span<'a>),
}

impl<'a> Windows<'a> {
    /// Each row with the `n - 1` before it, or with all before it where there are fewer.
    ///
    /// [`min_count`](Self::min_count) starts as `n`, so only a full window without a missing value
    /// has a result. `n` may exceed the number of rows.
    ///
    /// # Panics
    ///
    /// If `n` is 0.
    ///
    /// ```
    /// # use rankfold_stats::moving::{self, Windows};
    /// let mut means = [0.0; 3];
    /// moving::mean(&[1.0, 3.0, 7.0], Windows::rows(2), &mut means);
    /// assert!(means[0].is_nan());
    /// assert_eq!(means[1..], [2.0, 5.0]);
    /// ```
    #[track_caller]
    pub fn rows(n: usize) -> Self {
        assert!(n > 0, "a window must hold at least one row");
        Self {
            extent: Extent::Rows(n),
            min_count: n,
        }
    }

    /// For a row at time `t`, all rows with a time above `t - width` and up to `t`.
    ///
    /// Rows with equal times therefore share a result. [`min_count`](Self::min_count) starts as 1.
    /// Takes O(n) time, to check the order.
    ///
    /// # Panics
    ///
    /// If `width` is not positive, or a time is less than the one before it.
    ///
    /// ```
    /// # use rankfold_stats::moving::{self, Windows};
    /// let mut peaks = [0.0; 3];
    /// moving::max(&[9.0, 2.0, 1.0], Windows::span(&[0, 59, 60], 60), &mut peaks);
    /// assert_eq!(peaks, [9.0, 9.0, 2.0]);
    /// ```
    #[track_caller]
    pub fn span(times: &'a [i64], width: i64) -> Self {
        assert!(width > 0, "a window's width must be positive, not {width}");
        if !times.is_sorted() {
            let row = 1 + times.windows(2).take_while(|t| t[0] <= t[1]).count();
            let (before, time) = (times[row - 1], times[row]);
            panic!(
                "times must be sorted in ascending order, but row {row} has {time} after {before}"
            );
        }
        Self {
            extent: Extent::Span(Span {
                times,
                width,
                start: 0,
                end: 0,
            }),
            min_count: 1,
        }
    }

    /// The same windows, with NaN as the result of any that holds fewer than `count` values.
    ///
    /// Missing values do not count. With 0, the sum of a window without values is 0.
    ///
    /// ```
    /// # use rankfold_stats::moving::{self, Windows};
    /// let mut sums = [0.0; 3];
    /// moving::sum(&[1.0, f64::NAN, 4.0], Windows::rows(3).min_count(2), &mut sums);
    /// assert!(sums[1].is_nan());
    /// assert_eq!(sums[2], 5.0);
    /// ```
    #[must_use]
    pub fn min_count(mut self, count: usize) -> Self {
        self.min_count = count;
        self
    }

    /// Panics unless there is a result, and a time if any, for each of `rows` values.
    #[track_caller]
    pub(super) fn check_lengths(&self, rows: usize, results: usize) {
        assert!(
            results == rows,
            "unequal lengths: {rows} values, but an output of {results}"
        );
        if let Extent::Span(Span { times, .. }) = self.extent {
            let times = times.len();
            assert!(
                times == rows,
                "unequal lengths: {rows} values, but {times} times"
            );
        }
    }
}

impl Extent<'_> {
    /// The rows in the window of `row`, which is one of them. `row` must never move back.
    #[inline(always)]
    pub(super) fn window(&mut self, row: usize) -> Range<usize> {
        match self {
            Self::Rows(n) => (row + 1).saturating_sub(*n)..row + 1,
            Self::Span(span) => span.window(row),
        }
    }
}

/// Windows of time, and the one that was found last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    times: &'a [i64],
    width: i64,
    start: usize,
    end: usize,
}

impl Span<'_> {
    /// As [`Extent::window`].
    #[inline(always)]
    pub(super) fn window(&mut self, row: usize) -> Range<usize> {
        // A row within the last window has the same time.
        if row < self.end {
            return self.start..self.end;
        }
        let (times, now) = (self.times, self.times[row]);
        let (mut start, mut end) = (self.start, row + 1);
        if let Some(too_old) = now.checked_sub(self.width) {
            // Uneven times drop a few rows or none, at random. Counting them needs no branch.
            if let Some(oldest) = times.get(start..start + 4) {
                start += oldest.iter().filter(|&&time| time <= too_old).count();
            }
            while times[start] <= too_old {
                start += 1;
            }
        }
        while times.get(end) == Some(&now) {
            end += 1;
        }
        (self.start, self.end) = (start, end);
        start..end
    }
}
