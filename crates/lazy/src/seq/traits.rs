//! The standard traits. Comparing and hashing go by the items alone, whatever is pending or shared.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use rankfold_augment::Monoid;

use super::LazySeq;
use crate::action::Action;
use crate::iter::Iter;
use crate::tree::Tree;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Default for LazySeq<T, M, A> {
    fn default() -> Self {
        Self::new()
    }
}

/// A snapshot, in O(1). The next edit of either copies the O(log n) nodes that it changes.
impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Clone for LazySeq<T, M, A> {
    fn clone(&self) -> Self {
        Self {
            tree: self.tree.clone(),
            ..*self
        }
    }
}

impl<T: Clone + fmt::Debug, M: Monoid<T>, A: Action<T, M>> fmt::Debug for LazySeq<T, M, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_poisoned() {
            true => f.write_str("<poisoned>"),
            false => self.iter().fmt(f),
        }
    }
}

impl<T: Clone + PartialEq, M: Monoid<T>, A: Action<T, M>> PartialEq for LazySeq<T, M, A> {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.iter(), other.iter());
        ours.len() == theirs.len() && ours.eq(theirs)
    }
}

impl<T: Clone + Eq, M: Monoid<T>, A: Action<T, M>> Eq for LazySeq<T, M, A> {}

macro_rules! equal_to_lists {
    ($($list:ty $(where const $len:ident)?),*) => {$(
        impl<T, M: Monoid<T>, A: Action<T, M> $(, const $len: usize)?> PartialEq<$list>
            for LazySeq<T, M, A>
        where
            T: Clone + PartialEq,
        {
            fn eq(&self, list: &$list) -> bool {
                let ours = self.iter();
                ours.len() == list.len() && ours.zip(list.iter()).all(|(a, b)| a == *b)
            }
        }
    )*};
}

equal_to_lists!(Vec<T>, [T], &[T], [T; N] where const N);

impl<T: Clone + PartialOrd, M: Monoid<T>, A: Action<T, M>> PartialOrd for LazySeq<T, M, A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<T: Clone + Ord, M: Monoid<T>, A: Action<T, M>> Ord for LazySeq<T, M, A> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<T: Clone + Hash, M: Monoid<T>, A: Action<T, M>> Hash for LazySeq<T, M, A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|item| item.hash(state));
    }
}

/// O(log n + k) for k items. If the iterator panics, the sequence stays as it was.
impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Extend<T> for LazySeq<T, M, A> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.append(&mut Self::from_iter(items));
    }
}

impl<'a, T: Copy, M: Monoid<T>, A: Action<T, M>> Extend<&'a T> for LazySeq<T, M, A> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

/// O(n).
impl<T: Clone, M: Monoid<T>, A: Action<T, M>> FromIterator<T> for LazySeq<T, M, A> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::of(Tree::build(items.into_iter()))
    }
}

macro_rules! from_lists {
    ($($list:ty $(where const $len:ident)?),*) => {$(
        impl<T: Clone, M: Monoid<T>, A: Action<T, M> $(, const $len: usize)?> From<$list>
            for LazySeq<T, M, A>
        {
            fn from(items: $list) -> Self {
                Self::from_iter(items)
            }
        }
    )*};
}

from_lists!(Vec<T>, VecDeque<T>, [T; N] where const N);

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> From<&[T]> for LazySeq<T, M, A> {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> From<LazySeq<T, M, A>> for Vec<T> {
    fn from(seq: LazySeq<T, M, A>) -> Self {
        seq.to_vec()
    }
}

/// The items are cloned, since a snapshot may share them.
impl<T: Clone, M: Monoid<T>, A: Action<T, M>> IntoIterator for LazySeq<T, M, A> {
    type Item = T;
    type IntoIter = Iter<T, M, A>;

    fn into_iter(self) -> Iter<T, M, A> {
        self.iter()
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> IntoIterator for &LazySeq<T, M, A> {
    type Item = T;
    type IntoIter = Iter<T, M, A>;

    fn into_iter(self) -> Iter<T, M, A> {
        self.iter()
    }
}
