//! Borrowing iterators, which follow the links between the leaves.

use core::iter::FusedIterator;
use core::ops::{Range, RangeBounds};
use core::{fmt, slice};

use crate::node::{Position, Shared};
use crate::{Augment, NodeAlloc, Side, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// All the items, in order. O(log n) to start, and O(1) per item.
    pub fn iter(&self) -> Iter<'_, T> {
        self.range(..)
    }

    /// The items of a range. O(log n) to start, and O(1) per item.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<'_, T> {
        Iter {
            front: [].iter(),
            middle: self.chunks(range),
            back: [].iter(),
        }
    }

    /// The items of a range as slices, one per leaf. O(log n) to start, and O(1) per slice.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    #[track_caller]
    pub fn chunks(&self, range: impl RangeBounds<usize>) -> Chunks<'_, T> {
        let ranks = bounds::range(range, self.len());
        let root = self.root.span().filter(|_| !ranks.is_empty());
        let ends = root.map(|root| {
            let root = root.without_values();
            (root.locate(ranks.start), root.locate(ranks.end - 1))
        });
        Chunks { ends, ranks }
    }
}

type LeafPosition<'a, T> = Position<Shared<'a>, T, ()>;

/// An iterator over a range of items as slices, none of them empty.
#[must_use = "iterators are lazy"]
pub struct Chunks<'a, T> {
    /// Positions in the leaves of the first and last of `ranks`, or in their outer neighbours.
    ends: Option<(LeafPosition<'a, T>, LeafPosition<'a, T>)>,
    ranks: Range<usize>,
}

impl<T> Chunks<'_, T> {
    /// Leaves out up to `count` items on `side`, by finger search. Returns how many were lacking.
    fn skip_items(&mut self, side: Side, count: usize) -> usize {
        let skipped = count.min(self.ranks.len());
        match side {
            Side::Before => self.ranks.start += skipped,
            Side::After => self.ranks.end -= skipped,
        }
        if let Some((front, back)) = self.ends.as_mut().filter(|_| !self.ranks.is_empty()) {
            match side {
                Side::Before => front.seek_item(self.ranks.start),
                Side::After => back.seek_item(self.ranks.end - 1),
            }
        }
        count - skipped
    }
}

impl<'a, T: 'a> Iterator for Chunks<'a, T> {
    type Item = &'a [T];

    #[inline]
    fn next(&mut self) -> Option<&'a [T]> {
        let (front, _) = self.ends.as_mut().filter(|_| !self.ranks.is_empty())?;
        front.step_to(self.ranks.start);
        if let Some(next) = front.leaf().neighbour(Side::After) {
            next.prefetch_leaf();
        }
        let leaf = front.span();
        self.ranks.start = leaf.end().min(self.ranks.end);
        Some(&leaf.items()[front.offset()..self.ranks.start - leaf.start()])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.ranks.len().min(1), Some(self.ranks.len()))
    }
}

impl<'a, T: 'a> DoubleEndedIterator for Chunks<'a, T> {
    #[inline]
    fn next_back(&mut self) -> Option<&'a [T]> {
        let (_, back) = self.ends.as_mut().filter(|_| !self.ranks.is_empty())?;
        back.step_to(self.ranks.end - 1);
        let leaf = back.span();
        self.ranks.end = leaf.start().max(self.ranks.start);
        Some(&leaf.items()[self.ranks.end - leaf.start()..=back.offset()])
    }
}

impl<'a, T: 'a> FusedIterator for Chunks<'a, T> {}

impl<T> Clone for Chunks<'_, T> {
    fn clone(&self) -> Self {
        Self {
            ends: self.ends,
            ranks: self.ranks.clone(),
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Chunks<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// An iterator over a range of items. `fold` runs slice by slice, and `nth` is O(log n).
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T> {
    front: slice::Iter<'a, T>,
    middle: Chunks<'a, T>,
    back: slice::Iter<'a, T>,
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        self.front.next().or_else(|| match self.middle.next() {
            Some(chunk) => {
                self.front = chunk.iter();
                self.front.next()
            }
            None => self.back.next(),
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.front.len() + self.middle.ranks.len() + self.back.len();
        (len, Some(len))
    }

    fn nth(&mut self, n: usize) -> Option<&'a T> {
        let past_front = n.saturating_sub(self.front.len());
        self.front
            .nth(n)
            .or_else(|| match self.middle.skip_items(Side::Before, past_front) {
                0 => self.next(),
                past_middle => self.back.nth(past_middle),
            })
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'a T) -> B>(self, init: B, mut f: F) -> B {
        let front = self.front.fold(init, &mut f);
        let middle = self
            .middle
            .fold(front, |so_far, chunk| chunk.iter().fold(so_far, &mut f));
        self.back.fold(middle, f)
    }

    fn count(self) -> usize {
        self.len()
    }

    fn last(mut self) -> Option<&'a T> {
        self.next_back()
    }
}

impl<'a, T> DoubleEndedIterator for Iter<'a, T> {
    #[inline]
    fn next_back(&mut self) -> Option<&'a T> {
        self.back
            .next_back()
            .or_else(|| match self.middle.next_back() {
                Some(chunk) => {
                    self.back = chunk.iter();
                    self.back.next_back()
                }
                None => self.front.next_back(),
            })
    }

    fn nth_back(&mut self, n: usize) -> Option<&'a T> {
        let past_back = n.saturating_sub(self.back.len());
        self.back
            .nth_back(n)
            .or_else(|| match self.middle.skip_items(Side::After, past_back) {
                0 => self.next_back(),
                past_middle => self.front.nth_back(past_middle),
            })
    }

    #[inline]
    fn rfold<B, F: FnMut(B, &'a T) -> B>(self, init: B, mut f: F) -> B {
        let back = self.back.rfold(init, &mut f);
        let middle = self
            .middle
            .rfold(back, |so_far, chunk| chunk.iter().rfold(so_far, &mut f));
        self.front.rfold(middle, f)
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}

impl<T> FusedIterator for Iter<'_, T> {}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self {
            front: self.front.clone(),
            middle: self.middle.clone(),
            back: self.back.clone(),
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, T, G: Augment<T>, A: NodeAlloc> IntoIterator for &'a Tree<T, G, A> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
