//! The summaries of a sliding window, with no inverse.
//!
//! The windows are taken in groups of as many as a window has items. The windows of a group then
//! share one item, and each is a suffix of what precedes it followed by a prefix of the rest. One
//! pass in each direction gives them all, for two lifts and three combinations per window.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use rankfold_core::Chunks;

use crate::Monoid;

/// Short windows are computed this many at a time, to spread the cost of starting a kernel.
const BATCH: usize = if cfg!(rankfold_tiny) { 4 } else { 256 };

/// A batch reads one more window of items than it has windows, so it takes up to this many groups,
/// as long as their summaries stay within `CACHED_BYTES`.
const MOST_GROUPS: usize = 4;
const CACHED_BYTES: usize = 288 << 10;

/// An iterator over the summary of each full window. It holds O(window) summaries.
#[must_use = "iterators are lazy"]
pub struct Rolling<'a, T, M: Monoid<T>> {
    window: usize,
    /// How many windows are still to be computed.
    pending: usize,
    /// The items from the start of the first pending window on, continued by `further`.
    items: Vec<&'a T>,
    further: Chunks<'a, T>,
    batch: Vec<M::Summary>,
    /// The part of `batch` that is computed and not yet handed out.
    ready: Range<usize>,
}

impl<'a, T, M: Monoid<T>> Rolling<'a, T, M> {
    /// Rolls over `len` items.
    #[inline]
    #[track_caller]
    pub(crate) fn new(chunks: Chunks<'a, T>, len: usize, window: usize) -> Self {
        assert!(window > 0, "a window must hold at least one item");
        Self {
            window,
            pending: len.saturating_sub(window - 1),
            items: Vec::new(),
            further: chunks,
            batch: Vec::new(),
            ready: 0..0,
        }
    }

    /// Nothing is consumed until the monoid has returned, so after a panic this starts over.
    #[inline(never)]
    fn compute_batch(&mut self) {
        let cached = CACHED_BYTES / size_of::<M::Summary>().max(1) / self.window;
        let least = BATCH.max(cached.min(MOST_GROUPS) * self.window);
        let count = least.next_multiple_of(self.window).min(self.pending);
        let overlap = self.window - 1;
        while self.items.len() < count + overlap {
            let chunk = self.further.next().expect("a pending window has its items");
            self.items.extend(chunk);
        }
        self.batch.resize_with(count, M::identity);
        M::fold_windows(&self.items[..count + overlap], &mut self.batch);
        self.items.drain(..count);
        self.pending -= count;
        self.ready = 0..count;
    }
}

/// The default of [`Monoid::fold_windows`], for a kernel to fall back on.
///
/// # Panics
///
/// If there are more windows than items.
///
/// ```
/// use rankfold_augment::{Sum, kernel};
///
/// let mut sums = [0; 2];
/// kernel::combine_windows::<u32, Sum>(&[&1, &2, &3, &4], &mut sums);
/// assert_eq!(sums, [6, 9]);
/// ```
#[inline]
pub fn combine_windows<T, M: Monoid<T> + ?Sized>(items: &[&T], windows: &mut [M::Summary]) {
    assert!(windows.len() <= items.len(), "more windows than items");
    let overlap = items.len() - windows.len();
    let mut items = items;
    for group in windows.chunks_mut(overlap + 1) {
        combine_group::<T, M>(&items[..group.len() + overlap], group);
        items = &items[group.len()..];
    }
}

/// There is at least one window, and all of them hold the item that ends the first.
#[inline]
fn combine_group<T, M: Monoid<T> + ?Sized>(items: &[&T], windows: &mut [M::Summary]) {
    let (earlier, ends) = items.split_at(items.len() - windows.len());
    let (starts, shared) = earlier.split_at(windows.len() - 1);

    let mut suffix = M::identity();
    for item in shared.iter().rev() {
        suffix = M::combine(&M::lift(item), &suffix);
    }
    windows[starts.len()].clone_from(&suffix);
    for (window, item) in windows.iter_mut().zip(starts).rev() {
        suffix = M::combine(&M::lift(item), &suffix);
        window.clone_from(&suffix);
    }

    let mut prefix = M::identity();
    for (window, item) in windows.iter_mut().zip(ends) {
        prefix = M::combine(&prefix, &M::lift(item));
        *window = M::combine(window, &prefix);
    }
}

impl<T, M: Monoid<T>> Iterator for Rolling<'_, T, M> {
    type Item = M::Summary;

    #[inline]
    fn next(&mut self) -> Option<M::Summary> {
        if self.ready.is_empty() && self.pending > 0 {
            self.compute_batch();
        }
        self.ready.next().map(|at| self.batch[at].clone())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.ready.len() + self.pending;
        (len, Some(len))
    }
}

impl<T, M: Monoid<T>> ExactSizeIterator for Rolling<'_, T, M> {}

impl<T, M: Monoid<T>> FusedIterator for Rolling<'_, T, M> {}

impl<T, M: Monoid<T>> Clone for Rolling<'_, T, M> {
    fn clone(&self) -> Self {
        Self {
            items: self.items.clone(),
            further: self.further.clone(),
            batch: self.batch.clone(),
            ready: self.ready.clone(),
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
