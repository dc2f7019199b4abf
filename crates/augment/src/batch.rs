//! The summaries of many ranges, with their cache misses overlapped.
//!
//! A range passes through three steps, each one some turns after the last: its lowest branches are
//! asked for, then its leaves, and then it is folded. Every turn thus asks for a few lines. A CPU
//! would drop most of a whole batch's requests.

use core::iter::Fuse;
use core::ops::Range;

use rankfold_core::Approach;

use crate::fold::summary_from_root;
use crate::{Monoid, NodeAlloc, Summaries, Tree};

/// How many ranges are on their way.
const AHEAD: usize = 8;

/// A tree with fewer bytes of items is likely to be in the cache.
const LARGE: usize = 1 << 20;

type Coming<'a, T, V> = (Range<usize>, Approach<'a, T, V>);

pub(crate) struct Batched<'a, T, M: Monoid<T>, A: NodeAlloc, I> {
    tree: &'a Tree<T, Summaries<M>, A>,
    ranges: Fuse<I>,
    /// A ring of `waiting` ranges, from `first` on.
    ring: [Coming<'a, T, M::Summary>; AHEAD],
    first: usize,
    waiting: usize,
}

impl<'a, T, M: Monoid<T>, A: NodeAlloc, I: Iterator<Item = Range<usize>>> Batched<'a, T, M, A, I> {
    pub(crate) fn new(tree: &'a Tree<T, Summaries<M>, A>, ranges: I) -> Self {
        Self {
            tree,
            ranges: ranges.fuse(),
            ring: Default::default(),
            first: 0,
            waiting: 0,
        }
    }

    #[inline]
    fn fill(&mut self) {
        let is_large = self.tree.len().saturating_mul(size_of::<T>()) >= LARGE;
        while self.waiting < AHEAD
            && let Some(range) = self.ranges.next()
        {
            let place = &mut self.ring[(self.first + self.waiting) % AHEAD];
            if is_large {
                place.1 = self.tree.approach(&range);
            }
            place.0 = range;
            self.waiting += 1;
        }
    }
}

impl<T, M: Monoid<T>, A: NodeAlloc, I: Iterator<Item = Range<usize>>> Iterator
    for Batched<'_, T, M, A, I>
{
    type Item = M::Summary;

    #[inline]
    fn next(&mut self) -> Option<M::Summary> {
        self.fill();
        self.waiting = self.waiting.checked_sub(1)?;
        self.ring[(self.first + AHEAD / 2) % AHEAD].1.finish();
        let range = self.ring[self.first % AHEAD].0.clone();
        self.first = (self.first + 1) % AHEAD;
        Some(summary_from_root::<T, M>(self.tree.cover(range).loaded()))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.ranges.size_hint();
        (
            least.saturating_add(self.waiting),
            most.and_then(|most| most.checked_add(self.waiting)),
        )
    }
}
