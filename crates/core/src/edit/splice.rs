//! Edits of many items at once, made of splits, joins and builds.

use alloc::vec::Vec;
use core::mem;
use core::ops::RangeBounds;

use super::Surgery;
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
        let range = bounds::range(range, self.len);
        let mut items = items.into_iter();
        bounds::promised_growth(self.len - range.len(), &items);
        let mut new = Self::new_in(self.home);
        Surgery::begin(&mut new).extend(&mut items);
        // Its drop is user code too, which must run before the tree changes.
        drop(items);
        bounds::growth(self.len - range.len(), new.len);

        let mut surgery = Surgery::begin(self);
        let tail = surgery.split_off(range.end);
        let removed = surgery.split_off(range.start);
        surgery.join(new);
        surgery.join(tail);
        surgery.finish();
        removed.into_iter()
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
                let mut items = mem::take(&mut self.items).into_iter();
                bounds::promised_growth(0, &items);
                Surgery::begin(self.tree).extend(&mut items);
            }
        }

        let items = Vec::with_capacity(self.len);
        let old = self.take();
        let mut lent = Lent { tree: self, items };
        // The old values are dropped with the iterator, when the last item is already safe.
        lent.items.extend(old);
        let result = change(&mut lent.items);
        drop(lent);
        self.fill_vacancies();
        result
    }
}
