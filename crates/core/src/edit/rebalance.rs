//! Restoring the fill: borrowing from a sibling, merging with it, and lowering the root.

use super::{NodeMut, Surgery};
use crate::node::Node;
use crate::{NodeAlloc, Side};

impl<B, T, V> Node<B, T, V> {
    pub(crate) fn fits_with(self, other: Self) -> bool {
        self.len() + other.len() <= self.capacity()
    }

    /// Whether this root must go. It needs three children, or two that are leaves or that would
    /// not fit into one. Some node near the top then lies off the edges and has the minimum fill
    /// all the way down, which keeps the height logarithmic however thin the edges are.
    pub(crate) fn is_needless_root(self) -> bool {
        self.as_branch().is_some_and(|root| match root.len() {
            1 => true,
            2 => root.level() > 1 && root.child(0).fits_with(root.child(1)),
            _ => false,
        })
    }
}

impl<'e, T, V, A: NodeAlloc> Surgery<'_, 'e, T, V, A> {
    /// Restores the fill of a leaf that has lost items, and of all above it.
    pub(super) fn refill(&mut self, leaf: NodeMut<'e, T, V>) {
        if leaf.len() == 0 {
            self.remove_empty(leaf);
        } else {
            self.repair(leaf);
        }
        self.lower_root();
    }

    /// Brings a node that is not empty up to the minimum fill, given that the levels above it are
    /// in order. Returns the node that holds its entries now.
    pub(super) fn repair(&mut self, mut node: NodeMut<'e, T, V>) -> NodeMut<'e, T, V> {
        while node.is_underfull() {
            // An only child has a parent on the edge, so it is on the edge and not underfull.
            let (left, right) = match (node.sibling(Side::Before), node.sibling(Side::After)) {
                (Some(left), Some(right)) if !left.fits_with(node) => (node, right),
                (Some(left), _) => (left, node),
                (None, right) => (node, right.expect("an underfull node has a sibling")),
            };
            if left.fits_with(right) {
                self.merge(left, right);
                node = left;
            } else {
                self.balance(left, right);
            }
        }
        node
    }

    /// Gives two siblings half of their entries each.
    pub(super) fn balance(&mut self, left: NodeMut<'e, T, V>, right: NodeMut<'e, T, V>) {
        self.redistribute(left, right, (left.len() + right.len()).div_ceil(2));
    }

    /// Moves all of `right` into its sibling `left`, and retires it.
    pub(super) fn merge(&mut self, left: NodeMut<'e, T, V>, right: NodeMut<'e, T, V>) {
        self.redistribute(left, right, left.len() + right.len());
        self.remove_empty(right);
    }

    /// Moves entries between two siblings until `left` has `left_len`.
    fn redistribute(&mut self, left: NodeMut<'e, T, V>, right: NodeMut<'e, T, V>, left_len: usize) {
        self.nodes.redistribute(left, left_len);
        self.vacate(left);
        self.vacate(right);
    }

    /// Retires an empty node, and mends what that does to its parent.
    fn remove_empty(&mut self, node: NodeMut<'e, T, V>) {
        self.vacate(node);
        let parent = node.parent();
        self.nodes.retire(node);
        match parent {
            None => {}
            Some((parent, _)) if parent.len() == 0 => self.remove_empty(*parent),
            Some((parent, _)) => _ = self.repair(*parent),
        }
    }

    /// Removes needless levels from the top of the tree.
    pub(super) fn lower_root(&mut self) {
        while let Some(top) = self.nodes.root().and_then(Node::as_branch)
            && top.is_needless_root()
        {
            if top.len() == 2 {
                self.merge(top.child(0), top.child(1));
            }
            self.vacate(top.child(0));
            self.nodes.promote_only_child();
        }
    }
}
