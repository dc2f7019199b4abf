//! [`TimelineExt`]: the windows and buckets of a [`Timeline`].

use std::ops::{Range, Sub};

use rankfold_seq::SortedSeq;

use crate::summaries::Stats;

/// Readings by time, with the [`Stats`] between any two times in O(log n) time.
///
/// Readings may arrive in any order, and any number of them may share a time. [`TimelineExt`]
/// adds moving windows and buckets.
///
/// ```
/// let mut readings = rankfold_stats::Timeline::new();
/// readings.insert(30, 5.0);
/// readings.insert(10, 1.0); // late
/// readings.insert(30, 9.0);
/// assert_eq!(readings.summary(20..=30).mean(), Some(7.0));
/// assert_eq!(readings.remove_range(..20), 1); // drops the old
/// ```
pub type Timeline<K> = SortedSeq<K, f64, Stats>;

/// One reading of a [`Timeline`], with the time window that ends at it.
///
/// ```
/// use rankfold_stats::{Timeline, TimelineExt};
///
/// let readings = Timeline::from([(10, 1.0), (40, 2.0), (45, 6.0)]);
/// let last = readings.windows(30).last().unwrap();
/// assert_eq!((*last.time, last.value, last.ranks), (45, 6.0, 1..3));
/// assert_eq!(last.stats.mean(), Some(4.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimeWindow<'a, K> {
    /// The time of the reading.
    pub time: &'a K,
    /// Its value.
    pub value: f64,
    /// The ranks of the readings in the window. From one window to the next, neither end moves back.
    pub ranks: Range<usize>,
    /// The statistics of those readings.
    pub stats: Stats,
}

/// The statistics of many periods of a [`Timeline`] at once. Sealed.
pub trait TimelineExt<K>: sealed::Sealed {
    /// For each reading in order of time t, the window (t − `width`, t]. Readings at the same time
    /// share a window. Amortised O(1) per reading.
    ///
    /// # Panics
    ///
    /// The iterator panics if `width` is not above zero. It subtracts earlier times from later
    /// ones, so where that can overflow, use [`windows_by`](Self::windows_by).
    ///
    /// ```
    /// use rankfold_stats::{Timeline, TimelineExt};
    ///
    /// let readings = Timeline::from([(0_u64, 1.0), (5, 2.0), (5, 4.0), (10, 8.0)]);
    /// let sums = readings.windows(10).map(|window| window.stats.sum());
    /// assert!(sums.eq([1.0, 7.0, 7.0, 14.0]));
    /// ```
    fn windows<'a>(&'a self, width: K::Output) -> impl Iterator<Item = TimeWindow<'a, K>>
    where
        K: Sub<Output: PartialOrd> + Clone + 'a,
    {
        self.windows_by(move |time, end| end.clone() - time.clone() < width)
    }

    /// Like [`windows`](Self::windows), where `is_within(time, end)` tells whether the window that
    /// ends at `end` reaches back to `time`. A reading that has left one window is in no later
    /// one. Amortised O(1) per reading.
    ///
    /// # Panics
    ///
    /// The iterator panics if a window does not hold its own end.
    ///
    /// ```
    /// use rankfold_stats::{Timeline, TimelineExt};
    ///
    /// // The day so far, by the hour.
    /// let rain = Timeline::from([(3, 1.0), (20, 2.0), (25, 4.0)]);
    /// let windows = rain.windows_by(|time, end| time / 24 == end / 24);
    /// assert!(windows.map(|window| window.stats.sum()).eq([1.0, 3.0, 4.0]));
    /// ```
    fn windows_by<'a>(
        &'a self,
        is_within: impl FnMut(&K, &K) -> bool,
    ) -> impl Iterator<Item = TimeWindow<'a, K>>
    where
        K: 'a;

    /// As [`SortedSeq::buckets`], which needs no trait.
    fn buckets(&self, edges: impl IntoIterator<Item = K>) -> impl Iterator<Item = Stats>;
}

mod sealed {
    pub trait Sealed {}
}

impl<K: Ord + Clone> sealed::Sealed for Timeline<K> {}

impl<K: Ord + Clone> TimelineExt<K> for Timeline<K> {
    fn windows_by<'a>(
        &'a self,
        mut is_within: impl FnMut(&K, &K) -> bool,
    ) -> impl Iterator<Item = TimeWindow<'a, K>>
    where
        K: 'a,
    {
        let mut oldest = self.iter().map(|(time, _)| time).peekable();
        let mut start = 0;
        let ranges = ends(self).map(move |(time, end)| {
            while start < end && oldest.next_if(|old| !is_within(old, time)).is_some() {
                start += 1;
            }
            assert!(start < end, "a time window must be wider than zero");
            start..end
        });
        let summaries = self.values().slide(ranges);
        (self.iter().zip(ends(self)).zip(summaries)).map(|(((time, &value), (_, end)), stats)| {
            TimeWindow {
                time,
                value,
                ranks: end - stats.rows as usize..end,
                stats,
            }
        })
    }

    fn buckets(&self, edges: impl IntoIterator<Item = K>) -> impl Iterator<Item = Stats> {
        Timeline::buckets(self, edges)
    }
}

/// The time of each reading, and the rank after the last reading at that time.
fn ends<K: Ord + Clone>(timeline: &Timeline<K>) -> impl Iterator<Item = (&K, usize)> {
    let times = timeline.iter().map(|(time, _)| time);
    let (mut ahead, mut end) = (times.clone().peekable(), 0);
    times.map(move |time| {
        while ahead.next_if(|next| *next <= time).is_some() {
            end += 1;
        }
        (time, end)
    })
}
