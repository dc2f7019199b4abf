//! The summaries of many ranges, with their cache misses overlapped.

use core::array;
use core::ops::Range;

use crate::{Fold, Monoid, NodeAlloc, Summaries, Tree};

/// The number of ranges whose nodes are loaded together.
const BATCH: usize = 8;

/// A tree with fewer bytes of items is likely to be in the cache.
const LARGE: usize = 1 << 20;

pub(crate) struct Batched<'a, T, M: Monoid<T>, A: NodeAlloc, I> {
    tree: &'a Tree<T, Summaries<M>, A>,
    ranges: core::iter::Fuse<I>,
    /// Those at `waiting` have been taken from `ranges`, and their nodes asked for.
    batch: [Range<usize>; BATCH],
    waiting: Range<usize>,
}

impl<'a, T, M: Monoid<T>, A: NodeAlloc, I: Iterator<Item = Range<usize>>> Batched<'a, T, M, A, I> {
    pub(crate) fn new(tree: &'a Tree<T, Summaries<M>, A>, ranges: I) -> Self {
        Self {
            tree,
            ranges: ranges.fuse(),
            batch: Default::default(),
            waiting: 0..0,
        }
    }

    fn take_batch(&mut self) {
        self.waiting = 0..0;
        for (place, range) in self.batch.iter_mut().zip(&mut self.ranges) {
            *place = range;
            self.waiting.end += 1;
        }
        if !self.waiting.is_empty() && self.tree.len().saturating_mul(size_of::<T>()) >= LARGE {
            self.tree.prefetch::<{ 2 * BATCH }>(array::from_fn(|index| {
                let range = &self.batch[index / 2];
                [range.start, range.end.saturating_sub(1)][index % 2]
            }));
        }
    }
}

impl<T, M: Monoid<T>, A: NodeAlloc, I: Iterator<Item = Range<usize>>> Iterator
    for Batched<'_, T, M, A, I>
{
    type Item = M::Summary;

    #[inline]
    fn next(&mut self) -> Option<M::Summary> {
        if self.waiting.is_empty() {
            self.take_batch();
        }
        let range = self.batch[self.waiting.next()?].clone();
        Some(self.tree.summary(range))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ((least, most), waiting) = (self.ranges.size_hint(), self.waiting.len());
        (
            least.saturating_add(waiting),
            most.and_then(|most| most.checked_add(waiting)),
        )
    }
}
