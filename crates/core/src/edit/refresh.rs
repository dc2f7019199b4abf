//! Keeping the values up to date. Each is recomputed from what lies under it, never adjusted by
//! taking something away.

use core::mem;

use fearless_simd::Simd;

use super::{Edit, LeafMut};
use crate::marks::Marks;
use crate::node::Kind;
use crate::{Augment, NodeAlloc, Tree, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Recomputes every value, and clears the stale mark. O(n).
    pub fn rebuild_values(&mut self) {
        self.marks = Marks::STALE;
        self.edit(|edit| {
            let mut first = edit.nodes.root().and_then(|root| root.as_branch());
            while let Some(level) = first {
                for branch in level.onwards().filter_map(|node| node.as_branch()) {
                    (0..branch.len()).for_each(|slot| drop(edit.nodes.take_value(branch, slot)));
                }
                first = level.child(0).as_branch();
            }
            edit.fill_vacancies();
        });
    }
}

impl<'e, T, G: Augment<T>, A: NodeAlloc> Edit<'_, 'e, T, G, A> {
    /// Whether one value can differ from another. If not, there is nothing to overwrite.
    const VALUES_VARY: bool = size_of::<G::Value>() > 0;

    /// Computes the values that are missing, children first, and clears the stale mark.
    pub(super) fn fill_vacancies(&mut self) {
        let nodes = &mut *self.nodes;
        if let Some(mut branch) = nodes.root().and_then(|root| root.as_branch()) {
            dispatch!(simd => loop {
                if let Some(slot) = branch.first_vacant() {
                    match branch.child(slot).kind() {
                        Kind::Leaf(leaf) => {
                            nodes.put_value(branch, slot, G::of_items(simd, nodes.items(leaf)));
                        }
                        Kind::Branch(child) => branch = child,
                    }
                } else if let Some((parent, slot)) = branch.parent() {
                    nodes.put_value(parent, slot, G::of_values(simd, nodes.values(branch)));
                    branch = parent;
                } else {
                    break;
                }
            });
        }
        self.marks.stale = false;
    }

    /// Overwrites the values above a leaf whose items have changed, up to the first that stays the same.
    #[inline(always)]
    pub(super) fn refresh<S: Simd>(&mut self, simd: S, leaf: LeafMut<'e, T, G::Value>) {
        if !Self::VALUES_VARY || mem::replace(&mut self.marks.stale, true) {
            return;
        }
        if let Some((mut branch, slot)) = leaf.parent() {
            let value = G::of_items(simd, self.nodes.items(leaf));
            let mut has_changed = Self::overwrite(self.nodes.value_mut(branch, slot), value);
            while has_changed && let Some((parent, slot)) = branch.parent() {
                let value = G::of_values(simd, self.nodes.values(branch));
                has_changed = Self::overwrite(self.nodes.value_mut(parent, slot), value);
                branch = parent;
            }
        }
        self.marks.stale = false;
    }

    #[inline(always)]
    fn overwrite(old: &mut G::Value, new: G::Value) -> bool {
        let has_changed = !G::is_same_value(old, &new);
        *old = new;
        has_changed
    }
}
