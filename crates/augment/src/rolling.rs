//! The summaries of a sliding window, with no inverse.
//!
//! The items are cut into blocks as long as the window, so that every window is a suffix of one
//! block followed by a prefix of the next. The prefix grows item by item, and the suffixes are
//! computed in one backward pass when a block is complete. That is three combinations per window.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use rankfold_core::Iter;

use crate::Monoid;

/// An iterator over the summary of each full window. It holds one window's worth of summaries.
#[must_use = "iterators are lazy"]
pub struct Rolling<'a, T, M: Monoid<T>> {
    items: Iter<'a, T>,
    window: usize,
    /// Before `filled`, the items of the growing block, lifted. From there on, the suffixes of the
    /// block before it. Empty until the first window is asked for.
    block: Vec<M::Summary>,
    filled: usize,
    /// The summary of the growing block.
    prefix: M::Summary,
}

impl<'a, T, M: Monoid<T>> Rolling<'a, T, M> {
    #[track_caller]
    pub(crate) fn new(items: Iter<'a, T>, window: usize) -> Self {
        assert!(window > 0, "a window must hold at least one item");
        Self {
            items,
            window,
            block: Vec::new(),
            filled: 0,
            prefix: M::identity(),
        }
    }

    #[cold]
    fn first_window(&mut self) -> Option<M::Summary> {
        if self.items.len() < self.window {
            return None;
        }
        self.block = self.items.by_ref().take(self.window).map(M::lift).collect();
        Some(self.complete_block())
    }

    /// Turns the block into its suffixes, and returns the longest.
    fn complete_block(&mut self) -> M::Summary {
        let mut suffix = M::identity();
        for slot in self.block.iter_mut().rev() {
            suffix = M::combine(slot, &suffix);
            slot.clone_from(&suffix);
        }
        (self.filled, self.prefix) = (0, M::identity());
        suffix
    }
}

impl<T, M: Monoid<T>> Iterator for Rolling<'_, T, M> {
    type Item = M::Summary;

    #[inline]
    fn next(&mut self) -> Option<M::Summary> {
        let Some(slot) = self.block.get_mut(self.filled) else {
            return self.first_window();
        };
        let lifted = M::lift(self.items.next()?);
        self.prefix = M::combine(&self.prefix, &lifted);
        *slot = lifted;
        self.filled += 1;
        Some(match self.block.get(self.filled) {
            Some(suffix) => M::combine(suffix, &self.prefix),
            None => self.complete_block(),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let unread = if self.block.is_empty() {
            self.window - 1
        } else {
            0
        };
        let len = self.items.len().saturating_sub(unread);
        (len, Some(len))
    }
}

impl<T, M: Monoid<T>> ExactSizeIterator for Rolling<'_, T, M> {}

impl<T, M: Monoid<T>> FusedIterator for Rolling<'_, T, M> {}

impl<T, M: Monoid<T>> Clone for Rolling<'_, T, M> {
    fn clone(&self) -> Self {
        Self {
            items: self.items.clone(),
            block: self.block.clone(),
            prefix: self.prefix.clone(),
            ..*self
        }
    }
}

impl<T, M: Monoid<T>> fmt::Debug for Rolling<'_, T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rolling")
            .field("window", &self.window)
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
