//! Cursors: the paper's fingers.

use core::fmt;

use rankfold_augment::{Summaries, summary_of};
use rankfold_core::{Finger, FingerMut};

use crate::{Heap, Monoid, NodeAlloc, Path};

/// The methods that both cursors have. `$make` names the method of `Seq` that makes one, and `$item`
/// is the lifetime for which it lends an item.
macro_rules! shared_methods {
    ($make:literal, $item:lifetime) => {
        /// The rank that the cursor is at, from 0 to `len`. O(1).
        ///
        /// ```
        /// # let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
        #[doc = concat!("let cursor = seq.", $make, "(2);")]
        /// assert_eq!(cursor.rank(), 2);
        /// ```
        #[inline]
        pub fn rank(&self) -> usize {
            self.view().rank()
        }

        /// The item at the cursor, or `None` at `len`. O(1).
        ///
        /// ```
        /// # let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
        #[doc = concat!("let cursor = seq.", $make, "(1);")]
        /// assert_eq!(cursor.get(), Some(&8));
        /// ```
        #[inline]
        pub fn get(&self) -> Option<&$item T> {
            self.view().get()
        }

        /// Moves up one rank and returns `true`, or stays at `len` and returns `false`. O(1).
        ///
        /// ```
        /// # let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
        #[doc = concat!("let mut cursor = seq.", $make, "(1);")]
        /// assert!(cursor.move_next() && !cursor.move_next());
        /// ```
        #[inline]
        pub fn move_next(&mut self) -> bool {
            self.finger.move_next()
        }

        /// Moves down one rank and returns `true`, or stays at 0 and returns `false`. O(1).
        ///
        /// ```
        /// # let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
        #[doc = concat!("let mut cursor = seq.", $make, "(1);")]
        /// assert!(cursor.move_prev() && !cursor.move_prev());
        /// ```
        #[inline]
        pub fn move_prev(&mut self) -> bool {
            self.finger.move_prev()
        }

        /// Moves to `rank`. O(log d).
        ///
        /// # Panics
        ///
        /// If `rank > len`.
        ///
        /// ```
        /// # let mut seq = rankfold_seq::Seq::<_>::from_iter(0..1000);
        #[doc = concat!("let mut cursor = seq.", $make, "(500);")]
        /// cursor.seek(400);
        /// assert_eq!(cursor.get(), Some(&400));
        /// ```
        #[inline]
        #[track_caller]
        pub fn seek(&mut self, rank: usize) {
            self.finger.seek(rank);
        }

        /// The summary from the lesser to the greater of `rank` and the cursor's rank. O(log d).
        ///
        /// # Panics
        ///
        /// If `rank > len`, or if the summaries are [stale](crate::Seq::is_stale).
        ///
        /// ```
        /// # use rankfold_seq::{Seq, Sum};
        /// let mut seq = Seq::<_, Sum>::from([1, 2, 4, 8]);
        #[doc = concat!("let cursor = seq.", $make, "(2);")]
        /// assert_eq!((cursor.summary_to(0), cursor.summary_to(4)), (3, 12));
        /// ```
        #[inline]
        #[track_caller]
        pub fn summary_to(&self, rank: usize) -> M::Summary {
            summary_of::<T, M>(self.view().cover_to(rank))
        }

        /// The walk that [`summary_to`](Self::summary_to) takes. O(log d).
        ///
        /// # Panics
        ///
        /// If `rank > len`.
        ///
        /// ```
        /// # let mut seq = rankfold_seq::Seq::<_>::from_iter(0..100_000);
        #[doc = concat!("let cursor = seq.", $make, "(65_535);")]
        /// assert!(cursor.path_to(65_537).nodes_visited <= 4);
        /// ```
        #[track_caller]
        pub fn path_to(&self, rank: usize) -> Path {
            self.view().path_to(rank)
        }
    };
}

/// A rank in a [`Seq`](crate::Seq), from 0 to `len`. It reaches and summarises up to a rank at
/// distance d in O(log d), however long the sequence is.
pub struct Cursor<'a, T, M: Monoid<T> = ()> {
    pub(crate) finger: Finger<'a, T, M::Summary>,
}

impl<'a, T: 'a, M: Monoid<T, Summary: 'a>> Cursor<'a, T, M> {
    shared_methods!("cursor", 'a);

    #[inline(always)]
    fn view(&self) -> &Finger<'a, T, M::Summary> {
        &self.finger
    }
}

impl<T, M: Monoid<T>> Clone for Cursor<'_, T, M> {
    fn clone(&self) -> Self {
        Self {
            finger: self.finger.clone(),
        }
    }
}

impl<T, M: Monoid<T>> fmt::Debug for Cursor<'_, T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cursor").field(&self.finger).finish()
    }
}

/// A [`Cursor`] that can also edit the sequence.
pub struct CursorMut<'a, T, M: Monoid<T> = (), A: NodeAlloc = Heap> {
    pub(crate) finger: FingerMut<'a, T, Summaries<M>, A>,
}

impl<T, M: Monoid<T>, A: NodeAlloc> CursorMut<'_, T, M, A> {
    shared_methods!("cursor_mut", '_);

    #[inline(always)]
    fn view(&self) -> Finger<'_, T, M::Summary> {
        self.finger.as_finger()
    }

    /// Inserts an item before the cursor, whose rank rises by one. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::Seq::<_>::from([9]);
    /// let mut cursor = seq.cursor_mut(0);
    /// cursor.insert(7);
    /// cursor.insert(8);
    /// assert_eq!(seq, [7, 8, 9]);
    /// ```
    pub fn insert(&mut self, item: T) {
        self.finger.insert(item);
    }

    /// Removes the item at the cursor, which keeps its rank. `None` at `len`. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
    /// let mut cursor = seq.cursor_mut(1);
    /// assert_eq!((cursor.remove(), cursor.remove()), (Some(8), None));
    /// ```
    pub fn remove(&mut self) -> Option<T> {
        self.finger.remove()
    }

    /// Replaces the item at the cursor, and returns the old one. O(log n).
    ///
    /// # Panics
    ///
    /// If the cursor is at `len`.
    ///
    /// ```
    /// let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
    /// assert_eq!(seq.cursor_mut(1).set(9), 8);
    /// ```
    #[track_caller]
    pub fn set(&mut self, item: T) -> T {
        self.finger.set(item)
    }

    /// Lets `change` alter the item at the cursor, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If the cursor is at `len`.
    ///
    /// ```
    /// let mut seq = rankfold_seq::Seq::<_>::from([7, 8]);
    /// seq.cursor_mut(1).update(|x| *x += 1);
    /// assert_eq!(seq, [7, 9]);
    /// ```
    #[track_caller]
    pub fn update<U>(&mut self, change: impl FnOnce(&mut T) -> U) -> U {
        self.finger.update(change)
    }
}

impl<T, M: Monoid<T>, A: NodeAlloc> fmt::Debug for CursorMut<'_, T, M, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CursorMut").field(&self.finger).finish()
    }
}
