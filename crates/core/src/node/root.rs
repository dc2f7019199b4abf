//! The owner of a tree's nodes, and the two changes that move nodes from one owner to another.

use core::mem;

use super::{Branch, Editor, Exclusive, Leaf, Node, OwnedNode, Shared, Span};
use crate::{NodeAlloc, Side};

/// Owns all the nodes of a tree, which came from `home`. Their links and counts are right.
pub(crate) struct Root<T, V, A: NodeAlloc> {
    pub(super) node: Option<Node<Exclusive, T, V>>,
    pub(super) home: A,
}

impl<T, V, A: NodeAlloc> Root<T, V, A> {
    pub(crate) const fn new(home: A) -> Self {
        Self { node: None, home }
    }

    #[inline]
    pub(crate) fn home(&self) -> A {
        self.home
    }

    /// The number of items.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.node.map_or(0, Node::count)
    }

    #[inline]
    pub(crate) fn height(&self) -> usize {
        self.node.map_or(0, |node| node.level + 1)
    }

    /// Lends the tree for reading.
    #[inline(always)]
    pub(crate) fn span(&self) -> Option<Span<Shared<'_>, T, V>> {
        // SAFETY: the counts are right between edits, and the borrow bars all edits.
        Some(unsafe { Span::of_root(self.node?.cast()) })
    }

    /// Lends the tree for editing. `change` must accept any `'e`, so no handle can get out of it,
    /// and none from elsewhere can get in.
    #[inline(always)]
    pub(crate) fn edit<R>(
        &mut self,
        change: impl for<'e> FnOnce(&mut Editor<'e, T, V, A>) -> R,
    ) -> R {
        change(&mut Editor::new(self))
    }

    /// Moves everything out.
    pub(crate) fn take(&mut self) -> Self {
        mem::replace(self, Self::new(self.home))
    }

    /// Cuts every level after item `last_kept`, and returns what lies beyond the cut.
    ///
    /// The nodes along the cut become edges, which may be thin, so nothing needs rebalancing.
    pub(crate) fn cut_after(&mut self, last_kept: usize) -> Self {
        assert!(last_kept < self.count());
        let last_kept = self.span().expect("the tree has items").locate(last_kept);
        let mut node: Node<Exclusive, T, V> = last_kept.leaf().cast();
        let mut keep = last_kept.offset() + 1;
        // The right half of the node that was cut on the level below, still without a parent.
        let mut orphan = None;
        loop {
            let mut first_right = node.neighbour(Side::After);
            if keep < node.len() || orphan.is_some() {
                let right = OwnedNode::like(node, self.home).release();
                node.move_entries(keep..node.len(), right, 0, self.home);
                if let (Some(right), Some(orphan)) = (right.as_branch(), orphan) {
                    right.insert_child(0, orphan);
                }
                node.link_beside(Side::After, right);
                (first_right, orphan) = (Some(right), Some(right));
            }
            Node::link(Some(node), None);
            Node::link(None, first_right);
            node.report_count();
            let Some((parent, slot)) = node.parent() else {
                let (node, home) = (orphan, self.home);
                return Self { node, home };
            };
            (node, keep) = (*parent, slot + 1);
        }
    }

    /// Puts two roots side by side under a new one, the lower on a stilt of only children, and
    /// links every level across. The nodes along the seam may be thin.
    pub(crate) fn graft(&mut self, mut other: Self) {
        assert!(self.home.shares_blocks_with(other.home));
        let (mut left, mut right) = match (self.node.take(), other.node.take()) {
            (Some(left), Some(right)) => (left, right),
            (left, right) => return self.node = left.or(right),
        };
        while left.level < right.level {
            left = *self.wrap(left);
        }
        while right.level < left.level {
            right = *self.wrap(right);
        }
        let root = self.wrap(left);
        root.insert_child(1, right);
        Node::link(Some(left), Some(right));
        while let Some(branches) = left.as_branch().zip(right.as_branch()) {
            left = branches.0.edge_child(Side::After);
            right = branches.1.edge_child(Side::Before);
            Node::link(Some(left), Some(right));
        }
        self.node = Some(*root);
    }

    /// A new branch whose only child is `node`.
    pub(super) fn wrap(&self, node: Node<Exclusive, T, V>) -> Branch<Exclusive, T, V> {
        let parent = Branch(OwnedNode::new(node.level + 1, false, self.home).release());
        parent.insert_child(0, node);
        parent
    }

    /// The root of a tree that is one leaf. A tree with no nodes gets an empty one.
    #[inline]
    pub(super) fn only_leaf(&mut self, is_short: bool) -> Leaf<Exclusive, T, V> {
        let new = || OwnedNode::new(0, is_short, self.home).release();
        self.node.get_or_insert_with(new).as_leaf()
    }
}

impl<T, V, A: NodeAlloc> Drop for Root<T, V, A> {
    #[inline]
    fn drop(&mut self) {
        if let Some(root) = self.node.take() {
            // SAFETY: the nodes are this owner's, and every handle to them has borrowed it.
            unsafe { root.drop_tree(self.home) };
        }
    }
}
