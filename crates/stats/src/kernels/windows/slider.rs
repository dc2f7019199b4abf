//! The summaries of ranges that move forward, by merging alone.

use std::collections::VecDeque;
use std::ops::Range;

/// Gives each range as a stored suffix of the items before a split, merged with a running prefix
/// of the rest.
///
/// The split is the roundest binary number in the range. It therefore stays for a good part of a
/// range's length, and the bits of a summary do not depend on which ranges were asked for before.
pub(crate) struct Slider<T> {
    split: usize,
    /// Entry `i` holds the `i + 1` items before the split.
    suffixes: Vec<T>,
    /// The items from the split up to `end`.
    prefix: Option<T>,
    end: usize,
}

impl<T: Copy> Slider<T> {
    pub(crate) fn new() -> Self {
        Self {
            split: 0,
            suffixes: Vec::new(),
            prefix: None,
            end: 0,
        }
    }

    /// `range` is not empty, and its end has not moved back. `merge` must commute; a chain of
    /// merges grows in its first argument.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn summary(
        &mut self,
        range: Range<usize>,
        item: impl Fn(usize) -> T,
        merge: impl Fn(&T, &T) -> T,
    ) -> T {
        let split = range.end & (usize::MAX << (range.start ^ range.end).ilog2());
        self.summary_about(split, range, item, merge)
    }

    /// As [`summary`](Self::summary), with a `split` after the range's start and up to its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn summary_about(
        &mut self,
        split: usize,
        range: Range<usize>,
        item: impl Fn(usize) -> T,
        merge: impl Fn(&T, &T) -> T,
    ) -> T {
        if split != self.split {
            (self.split, self.end, self.prefix) = (split, split, None);
            self.suffixes.clear();
            self.suffixes.push(item(split - 1));
        }
        for known in self.suffixes.len()..split - range.start {
            let longer = merge(&self.suffixes[known - 1], &item(split - 1 - known));
            self.suffixes.push(longer);
        }
        for at in self.end..range.end {
            self.prefix = Some(match &self.prefix {
                Some(prefix) => merge(prefix, &item(at)),
                None => item(at),
            });
        }
        self.end = range.end;
        let suffix = &self.suffixes[split - 1 - range.start];
        match &self.prefix {
            Some(prefix) => merge(suffix, prefix),
            None => *suffix,
        }
    }
}

/// Numbered summaries that enter at the back and leave at the front.
pub(crate) struct Queue<T> {
    first: usize,
    held: VecDeque<T>,
    slider: Slider<T>,
}

impl<T: Copy> Queue<T> {
    pub(crate) fn new() -> Self {
        Self {
            first: 0,
            held: VecDeque::new(),
            slider: Slider::new(),
        }
    }

    /// Starts again from number 0, with room to hold `most` summaries.
    pub(super) fn restart(&mut self, most: usize) {
        self.held.clear();
        self.held.reserve(most);
        self.slider.suffixes.clear();
        self.slider.suffixes.reserve(most);
        (self.first, self.slider.split) = (0, 0);
    }

    /// The number that the next summary gets.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.first + self.held.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, summary: T) {
        self.held.push_back(summary);
    }

    /// Drops or skips the numbers below `first`.
    #[inline(always)]
    pub(crate) fn start_at(&mut self, first: usize) {
        for _ in self.first..first.min(self.end()) {
            self.held.pop_front();
        }
        self.first = first;
    }

    /// All that it holds, which must be something.
    #[inline(always)]
    pub(crate) fn summary(&mut self, merge: impl Fn(&T, &T) -> T) -> T {
        let (first, held) = (self.first, &self.held);
        let all = first..first + held.len();
        self.slider.summary(all, |at| held[at - first], merge)
    }

    /// The same, merged in an order that repeats whenever `period` summaries have left. It holds
    /// at least that many.
    #[inline(always)]
    pub(super) fn periodic_summary(&mut self, period: usize, merge: impl Fn(&T, &T) -> T) -> T {
        let (first, held) = (self.first, &self.held);
        let all = first..first + held.len();
        let split = all.end - first % period;
        (self.slider).summary_about(split, all, |at| held[at - first], merge)
    }
}
