//! The leanest descent to a rank. The fewer instructions it has, the more of a query, and of the
//! next one, the processor keeps in flight while it waits for memory.

use core::hint::assert_unchecked;

use fearless_simd::Simd;

use super::counts::Counts;
use super::{Branch, Leaf, Node, Shared, Span, copy_handle};

/// A node, and the offset of one item under it.
pub(crate) struct Way<B, T, V> {
    node: Node<B, T, V>,
    /// Less than `count`.
    offset: usize,
    /// Always `node.count()` (rule 3). It comes from the parent, so that a leaf's items can be read
    /// before its header has arrived.
    count: usize,
}

copy_handle!(Way);

impl<'a, T, V> Span<Shared<'a>, T, V> {
    /// Starts a descent to item `rank`, or to the last item if the node does not hold it.
    #[inline(always)]
    pub(crate) fn way_to(self, rank: usize) -> Way<Shared<'a>, T, V> {
        let (node, count) = (self.node(), self.end() - self.start());
        assert!(count > 0);
        let offset = rank.wrapping_sub(self.start()).min(count - 1);
        Way {
            node,
            offset,
            count,
        }
    }

    /// Item `rank`, if the node holds it. This needs no choice of CPU level.
    #[inline]
    pub(crate) fn item(self, rank: usize) -> Option<&'a T> {
        if !self.holds(rank) {
            return None;
        }
        let mut way = self.way_to(rank);
        while way.node.level > 0 {
            way.plain_step();
        }
        let (items, offset) = way.in_leaf();
        Some(&items[offset])
    }
}

impl<'a, T, V> Way<Shared<'a>, T, V> {
    #[inline(always)]
    pub(crate) fn node(self) -> Node<Shared<'a>, T, V> {
        self.node
    }

    /// Goes down from a branch. Returns that, and the slot of the child.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn step<S: Simd>(&mut self, simd: S) -> (Branch<Shared<'a>, T, V>, usize) {
        self.step_by(
            #[inline(always)]
            |counts, offset| counts.slot_with(simd, offset),
        )
    }

    /// As [`step`](Self::step), with no choice of CPU level.
    #[inline(always)]
    pub(crate) fn plain_step(&mut self) {
        self.step_by(Counts::slot_of);
    }

    /// `search` is one of the searches of [`Counts`].
    #[inline(always)]
    fn step_by(
        &mut self,
        search: impl FnOnce(&Counts, usize) -> usize,
    ) -> (Branch<Shared<'a>, T, V>, usize) {
        let branch = self.node.as_branch().expect("a leaf has no children");
        let slot = search(branch.counts_to_search(), self.offset);
        self.offset -= branch.start_of(slot);
        self.count = branch.count_of(slot);
        // SAFETY: the offset was less than the total, so the search stops at a child that is there.
        self.node = unsafe { branch.child_unchecked(slot) };
        (branch, slot)
    }

    /// The items of the leaf that it has reached, and the offset among them.
    #[inline(always)]
    pub(crate) fn in_leaf(self) -> (&'a [T], usize) {
        let leaf: Leaf<_, T, V> = self.node.as_leaf();
        // SAFETY: a leaf's count is its length, and the offset is less.
        unsafe {
            assert_unchecked(self.offset < self.count);
            (leaf.items_of_len(self.count), self.offset)
        }
    }

    /// At a leaf, starts loading the item and all on `side` of it.
    #[inline(always)]
    pub(crate) fn prefetch_items(self, side: crate::Side) {
        match side {
            crate::Side::Before => self.node.prefetch_items(0..self.offset + 1),
            crate::Side::After => self.node.prefetch_items(self.offset..self.count),
        }
    }
}
