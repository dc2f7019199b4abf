//! The standard traits. Comparing and hashing go by the items alone, whatever the tree's shape.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Index;

use crate::{IntoIter, Iter, Monoid, NodeAlloc, Seq};

impl<T, M: Monoid<T>> Default for Seq<T, M> {
    fn default() -> Self {
        Self::new()
    }
}

/// O(n). The copy is built afresh, so the last bits of its floating-point summaries may differ.
impl<T: Clone, M: Monoid<T>, A: NodeAlloc> Clone for Seq<T, M, A> {
    fn clone(&self) -> Self {
        Self {
            tree: self.tree.clone(),
        }
    }
}

impl<T: fmt::Debug, M: Monoid<T>, A: NodeAlloc> fmt::Debug for Seq<T, M, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree.fmt(f)
    }
}

/// O(log n). Panics if `rank >= len`.
impl<T, M: Monoid<T>, A: NodeAlloc> Index<usize> for Seq<T, M, A> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, rank: usize) -> &T {
        &self.tree[rank]
    }
}

impl<T: PartialEq, M: Monoid<T>, A: NodeAlloc> PartialEq for Seq<T, M, A> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<T: Eq, M: Monoid<T>, A: NodeAlloc> Eq for Seq<T, M, A> {}

macro_rules! equal_to_lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        impl<T: PartialEq, M: Monoid<T>, A: NodeAlloc, $($generics)*> PartialEq<$list>
            for Seq<T, M, A>
        {
            fn eq(&self, other: &$list) -> bool {
                self.len() == other.len() && self.iter().eq(other.iter())
            }
        }
    )*};
}

equal_to_lists!([] Vec<T>, [] [T], [] &[T], [const N: usize] [T; N]);

impl<T: PartialOrd, M: Monoid<T>, A: NodeAlloc> PartialOrd for Seq<T, M, A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<T: Ord, M: Monoid<T>, A: NodeAlloc> Ord for Seq<T, M, A> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<T: Hash, M: Monoid<T>, A: NodeAlloc> Hash for Seq<T, M, A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Item by item: a hasher may tell slices apart by where they were cut.
        state.write_usize(self.len());
        self.iter().for_each(|item| item.hash(state));
    }
}

/// O(log n + k) for k items. If the iterator panics, the items that it gave stay.
impl<T, M: Monoid<T>, A: NodeAlloc> Extend<T> for Seq<T, M, A> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.tree.extend(items);
    }
}

impl<'a, T: Copy, M: Monoid<T>, A: NodeAlloc> Extend<&'a T> for Seq<T, M, A> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.tree.extend(items.into_iter().copied());
    }
}

/// O(n).
impl<T, M: Monoid<T>> FromIterator<T> for Seq<T, M> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self {
            tree: FromIterator::from_iter(items),
        }
    }
}

impl<T, M: Monoid<T>> From<Vec<T>> for Seq<T, M> {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T, M: Monoid<T>> From<VecDeque<T>> for Seq<T, M> {
    fn from(items: VecDeque<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T, M: Monoid<T>, const N: usize> From<[T; N]> for Seq<T, M> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Clone, M: Monoid<T>> From<&[T]> for Seq<T, M> {
    fn from(items: &[T]) -> Self {
        items.iter().cloned().collect()
    }
}

impl<T: Clone, M: Monoid<T>, const N: usize> From<&[T; N]> for Seq<T, M> {
    fn from(items: &[T; N]) -> Self {
        items.as_slice().into()
    }
}

impl<T, M: Monoid<T>, A: NodeAlloc> From<Seq<T, M, A>> for Vec<T> {
    fn from(seq: Seq<T, M, A>) -> Self {
        seq.into_iter().collect()
    }
}

impl<T, M: Monoid<T>, A: NodeAlloc> IntoIterator for Seq<T, M, A> {
    type Item = T;
    type IntoIter = IntoIter<T, M, A>;

    fn into_iter(self) -> IntoIter<T, M, A> {
        IntoIter::new(self.tree.into_iter())
    }
}

impl<'a, T, M: Monoid<T>, A: NodeAlloc> IntoIterator for &'a Seq<T, M, A> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
