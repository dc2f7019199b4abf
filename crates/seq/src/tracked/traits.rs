//! The standard traits. Comparing and hashing go by the items alone.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use super::{Handles, TrackedSeq};
use crate::{IntoIter, Iter, Monoid, Seq};

impl<T, M: Monoid<T>> Deref for TrackedSeq<T, M> {
    type Target = Seq<T, M>;

    #[inline]
    fn deref(&self) -> &Seq<T, M> {
        &self.items
    }
}

impl<T, M: Monoid<T>> Default for TrackedSeq<T, M> {
    fn default() -> Self {
        Self::new()
    }
}

/// O(n). Each handle that there has been means the same in the copy.
impl<T: Clone, M: Monoid<T>> Clone for TrackedSeq<T, M> {
    fn clone(&self) -> Self {
        let (items, handles) = (self.items.clone(), self.handles.clone());
        Self { items, handles }
    }
}

impl<T: fmt::Debug, M: Monoid<T>> fmt::Debug for TrackedSeq<T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.items.fmt(f)
    }
}

impl<T: PartialEq, M: Monoid<T>> PartialEq for TrackedSeq<T, M> {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl<T: Eq, M: Monoid<T>> Eq for TrackedSeq<T, M> {}

/// With whatever a [`Seq`] equals.
impl<T, M: Monoid<T>, List: ?Sized> PartialEq<List> for TrackedSeq<T, M>
where
    Seq<T, M>: PartialEq<List>,
{
    fn eq(&self, other: &List) -> bool {
        self.items == *other
    }
}

impl<T: PartialOrd, M: Monoid<T>> PartialOrd for TrackedSeq<T, M> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.items.partial_cmp(&other.items)
    }
}

impl<T: Ord, M: Monoid<T>> Ord for TrackedSeq<T, M> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.items.cmp(&other.items)
    }
}

impl<T: Hash, M: Monoid<T>> Hash for TrackedSeq<T, M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.items.hash(state);
    }
}

/// O(log n + k) for k items. If the iterator panics, the items that it gave stay.
impl<T, M: Monoid<T>> Extend<T> for TrackedSeq<T, M> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, new: I) {
        self.at_the_end(|items| items.extend(new));
    }
}

impl<'a, T: Copy, M: Monoid<T>> Extend<&'a T> for TrackedSeq<T, M> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

/// O(n), to make the handles.
impl<T, M: Monoid<T>> From<Seq<T, M>> for TrackedSeq<T, M> {
    fn from(items: Seq<T, M>) -> Self {
        let mut handles = Handles::new();
        handles.splice(.., items.len());
        Self { items, handles }
    }
}

impl<T, M: Monoid<T>> From<TrackedSeq<T, M>> for Seq<T, M> {
    fn from(tracked: TrackedSeq<T, M>) -> Self {
        tracked.items
    }
}

impl<T, M: Monoid<T>> FromIterator<T> for TrackedSeq<T, M> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Seq::from_iter(items).into()
    }
}

impl<T, M: Monoid<T>> From<Vec<T>> for TrackedSeq<T, M> {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T, M: Monoid<T>, const N: usize> From<[T; N]> for TrackedSeq<T, M> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T, M: Monoid<T>> IntoIterator for TrackedSeq<T, M> {
    type Item = T;
    type IntoIter = IntoIter<T, M>;

    fn into_iter(self) -> IntoIter<T, M> {
        self.items.into_iter()
    }
}

impl<'a, T, M: Monoid<T>> IntoIterator for &'a TrackedSeq<T, M> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
