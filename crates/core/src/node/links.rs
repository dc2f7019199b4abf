//! The links of a node: to its parent, and to its neighbours on the level.

use super::{Branch, Exclusive, Link, Node};
use crate::Side;

impl<B, T, V> Node<B, T, V> {
    /// The parent, and this node's slot in it.
    #[inline]
    pub(crate) fn parent(self) -> Option<(Branch<B, T, V>, usize)> {
        let header = self.header();
        let parent = Branch(Node::at(header.parent?, self.level + 1));
        Some((parent, header.slot.into()))
    }

    /// The adjacent node of the level, under whichever parent.
    #[inline]
    pub(crate) fn neighbour(self, side: Side) -> Option<Self> {
        let link = match side {
            Side::Before => self.header().prev,
            Side::After => self.header().next,
        };
        Some(Node::at(link?, self.level))
    }

    /// The neighbour, if it has the same parent.
    #[inline]
    pub(crate) fn sibling(self, side: Side) -> Option<Self> {
        let (parent, slot) = self.parent()?;
        let slot = match side {
            Side::Before => slot.wrapping_sub(1),
            Side::After => slot + 1,
        };
        (slot < parent.len()).then(|| parent.child(slot))
    }

    /// This node and all after it on the level.
    pub(crate) fn onwards(self) -> impl Iterator<Item = Self> {
        core::iter::successors(Some(self), |node| node.neighbour(Side::After))
    }
}

impl<T, V> Node<Exclusive, T, V> {
    /// Makes two nodes of a level neighbours. `None` makes the other one an end of the level.
    pub(super) fn link(left: Option<Self>, right: Option<Self>) {
        let link = |node: Option<Self>| -> Link { node.map(|node| node.header) };
        if let (Some(left), Some(right)) = (left, right) {
            assert!(left.level == right.level);
        }
        if let Some(left) = left {
            left.change_header(|header| header.next = link(right));
        }
        if let Some(right) = right {
            right.change_header(|header| header.prev = link(left));
        }
    }

    /// Puts `new` into the level, on `side` of this node.
    pub(super) fn link_beside(self, side: Side, new: Self) {
        let (left, right) = match side {
            Side::Before => (self.neighbour(side), Some(self)),
            Side::After => (Some(self), self.neighbour(side)),
        };
        Self::link(left, Some(new));
        Self::link(Some(new), right);
    }

    /// Takes the node out of its level, and closes the gap.
    pub(super) fn unlink(self) {
        Self::link(self.neighbour(Side::Before), self.neighbour(Side::After));
        self.change_header(|header| (header.prev, header.next) = (None, None));
    }

    #[inline]
    pub(super) fn set_parent(self, parent: Link, slot: usize) {
        self.change_header(|header| (header.parent, header.slot) = (parent, slot as u8));
    }
}
