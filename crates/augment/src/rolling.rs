//! The summaries of a sliding window, with no inverse.
//!
//! The items are cut into blocks as long as the window, so that every window is a suffix of one
//! block followed by a prefix of the next. The prefix grows item by item, and the suffixes are
//! computed in one backward pass when a block is complete. That is three combinations per window.

use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::{fmt, mem};

use rankfold_core::Iter;

use crate::Monoid;

/// Stands in `Rolling::left` while user code runs, and so stays there if that panics.
const INTERRUPTED: usize = usize::MAX;

/// An iterator over the summary of each full window. It holds one window's worth of summaries.
///
/// Once the monoid has panicked inside it, asking it for another window panics too.
#[must_use = "iterators are lazy"]
pub struct Rolling<'a, T, M: Monoid<T>> {
    /// Each of these ends a window.
    items: Iter<'a, T>,
    window: usize,
    /// The items of the growing block, which fills from the back: its last item comes first.
    block: Vec<&'a T>,
    /// How many more items the growing block takes.
    left: usize,
    /// The summary of the growing block.
    prefix: M::Summary,
    /// At `k`, the summary of the last `k` items of the block before it.
    suffixes: Vec<M::Summary>,
}

impl<'a, T, M: Monoid<T>> Rolling<'a, T, M> {
    #[inline]
    #[track_caller]
    pub(crate) fn new(mut items: Iter<'a, T>, window: usize) -> Self {
        assert!(window > 0, "a window must hold at least one item");
        let mut block = Vec::new();
        if window <= items.len() {
            // No suffix holds a block's first item, so any item can stand in for it.
            block = items.clone().take(window).collect();
            block[..window - 1].reverse();
        }
        if let Some(last_before_first_end) = window.checked_sub(2) {
            items.nth(last_before_first_end);
        }
        Self {
            items,
            window,
            suffixes: alloc::vec![M::identity(); block.len()],
            block,
            left: 0,
            prefix: M::identity(),
        }
    }
}

/// Takes slices and not the iterator, which can then stay in registers.
#[inline(never)]
fn fill_suffixes<T, M: Monoid<T>>(suffixes: &mut [M::Summary], last_to_first: &[&T]) {
    let mut suffix = M::identity();
    for (slot, item) in suffixes[1..].iter_mut().zip(last_to_first) {
        suffix = M::combine(&M::lift(item), &suffix);
        slot.clone_from(&suffix);
    }
}

impl<T, M: Monoid<T>> Iterator for Rolling<'_, T, M> {
    type Item = M::Summary;

    // Inlined, the caller's loop computes only the parts of each summary that it reads.
    #[inline(always)]
    fn next(&mut self) -> Option<M::Summary> {
        assert!(
            self.left != INTERRUPTED,
            "the windows are stale, because a panic interrupted this iterator"
        );
        let item = self.items.next()?;
        let mut left = mem::replace(&mut self.left, INTERRUPTED);
        if left == 0 {
            fill_suffixes::<T, M>(&mut self.suffixes, &self.block);
            (left, self.prefix) = (self.window, M::identity());
        }
        left -= 1;
        self.block[left] = item;
        self.prefix = M::combine(&self.prefix, &M::lift(item));
        let summary = M::combine(&self.suffixes[left], &self.prefix);
        self.left = left;
        Some(summary)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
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
            suffixes: self.suffixes.clone(),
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
