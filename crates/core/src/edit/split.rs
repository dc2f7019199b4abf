//! Cutting a tree in two.

use super::{NodeMut, Surgery};
use crate::node::Node;
use crate::{Augment, NodeAlloc, Side, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Moves the items from `rank` on into a new tree. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[must_use = "use `truncate` to drop the tail"]
    #[track_caller]
    pub fn split_off(&mut self, rank: usize) -> Self {
        let mut tail = self.cut_off(rank);
        if !self.stale {
            tail.fill_vacancies();
        }
        tail
    }

    /// Drops the items from `len` on, if there are any. O(log n + k) for k items.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            drop(self.cut_off(len));
        }
    }

    /// Splits, and leaves the tail stale.
    #[track_caller]
    fn cut_off(&mut self, rank: usize) -> Self {
        bounds::gap(rank, self.len);
        let mut surgery = Surgery::begin(self);
        let tail = surgery.split_off(rank);
        surgery.finish();
        tail
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Surgery<'_, T, G, A> {
    /// Returns the items from `rank` on as a tree that is marked stale.
    pub(super) fn split_off(&mut self, rank: usize) -> Tree<T, G, A> {
        let mut tail = Tree::new_in(self.tree.home);
        tail.stale = true;
        if rank == 0 {
            tail.root = self.tree.root.take();
        } else if rank < self.tree.len {
            let last_kept = self.tree.locate_mut(rank - 1);
            let root = self.cut(*last_kept.leaf(), last_kept.offset() + 1);
            tail.root = root.map(|root| self.lowered(root));
            self.lower_root();
        }
        tail.len = self.tree.len - rank;
        self.tree.len = rank;
        tail
    }

    /// Cuts every level after the first `keep` items of `leaf`, and returns the right half's root.
    ///
    /// The nodes along the cut become edges, which may be thin, so nothing needs rebalancing.
    fn cut(&mut self, leaf: NodeMut<T, G>, mut keep: usize) -> Option<NodeMut<T, G>> {
        self.vacate(leaf);
        let mut node = leaf;
        // The right half of the node that was cut on the level below, still without a parent.
        let mut orphan = None;
        loop {
            let mut first_right = node.neighbour(Side::After);
            if keep < node.len() || orphan.is_some() {
                let right = self.new_node(node.level());
                node.move_entries(keep..node.len(), right, 0);
                if let (Some(right), Some(orphan)) = (right.as_branch(), orphan) {
                    right.insert_child(0, orphan);
                }
                node.link_beside(Side::After, right);
                (first_right, orphan) = (Some(right), Some(right));
            }
            Node::link(Some(node), None);
            Node::link(None, first_right);
            node.report_count();
            match node.parent() {
                Some((parent, slot)) => (node, keep) = (*parent, slot + 1),
                None => return orphan,
            }
        }
    }
}
