//! Edits of one item.

use core::mem;

use rankfold_augment::Side;

use crate::{Monoid, NodeAlloc, Seq};

impl<T, M: Monoid<T>, A: NodeAlloc> Seq<T, M, A> {
    /// Adds an item at the end. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7]);
    /// seq.push(8);
    /// assert_eq!(seq, [7, 8]);
    /// ```
    #[inline]
    #[track_caller]
    #[doc(alias = "push_back")]
    pub fn push(&mut self, item: T) {
        self.tree.push(Side::After, item);
    }

    /// Adds an item at the start. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7]);
    /// seq.push_front(6);
    /// assert_eq!(seq, [6, 7]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn push_front(&mut self, item: T) {
        self.tree.push(Side::Before, item);
    }

    /// Removes the last item, if there is one. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).pop(), Some(8));
    /// ```
    #[inline]
    #[doc(alias = "pop_back")]
    pub fn pop(&mut self) -> Option<T> {
        self.tree.pop(Side::After)
    }

    /// Removes the first item, if there is one. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// assert_eq!(Seq::<_>::from([7, 8]).pop_front(), Some(7));
    /// ```
    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        self.tree.pop(Side::Before)
    }

    /// Inserts an item so that it has `rank`. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank > len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 9]);
    /// seq.insert(1, 8);
    /// assert_eq!(seq, [7, 8, 9]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, rank: usize, item: T) {
        self.tree.insert(rank, item);
    }

    /// Removes the item at `rank` and returns it. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8, 9]);
    /// assert_eq!(seq.remove(1), 8);
    /// assert_eq!(seq, [7, 9]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> T {
        self.tree.remove(rank)
    }

    /// Replaces the item at `rank`, and returns the old one. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let mut seq = Seq::<_, Sum>::from([7, 8]);
    /// assert_eq!(seq.set(0, 2), 7);
    /// assert_eq!(seq.summary(..), 10);
    /// ```
    #[inline]
    #[track_caller]
    pub fn set(&mut self, rank: usize, item: T) -> T {
        self.update(rank, |old| mem::replace(old, item))
    }

    /// Lets `change` alter the item at `rank`, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_seq::{Seq, Sum};
    /// let mut seq = Seq::<_, Sum>::from([7, 8]);
    /// seq.update(1, |x| *x += 5);
    /// assert_eq!(seq.summary(..), 20);
    /// ```
    #[inline]
    #[track_caller]
    #[doc(alias = "get_mut")]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut T) -> U) -> U {
        self.tree.update(rank, change)
    }

    /// Exchanges two items. O(log n).
    ///
    /// # Panics
    ///
    /// If either rank is `>= len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8, 9]);
    /// seq.swap(0, 2);
    /// assert_eq!(seq, [9, 8, 7]);
    /// ```
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        self.tree.swap(a, b);
    }

    /// Removes the item at `rank` and returns it, and puts the last item in its place. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_seq::Seq;
    /// let mut seq = Seq::<_>::from([7, 8, 9]);
    /// assert_eq!(seq.swap_remove(0), 7);
    /// assert_eq!(seq, [9, 8]);
    /// ```
    #[track_caller]
    pub fn swap_remove(&mut self, rank: usize) -> T {
        self.swap(rank, self.len().saturating_sub(1));
        self.remove(self.len() - 1)
    }
}
