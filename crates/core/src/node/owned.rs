//! A node that belongs to no tree, and the only place where nodes are allocated and freed.

use core::alloc::Layout;
use core::mem::ManuallyDrop;

use super::{Branch, Exclusive, Leaf, Node};
use crate::NodeAlloc;

/// Owns one node. Dropping it gives the memory back to its home, and leaks any entries.
pub(super) struct OwnedNode<T, V, A: NodeAlloc> {
    node: Node<Exclusive, T, V>,
    home: A,
}

impl<T, V, A: NodeAlloc> OwnedNode<T, V, A> {
    /// Allocates an empty node with no links. Only a leaf heeds `is_short`.
    #[inline]
    pub(super) fn new(level: usize, is_short: bool, home: A) -> Self {
        // SAFETY: both layouts start with a header, and the block has the one of its kind.
        let node = unsafe {
            let block = home.allocate(Self::layout(level, is_short));
            match level {
                0 => *Leaf::init(block, is_short),
                _ => *Branch::init(block, level),
            }
        };
        Self { node, home }
    }

    /// Allocates an empty node of the level and the capacity of `other`.
    #[inline]
    pub(super) fn like(other: Node<Exclusive, T, V>, home: A) -> Self {
        Self::new(other.level, other.is_short(), home)
    }

    /// Takes a node back from its tree.
    ///
    /// # Safety
    ///
    /// The node came from `home` and has no other owner. No handle or link to it is used once the
    /// result has been dropped.
    #[inline]
    pub(super) unsafe fn claim(node: Node<Exclusive, T, V>, home: A) -> Self {
        Self { node, home }
    }

    /// Gives the node up to whatever links it.
    #[inline]
    pub(super) fn release(self) -> Node<Exclusive, T, V> {
        ManuallyDrop::new(self).node
    }

    #[inline]
    fn layout(level: usize, is_short: bool) -> Layout {
        match level {
            0 if is_short => const { Leaf::<Exclusive, T, V>::layout(true) },
            0 => const { Leaf::<Exclusive, T, V>::layout(false) },
            _ => Branch::<Exclusive, T, V>::LAYOUT,
        }
    }
}

impl<T, V, A: NodeAlloc> Drop for OwnedNode<T, V, A> {
    #[inline]
    fn drop(&mut self) {
        let layout = Self::layout(self.node.level, self.node.is_short());
        // SAFETY: `new` took the block from this home with this layout, and this is its one owner.
        unsafe { self.home.release(self.node.header.cast(), layout) }
    }
}
