//! Restoring the fill: borrowing from a sibling, merging with it, and lowering the root.

use super::{NodeMut, Surgery};
use crate::node::Node;
use crate::{Augment, NodeAlloc, Side};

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

impl<T, G: Augment<T>, A: NodeAlloc> Surgery<'_, T, G, A> {
    /// Brings a node that is not empty up to the minimum fill, given that the levels above it are
    /// in order. Returns the node that holds its entries now.
    pub(super) fn repair(&mut self, mut node: NodeMut<T, G>) -> NodeMut<T, G> {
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
    pub(super) fn balance(&mut self, left: NodeMut<T, G>, right: NodeMut<T, G>) {
        self.redistribute(left, right, (left.len() + right.len()).div_ceil(2));
    }

    /// Moves all of `right` into its sibling `left`, and frees it.
    pub(super) fn merge(&mut self, left: NodeMut<T, G>, right: NodeMut<T, G>) {
        self.redistribute(left, right, left.len() + right.len());
        self.remove_empty(right);
    }

    /// Moves entries between two siblings until `left` has `left_len`.
    fn redistribute(&mut self, left: NodeMut<T, G>, right: NodeMut<T, G>, left_len: usize) {
        let len = left.len();
        if left_len < len {
            left.move_entries(left_len..len, right, 0);
        } else {
            right.move_entries(0..left_len - len, left, len);
        }
        for node in [left, right] {
            node.report_count();
            self.vacate(node);
        }
    }

    /// Frees an empty node, and mends what that does to its parent.
    pub(super) fn remove_empty(&mut self, node: NodeMut<T, G>) {
        self.vacate(node);
        node.unlink();
        let parent = node.parent();
        if let Some((parent, slot)) = parent {
            parent.remove_child(slot);
        }
        node.free(self.tree.home);
        match parent {
            None => self.tree.root = None,
            Some((parent, _)) if parent.len() == 0 => self.remove_empty(*parent),
            Some((parent, _)) => _ = self.repair(*parent),
        }
    }

    pub(super) fn lower_root(&mut self) {
        self.tree.root = self.tree.root.map(|root| self.lowered(root));
    }

    /// Removes needless levels from the top of a tree, and returns its new root.
    pub(super) fn lowered(&mut self, mut root: NodeMut<T, G>) -> NodeMut<T, G> {
        while let Some(top) = root.as_branch().filter(|top| top.is_needless_root()) {
            if top.len() == 2 {
                self.merge(top.child(0), top.child(1));
            }
            self.vacate(top.child(0));
            root = top.remove_child(0);
            top.free(self.tree.home);
        }
        root
    }
}
