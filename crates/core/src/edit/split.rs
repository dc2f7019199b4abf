//! Cutting a tree in two.

use super::{Outdated, Surgery};
use crate::marks::Marks;
use crate::node::Root;
use crate::{Augment, NodeAlloc, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Moves the items from `rank` on into a new tree. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    #[must_use = "use `truncate` to drop the tail"]
    #[track_caller]
    pub fn split_off(&mut self, rank: usize) -> Self {
        bounds::gap(rank, self.len());
        let mut tail = self.cut_off(rank);
        if !self.is_stale() {
            tail.edit(|edit| edit.fill_vacancies());
        }
        tail
    }

    /// Drops the items from `len` on, if there are any. O(log n + k) for k items.
    pub fn truncate(&mut self, len: usize) {
        if len < self.len() {
            drop(self.cut_off(len));
        }
    }

    /// Splits, and leaves the tail stale.
    fn cut_off(&mut self, rank: usize) -> Self {
        let tail = self.reshape(|root, outdated| split_off(root, rank, outdated));
        Self::from_parts(tail, Marks::STALE)
    }
}

/// Moves out the items from `rank` on.
pub(super) fn split_off<T, V, A: NodeAlloc>(
    root: &mut Root<T, V, A>,
    rank: usize,
    outdated: &mut Outdated<V>,
) -> Root<T, V, A> {
    if rank == 0 {
        return root.take();
    } else if rank == root.count() {
        return Root::new(root.home());
    }
    Surgery::on(root, outdated, |surgery| {
        surgery.vacate(*surgery.nodes.locate(rank - 1).0)
    });
    let mut tail = root.cut_after(rank - 1);
    for half in [&mut tail, root] {
        Surgery::on(half, outdated, |surgery| surgery.lower_root());
    }
    tail
}
