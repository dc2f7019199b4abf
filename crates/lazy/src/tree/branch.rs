//! Finding ranks among a branch's children, and keeping its arrays in step.

use core::ops::Range;

use arrayvec::ArrayVec;
use rankfold_augment::Monoid;
use triomphe::Arc;

use super::node::{Branch, FANOUT, Link, Node, Tree};
use super::pending::Pending;
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Branch<T, M, A> {
    pub(super) fn new() -> Self {
        Self {
            starts: [usize::MAX; FANOUT],
            summaries: ArrayVec::new(),
            links: ArrayVec::new(),
        }
    }

    /// The child that holds `rank`, or the last. Counting leaves no branch to mispredict.
    #[inline]
    pub(super) fn slot_of(&self, rank: usize) -> usize {
        let begun = |&start: &usize| usize::from(start <= rank);
        self.starts[1..].iter().map(begun).sum()
    }

    /// The slot of the child that holds `rank`, and the rank within it. Starts loading that child.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, rank: usize) -> (usize, usize) {
        let slot = self.slot_of(rank);
        self.links[slot].prefetch();
        (slot, rank - self.starts[slot])
    }

    /// The children that hold any of `ranks`, which is not empty.
    #[inline]
    pub(crate) fn slots_of(&self, ranks: &Range<usize>) -> Range<usize> {
        self.slot_of(ranks.start)..self.slot_of(ranks.end - 1) + 1
    }

    /// Those of `ranks` that a child holds, counted from its start.
    #[inline]
    pub(crate) fn within(&self, slot: usize, ranks: &Range<usize>) -> Range<usize> {
        let (start, len) = (self.starts[slot], self.links[slot].len);
        ranks.start.saturating_sub(start)..len.min(ranks.end - start)
    }

    /// Brings `starts` up to date with the links, and returns the number of items.
    #[inline]
    pub(super) fn recount(&mut self) -> usize {
        let mut total = 0;
        self.starts = [usize::MAX; FANOUT];
        for (start, link) in self.starts.iter_mut().zip(&self.links) {
            *start = total;
            total += link.len;
        }
        total
    }

    /// Summarises a child that has been opened.
    #[inline]
    pub(super) fn refresh(&mut self, slot: usize) {
        self.summaries[slot] = self.links[slot].summarize();
    }

    /// Adds a last child, which is not yet counted.
    #[inline]
    pub(super) fn push(&mut self, child: Tree<T, M, A>) {
        self.links.push(child.link);
        self.summaries.push(child.summary);
    }

    #[inline]
    pub(super) fn into_link(mut self) -> Link<T, M, A> {
        Link {
            len: self.recount(),
            node: Node::Branch(Arc::new(self)),
            pending: Pending::NOTHING,
        }
    }
}
