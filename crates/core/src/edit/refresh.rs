//! Keeping the values up to date. Each is recomputed from what lies under it, never adjusted by
//! taking something away.

use core::mem;

use fearless_simd::Simd;

use crate::node::{Exclusive, Kind, Leaf};
use crate::{Augment, NodeAlloc, Side, Tree, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Whether one value can differ from another. If not, there is nothing to overwrite.
    const VALUES_VARY: bool = size_of::<G::Value>() > 0;

    /// Recomputes every value, and clears the stale mark. O(n).
    pub fn rebuild_values(&mut self) {
        self.stale = true;
        // From the top down, so that a panic leaves the ancestors of every vacant child vacant.
        let mut first = self.root.and_then(|root| root.as_branch());
        while let Some(level) = first {
            for branch in level.onwards().filter_map(|node| node.as_branch()) {
                (0..branch.len()).for_each(|slot| drop(branch.take_value(slot)));
            }
            first = level.child(0).as_branch();
        }
        self.fill_vacancies();
    }

    /// Computes the values that are missing, children first, and clears the stale mark.
    pub(super) fn fill_vacancies(&mut self) {
        if let Some(mut branch) = self.root.and_then(|root| root.as_branch()) {
            dispatch!(simd => loop {
                if let Some(slot) = branch.first_vacant() {
                    match branch.child(slot).kind() {
                        Kind::Leaf(leaf) => branch.put_value(slot, G::of_items(simd, leaf.items())),
                        Kind::Branch(child) => branch = child,
                    }
                } else if let Some((parent, slot)) = branch.parent() {
                    parent.put_value(slot, G::of_values(simd, branch.values()));
                    branch = parent;
                } else {
                    break;
                }
            });
        }
        self.stale = false;
    }

    /// Overwrites the values above a leaf whose items have changed.
    #[inline(always)]
    pub(super) fn refresh<S: Simd>(&mut self, simd: S, leaf: Leaf<Exclusive, T, G::Value>) {
        if !Self::VALUES_VARY || mem::replace(&mut self.stale, true) {
            return;
        }
        if let Some((mut branch, slot)) = leaf.parent() {
            let value = G::of_items(simd, leaf.items());
            *branch.value_mut(slot) = value;
            while let Some((mut parent, slot)) = branch.parent() {
                let value = G::of_values(simd, branch.values());
                *parent.value_mut(slot) = value;
                branch = parent;
            }
        }
        self.stale = false;
    }

    /// Like [`refresh`](Self::refresh), for the tree's first or last leaf after a push on `side`.
    #[inline(always)]
    pub(super) fn refresh_after_push(&mut self, leaf: Leaf<Exclusive, T, G::Value>, side: Side) {
        if !Self::VALUES_VARY || mem::replace(&mut self.stale, true) {
            return;
        }
        let done = !leaf.is_full() && Self::extend_values(leaf, side);
        self.stale = false;
        if !done {
            dispatch!(simd => self.refresh(simd, leaf));
        }
    }

    /// Takes the shortcut of [`Augment::extended`] on every level, and returns whether it could.
    #[inline(always)]
    fn extend_values(leaf: Leaf<Exclusive, T, G::Value>, side: Side) -> bool {
        let items = leaf.items();
        let item = match side {
            Side::Before => &items[0],
            Side::After => &items[items.len() - 1],
        };
        let mut node = *leaf;
        while let Some((mut parent, slot)) = node.parent() {
            let value = parent.value_mut(slot);
            match G::extended(value, side, item) {
                Some(extended) => *value = extended,
                None => return false,
            }
            node = *parent;
        }
        true
    }
}
