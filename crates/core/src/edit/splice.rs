//! Edits of many items at once.

use alloc::vec::Vec;
use core::mem;
use core::ops::{Range, RangeBounds};

use super::join::join;
use super::split::split_off;
use super::{Outdated, Surgery};
use crate::marks::Marks;
use crate::node::{Root, leaf_capacity};
use crate::{Augment, IntoIter, NodeAlloc, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Replaces a range with `items`, and returns what was there. O(log n + k) for k new items.
    ///
    /// The new items are taken first, so if their iterator panics the tree is unchanged.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    #[track_caller]
    pub fn splice(
        &mut self,
        range: impl RangeBounds<usize>,
        items: impl IntoIterator<Item = T>,
    ) -> IntoIter<T, G, A> {
        let range = bounds::range(range, self.len());
        let kept = self.len() - range.len();
        let mut items = items.into_iter();
        bounds::promised_growth(kept, &items);
        let mut new = Root::new(self.root.home());
        let first = items.next();
        let second = first.as_ref().and_then(|_| items.next());
        // The iterator's drop is user code too, so it runs before the tree changes.
        match (first, second) {
            // Nothing needs a leaf to travel in.
            (Some(only), None) if range.is_empty() => {
                drop(items);
                self.insert(range.start, only);
                return Self::from_parts(new, Marks::STALE).into_iter();
            }
            (first, second) => {
                let may_have_more = second.is_some();
                build(&mut new, first.into_iter().chain(second), G::COSTLY);
                if may_have_more {
                    build(&mut new, items, G::COSTLY);
                } else {
                    drop(items);
                }
            }
        }
        bounds::growth(kept, new.count());
        Self::from_parts(self.exchange(range, new), Marks::STALE).into_iter()
    }

    /// Puts `new` in the place of a range, and returns that.
    fn exchange(
        &mut self,
        range: Range<usize>,
        mut new: Root<T, G::Value, A>,
    ) -> Root<T, G::Value, A> {
        if new.height() > 1
            || range.len() > leaf_capacity::<T>(G::COSTLY)
            || range.len() == self.len()
        {
            return self.reshape(|root, outdated| {
                let tail = split_off(root, range.end, outdated);
                let removed = split_off(root, range.start, outdated);
                join(root, new, outdated);
                join(root, tail, outdated);
                removed
            });
        }
        // The leaf that brings the new items takes the old ones away.
        self.edit(|edit| {
            edit.operate(|surgery| {
                surgery.insert_few(range.end, &mut new);
                surgery.remove_few(range, &mut new);
            });
        });
        new
    }

    /// Lends all the items as a `Vec`, then builds the tree anew from what is in it, even if
    /// `change` panics. O(n) time and extra memory.
    pub fn rearrange<U>(&mut self, change: impl FnOnce(&mut Vec<T>) -> U) -> U {
        /// Puts the items back on any way out, with no user code, and leaves the tree stale.
        struct Lent<'t, T, G: Augment<T>, A: NodeAlloc> {
            tree: &'t mut Tree<T, G, A>,
            items: Vec<T>,
        }

        impl<T, G: Augment<T>, A: NodeAlloc> Drop for Lent<'_, T, G, A> {
            fn drop(&mut self) {
                let items = mem::take(&mut self.items).into_iter();
                bounds::promised_growth(0, &items);
                self.tree.mark_stale();
                build(&mut self.tree.root, items, G::COSTLY);
            }
        }

        let items = Vec::with_capacity(self.len());
        let old = self.take();
        let mut lent = Lent { tree: self, items };
        // The old values are dropped with the iterator, when the last item is already safe.
        lent.items.extend(old);
        let result = change(&mut lent.items);
        drop(lent);
        self.edit(|edit| edit.fill_vacancies());
        result
    }
}

/// Adds to a tree that has no values, and leaves every child vacant.
fn build<T, V, A: NodeAlloc>(
    root: &mut Root<T, V, A>,
    mut items: impl Iterator<Item = T>,
    is_short: bool,
) {
    Surgery::on(root, &mut Outdated::new(), |surgery| {
        surgery.extend(&mut items, is_short)
    });
}

impl<T, V, A: NodeAlloc> Surgery<'_, '_, T, V, A> {
    /// Moves all of `few`, which is at most one leaf, to `rank` of a tree that is not empty.
    fn insert_few(&mut self, mut rank: usize, few: &mut Root<T, V, A>) {
        while few.count() > 0 {
            let (mut leaf, mut offset) = self.nodes.locate(rank.saturating_sub(1));
            offset += usize::from(rank > 0);
            if leaf.is_full() {
                (leaf, offset) = self.make_room(leaf, offset);
            }
            let count = few.count().min(leaf.capacity() - leaf.len());
            self.vacate(*leaf);
            self.nodes.move_in((leaf, offset), few, count);
            rank += count;
        }
    }

    /// Moves a range that would fit into one leaf to `few`, which is empty.
    fn remove_few(&mut self, mut range: Range<usize>, few: &mut Root<T, V, A>) {
        while !range.is_empty() {
            let (leaf, offset) = self.nodes.locate(range.start);
            let count = range.len().min(leaf.len() - offset);
            self.vacate(*leaf);
            self.nodes.move_out(leaf, offset..offset + count, few);
            if leaf.is_underfull() {
                self.refill(*leaf);
            }
            range.end -= count;
        }
    }
}
