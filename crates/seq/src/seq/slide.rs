//! The summaries of ranges that only move forwards, with no inverse.
//!
//! Each range is a suffix of what lies before a pivot, followed by a prefix of what lies after it.
//! When a range starts past the pivot, the pivot jumps to that range's end. So an item is lifted at
//! most once for a prefix, and once for the suffixes.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use crate::{Cursor, Monoid, NodeAlloc, Seq};

/// From this length on, a run is cheaper to summarise through the tree than item by item.
const LONG_RUN: usize = if cfg!(rankfold_tiny) { 3 } else { 8 };

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// The summary of each of `ranges`, whose starts and ends never move back. Amortised O(1) per
    /// range and per item passed, with no inverse.
    ///
    /// Ranges that overlap take one summary of memory for each item of the longest. A range of k
    /// items that overlaps no other takes O(log k) time and no memory. Floats are added in another
    /// order than by [`summary`](Self::summary), so the last bits may differ.
    ///
    /// # Panics
    ///
    /// If the summaries are [stale](Self::is_stale). The iterator panics at a range that is
    /// reversed, ends past `len`, or starts or ends before the previous one did.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let seq = Seq::<_, Sum>::from([1, 2, 4, 8, 16]);
    /// assert!(seq.slide([0..1, 0..3, 2..3, 2..5]).eq([1, 7, 4, 28]));
    /// ```
    #[track_caller]
    pub fn slide(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = M::Summary> {
        let mut slider = Slider {
            cursor: self.cursor(0),
            len: self.len(),
            previous: 0..0,
            suffixes: Vec::new(),
            // The identity, by a way that refuses stale summaries.
            prefix: self.summary(0..0),
            prefix_ranks: 0..0,
        };
        ranges.into_iter().map(move |range| slider.advance(range))
    }
}

/// The invariants hold whenever the monoid runs, so that it may panic.
struct Slider<'a, T, M: Monoid<T>> {
    cursor: Cursor<'a, T, M>,
    len: usize,
    previous: Range<usize>,
    /// `suffixes[i]` is the summary of the `i + 1` items before the pivot.
    suffixes: Vec<M::Summary>,
    /// The summary of `prefix_ranks`, whose start is the pivot.
    prefix: M::Summary,
    prefix_ranks: Range<usize>,
}

impl<'a, T: 'a, M: Monoid<T, Summary: 'a>> Slider<'a, T, M> {
    #[inline]
    fn advance(&mut self, range: Range<usize>) -> M::Summary {
        self.check(&range);
        if range.start >= self.prefix_ranks.end {
            self.move_pivot(range.start);
        } else if range.start > self.prefix_ranks.start {
            self.move_pivot(range.end);
        }
        self.extend_prefix(range.end);
        match self.prefix_ranks.start - range.start {
            0 => self.prefix.clone(),
            before => {
                self.extend_suffixes(before);
                M::combine(&self.suffixes[before - 1], &self.prefix)
            }
        }
    }

    #[inline]
    fn check(&mut self, range: &Range<usize>) {
        let (len, previous) = (self.len, &self.previous);
        assert!(
            range.end <= len,
            "range {range:?} is out of bounds for a sequence of length {len}"
        );
        assert!(
            range.start <= range.end,
            "range {range:?} starts after its end, in a sequence of length {len}"
        );
        assert!(
            previous.start <= range.start && previous.end <= range.end,
            "range {range:?} moves back from {previous:?}, and `slide` only goes forwards"
        );
        self.previous = range.clone();
    }

    fn move_pivot(&mut self, pivot: usize) {
        self.suffixes.clear();
        let _outdated = mem::replace(&mut self.prefix, M::identity());
        self.prefix_ranks = pivot..pivot;
    }

    #[inline]
    fn extend_prefix(&mut self, end: usize) {
        while self.prefix_ranks.end < end {
            let next = self.prefix_ranks.end;
            self.cursor.seek(next);
            let (run, reached) = match self.cursor.get() {
                Some(item) if end - next < LONG_RUN => (M::lift(item), next + 1),
                _ => (self.cursor.summary_to(end), end),
            };
            let longer = M::combine(&self.prefix, &run);
            self.prefix_ranks.end = reached;
            self.prefix = longer;
        }
    }

    #[inline]
    fn extend_suffixes(&mut self, count: usize) {
        if self.suffixes.len() >= count {
            return;
        }
        self.cursor
            .seek(self.prefix_ranks.start - self.suffixes.len());
        for _ in self.suffixes.len()..count {
            self.cursor.move_prev();
            let lifted = M::lift(self.cursor.get().expect("the range was checked"));
            match self.suffixes.last() {
                Some(shorter) => self.suffixes.push(M::combine(&lifted, shorter)),
                None => self.suffixes.push(lifted),
            }
        }
    }
}
