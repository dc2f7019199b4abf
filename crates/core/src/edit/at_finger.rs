//! Edits at a finger, which knows its leaf and so needs no descent.

use core::mem;

use super::Edit;
use crate::{Augment, FingerMut, NodeAlloc, bounds, dispatch};

impl<T, G: Augment<T>, A: NodeAlloc> FingerMut<'_, T, G, A> {
    /// Inserts `item` before the finger, whose rank rises by one. O(log n).
    #[inline]
    pub fn insert(&mut self, item: T) {
        bounds::growth(self.bookmark.tree().len(), 1);
        let bookmark = &mut self.bookmark;
        let inserted = dispatch!(simd => bookmark.edit(item, #[inline(always)] |nodes, marks, place, item| {
            ((), Edit::<T, G, A> { nodes, marks }.insert(simd, place, item))
        }));
        if let Err(item) = inserted {
            self.bookmark.tree_mut().insert(self.rank, item);
        }
        self.rank += 1;
        // At the end an insert is a push, which needs no position.
        if self.rank < self.bookmark.tree().len() {
            self.bookmark.seek(self.rank);
        }
    }

    /// Removes the item at the finger, which keeps its rank. `None` at `len`. O(log n).
    #[inline]
    pub fn remove(&mut self) -> Option<T> {
        self.bookmark.seek(self.rank);
        let bookmark = &mut self.bookmark;
        let item = dispatch!(simd => bookmark.edit((), #[inline(always)] |nodes, marks, place, ()| {
            Edit::<T, G, A> { nodes, marks }.remove(simd, place)
        }));
        self.bookmark.seek(self.rank);
        item.ok()
    }

    /// Lets `change` alter the item at the finger, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If the finger is at `len`.
    #[inline]
    #[track_caller]
    pub fn update<U>(&mut self, change: impl FnOnce(&mut T) -> U) -> U {
        bounds::item(self.rank, self.bookmark.tree().len());
        self.bookmark.seek(self.rank);
        let bookmark = &mut self.bookmark;
        let result = dispatch!(simd => bookmark.edit(change, #[inline(always)] |nodes, marks, place, change| {
            (Edit::<T, G, A> { nodes, marks }.update(simd, place, change), true)
        }));
        result.ok().expect("the rank was checked")
    }

    /// Replaces the item at the finger, and returns the old one. O(log n).
    ///
    /// # Panics
    ///
    /// If the finger is at `len`.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, item: T) -> T {
        self.update(|old| mem::replace(old, item))
    }
}
