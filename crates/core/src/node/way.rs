//! The descent to a rank, which every query and every edit takes. The fewer instructions it has, the
//! more of an operation, and of the next one, the processor keeps in flight while it waits for memory.

use core::hint::assert_unchecked;

use fearless_simd::Level;

use super::{Node, Shared, Span, copy_handle};

/// A node on the way to one of the items under it.
pub(crate) struct Way<B, T, V> {
    node: Node<B, T, V>,
    /// The item's rank in the tree.
    rank: usize,
    /// Its rank under the node, which is less than `count`.
    offset: usize,
    /// Always `node.count()` (rule 3). It comes from the parent, so that a leaf's items can be read
    /// before its header has arrived.
    count: usize,
}

copy_handle!(Way);

impl<B, T, V> Span<B, T, V> {
    /// Starts a descent to item `rank`, which the node holds.
    #[inline(always)]
    pub(crate) fn way_to(self, rank: usize) -> Way<B, T, V> {
        assert!(self.holds(rank));
        Way {
            node: self.node(),
            rank,
            offset: rank - self.start(),
            count: self.count(),
        }
    }
}

impl<B, T, V> Way<B, T, V> {
    #[inline(always)]
    pub(crate) fn node(self) -> Node<B, T, V> {
        self.node
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Span<B, T, V> {
        // SAFETY: the count is the node's.
        unsafe { Span::new(self.node, self.rank - self.offset, self.count) }
    }

    /// How many of the node's items come before the one that is sought.
    #[inline(always)]
    pub(crate) fn offset(self) -> usize {
        // SAFETY: `way_to` asserts it, and a step goes to the child that holds the item.
        unsafe { assert_unchecked(self.offset < self.count) };
        self.offset
    }

    /// How many of the node's items come after it.
    #[inline(always)]
    pub(crate) fn remaining(self) -> usize {
        self.count - 1 - self.offset
    }

    /// Goes down from a branch, and returns the slot of the child. `cpu` is a constant once inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn step(&mut self, cpu: Level) -> usize {
        let branch = self.node.as_branch().expect("a leaf has no children");
        let slot = branch.counts_to_search().slot_of(cpu, self.offset);
        self.offset -= branch.start_of(slot);
        self.count = branch.count_of(slot);
        // SAFETY: the offset was less than the total, so the search stops at a child that is there.
        self.node = unsafe { branch.child_unchecked(slot) };
        slot
    }

    /// Goes down until it reaches `level`.
    #[inline(always)]
    pub(crate) fn down_to(mut self, cpu: Level, level: usize) -> Self {
        while self.node.level > level {
            self.step(cpu);
        }
        self
    }
}

impl<'a, T, V> Span<Shared<'a>, T, V> {
    /// Item `rank`, if the node holds it.
    #[inline]
    pub(crate) fn item(self, rank: usize) -> Option<&'a T> {
        if !self.holds(rank) {
            return None;
        }
        let way = self.way_to(rank).down_to(Level::baseline(), 0);
        Some(&way.span().items()[way.offset()])
    }
}
