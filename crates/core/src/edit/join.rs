//! Joining two trees into one.

use core::mem;

use smallvec::SmallVec;

use super::{NodeMut, Surgery, push_or_abort};
use crate::node::Node;
use crate::{Augment, NodeAlloc, Side, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Moves all of `other`'s items to the end of this tree. O(log n); between two different pools
    /// the items are moved one by one, in O(log n + k).
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        bounds::growth(self.len, other.len);
        let other = other.take();
        self.stale |= other.stale;
        if self.home.shares_blocks_with(other.home) {
            let mut surgery = Surgery::begin(self);
            surgery.join(other);
            surgery.finish();
        } else {
            self.extend(other);
        }
    }
}

impl<T, G: Augment<T>, A: NodeAlloc> Surgery<'_, T, G, A> {
    /// Appends a tree with the same home.
    pub(super) fn join(&mut self, mut other: Tree<T, G, A>) {
        self.tree.len += mem::take(&mut other.len);
        match (self.tree.root, other.root.take()) {
            (Some(left), Some(right)) => {
                let seam = self.link_levels(left, right);
                seam.into_iter().for_each(|node| self.repair_seam(node));
                self.lower_root();
            }
            (left, right) => self.tree.root = left.or(right),
        }
    }

    /// Puts two roots side by side under a new one, the lower on a stilt of only children, and
    /// links every level across. Returns the nodes left of the seam, from the top down.
    fn link_levels(
        &mut self,
        mut left: NodeMut<T, G>,
        mut right: NodeMut<T, G>,
    ) -> SmallVec<[NodeMut<T, G>; 16]> {
        while left.level() < right.level() {
            left = *self.wrap(left);
        }
        while right.level() < left.level() {
            right = *self.wrap(right);
        }
        let root = self.wrap(left);
        root.insert_child(1, right);
        self.tree.root = Some(*root);

        let mut seam = SmallVec::new();
        loop {
            Node::link(Some(left), Some(right));
            push_or_abort(&mut seam, left);
            let Some(branches) = left.as_branch().zip(right.as_branch()) else {
                return seam;
            };
            left = branches.0.edge_child(Side::After);
            right = branches.1.edge_child(Side::Before);
        }
    }

    /// Restores the fill of `left` and its neighbour, which were edges. Going from the top down
    /// gives each a sibling, and frees only nodes of levels that are done.
    fn repair_seam(&mut self, left: NodeMut<T, G>) {
        // Merging whatever fits undoes a split exactly, and keeps short appends dense.
        if let Some(right) = left
            .sibling(Side::After)
            .filter(|right| left.fits_with(*right))
        {
            self.merge(left, right);
        }
        if let Some(right) = self.repair(left).neighbour(Side::After) {
            self.repair(right);
        }
    }
}
