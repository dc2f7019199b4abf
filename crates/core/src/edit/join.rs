//! Joining two trees into one.

use super::{NodeMut, Outdated, Surgery};
use crate::memory::push_or_abort;
use crate::node::Root;
use crate::{Augment, NodeAlloc, Side, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Moves all of `other`'s items to the end of this tree. O(log n); between two different pools
    /// the items are moved one by one, in O(log n + k).
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        bounds::growth(self.len(), other.len());
        let mut other = other.take();
        self.marks.stale |= other.marks.stale;
        if !self.root.home().shares_blocks_with(other.root.home()) {
            return self.extend(other);
        }
        self.reshape(|root, outdated| {
            let marks = other.marks;
            Surgery::on(&mut other.root, outdated, |surgery| {
                surgery.vacate_deferred(marks)
            });
            join(root, other.root, outdated);
        });
    }
}

/// Appends a tree with the same home.
pub(super) fn join<T, V, A: NodeAlloc>(
    root: &mut Root<T, V, A>,
    other: Root<T, V, A>,
    outdated: &mut Outdated<V>,
) {
    let (left_len, right_len) = (root.count(), other.count());
    root.graft(other);
    if left_len == 0 || right_len == 0 {
        return;
    }
    Surgery::on(root, outdated, |surgery| {
        let mut seam = smallvec::SmallVec::<[_; 16]>::new();
        let mut node = *surgery.nodes.locate(left_len - 1).0;
        while let Some((parent, _)) = node.parent() {
            push_or_abort(&mut seam, node);
            node = *parent;
        }
        seam.into_iter()
            .rev()
            .for_each(|node| surgery.repair_seam(node));
        surgery.lower_root();
    });
}

impl<'e, T, V, A: NodeAlloc> Surgery<'_, 'e, T, V, A> {
    /// Restores the fill of `left` and its neighbour, which were edges. Going from the top down
    /// gives each a sibling, and retires only nodes of levels that are done.
    fn repair_seam(&mut self, left: NodeMut<'e, T, V>) {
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
