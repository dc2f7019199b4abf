//! [`Windows`]: which rows each result is taken over.

use std::ops::Range;

use super::bounds::{Bounds, Extent, Reach, Span};

/// The window of each row, and how many values it needs for a result.
///
/// A window ends at its row, unless it is [`centred`](Self::centred) or [`closed`](Self::closed)
/// otherwise.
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
    is_centred: bool,
    closed: Closed,
}

/// Which ends belong to a window.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Closed {
    /// The later end alone: (t − width, t].
    #[default]
    Right,
    /// The earlier end alone: [t − width, t).
    Left,
    /// Both ends: [t − width, t].
    Both,
    /// Neither end: (t − width, t).
    Neither,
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
        Self::trailing(Extent::Rows(n), n)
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
        Self::trailing(Extent::Span(Span::new(times, width)), 1)
    }

    fn trailing(extent: Extent<'a>, min_count: usize) -> Self {
        Self {
            extent,
            min_count,
            is_centred: false,
            closed: Closed::Right,
        }
    }

    /// The same windows, with each row in the middle of its own.
    ///
    /// An even number of rows has one more before the row than after it. A window of time reaches
    /// half of its width each way.
    ///
    /// ```
    /// # use rankfold_stats::moving::{self, Windows};
    /// let mut sums = [0.0; 4];
    /// moving::sum(&[1.0, 2.0, 4.0, 8.0], Windows::rows(3).centred().min_count(1), &mut sums);
    /// assert_eq!(sums, [3.0, 7.0, 14.0, 12.0]);
    /// ```
    #[must_use]
    pub fn centred(mut self) -> Self {
        self.is_centred = true;
        self.placed()
    }

    /// The same windows, with other ends. As in pandas, closing the left end of a window of rows
    /// adds a row to it, and opening the right end takes its last.
    ///
    /// A window can then be empty. [`min_count`](Self::min_count) stays as it is.
    ///
    /// ```
    /// # use rankfold_stats::moving::{self, Closed, Windows};
    /// let earlier = Windows::span(&[0, 10, 10, 20], 10).closed(Closed::Left);
    /// let mut sums = [0.0; 4];
    /// moving::sum(&[1.0, 2.0, 4.0, 8.0], earlier.min_count(0), &mut sums);
    /// assert_eq!(sums, [0.0, 1.0, 1.0, 6.0]);
    /// ```
    #[must_use]
    pub fn closed(mut self, closed: Closed) -> Self {
        self.closed = closed;
        self.placed()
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
        if let Extent::Span(span) = self.extent {
            let times = span.rows();
            assert!(
                times == rows,
                "unequal lengths: {rows} values, but {times} times"
            );
        }
    }

    /// The window of each of `rows` rows.
    pub(super) fn bounds(&self, rows: usize) -> Bounds<'a> {
        let n = match self.extent {
            Extent::Rows(n) => n,
            Extent::Span(span) => return Bounds::Span(span),
        };
        let (has_left, has_right) = self.ends();
        let later = if self.is_centred { (n - 1) / 2 } else { 0 };
        Bounds::Rows(Reach {
            before: (n - 1 - later + usize::from(has_left)).min(rows),
            onwards: (later + usize::from(has_right)).min(rows),
            rows,
        })
    }

    /// The same windows for a slice of only some `rows`.
    pub(super) fn within(mut self, rows: Range<usize>) -> Self {
        if let Extent::Span(span) = &mut self.extent {
            *span = span.within(rows);
        }
        self
    }

    /// Whether the kernels can take [`extent`](Self::extent) as it is.
    pub(super) fn is_extent(&self) -> bool {
        matches!(self.extent, Extent::Span(_)) || (!self.is_centred && self.closed == Closed::Right)
    }

    fn placed(mut self) -> Self {
        let (has_left, has_right) = self.ends();
        if let Extent::Span(span) = &mut self.extent {
            let (earlier, later) = match self.is_centred {
                true => (span.width / 2, span.width / 2),
                false => (span.width, 0),
            };
            // The ends of an odd width fall between two times, so none lies on them.
            let is_between = earlier + later < span.width;
            span.earlier = earlier - i64::from(!has_left && !is_between);
            span.later = later - i64::from(!has_right && !is_between);
        }
        self
    }

    fn ends(&self) -> (bool, bool) {
        (
            matches!(self.closed, Closed::Left | Closed::Both),
            matches!(self.closed, Closed::Right | Closed::Both),
        )
    }
}
