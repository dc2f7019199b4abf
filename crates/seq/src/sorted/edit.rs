//! Editing a sorted sequence, with its two trees kept in step.

use core::borrow::Borrow;
use core::ops::RangeBounds;
use core::{iter, mem};

use crate::{Monoid, Seq, SortedSeq};

/// The values' half of an edit, which must follow the keys' half even if that panics.
///
/// A tree changes its structure before it runs any user code. So once an edit of the keys has
/// begun, it has happened, and a stale tree can repeat it on the values without calling the monoid.
struct Pending<'a, V, M: Monoid<V>, U, F: FnOnce(&mut Seq<V, M>) -> U> {
    values: &'a mut Seq<V, M>,
    edit: Option<F>,
}

impl<V, M: Monoid<V>, U, F: FnOnce(&mut Seq<V, M>) -> U> Drop for Pending<'_, V, M, U, F> {
    fn drop(&mut self) {
        if let Some(edit) = self.edit.take() {
            self.values.tree.mark_stale();
            edit(self.values);
        }
    }
}

/// Runs both halves of an edit, whose ranks must be valid.
fn in_step<V, M: Monoid<V>, OfKeys, OfValues>(
    values: &mut Seq<V, M>,
    edit_keys: impl FnOnce() -> OfKeys,
    edit_values: impl FnOnce(&mut Seq<V, M>) -> OfValues,
) -> (OfKeys, OfValues) {
    let mut pending = Pending {
        values,
        edit: Some(edit_values),
    };
    let of_keys = edit_keys();
    let edit_values = pending.edit.take().expect("it is taken only here");
    (of_keys, edit_values(pending.values))
}

impl<K: Ord + Clone, V, M: Monoid<V>> SortedSeq<K, V, M> {
    /// Inserts a pair after any with an equal key, and returns its rank. O(log n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::new();
    /// assert_eq!([seq.insert(5, 'a'), seq.insert(5, 'b'), seq.insert(1, 'c')], [0, 1, 0]);
    /// ```
    pub fn insert(&mut self, key: K, value: V) -> usize {
        let rank = self.upper_bound(&key);
        in_step(
            &mut self.values,
            || self.keys.insert(rank, key),
            |values| values.insert(rank, value),
        );
        rank
    }

    /// Removes the pair at `rank` and returns it. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::from([(9, 'z'), (1, 'a')]);
    /// assert_eq!(seq.remove(0), (1, 'a'));
    /// ```
    #[track_caller]
    pub fn remove(&mut self, rank: usize) -> (K, V) {
        // A bad rank must panic here, while nothing is pending.
        let _ = &self.keys[rank];
        in_step(
            &mut self.values,
            || self.keys.remove(rank),
            |values| values.remove(rank),
        )
    }

    /// Drops the pairs in a range of keys, and returns their number k. O(log n + k).
    ///
    /// # Panics
    ///
    /// If the range starts after its end.
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::from([(1, 'a'), (5, 'm'), (9, 'z')]);
    /// assert_eq!(seq.remove_range(..9), 2);
    /// assert_eq!(seq.get(0), Some((&9, &'z')));
    /// ```
    #[track_caller]
    pub fn remove_range<Q: Ord + ?Sized, R: RangeBounds<Q>>(&mut self, keys: R) -> usize
    where
        K: Borrow<Q>,
    {
        let ranks = self.ranks(keys);
        if !ranks.is_empty() {
            in_step(
                &mut self.values,
                || self.keys.splice(ranks.clone(), iter::empty()),
                |values| values.tree.splice(ranks.clone(), iter::empty()),
            );
        }
        ranks.len()
    }

    /// Drops all the pairs and frees their memory. O(n).
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::from([(1, 'a')]);
    /// seq.clear();
    /// assert!(seq.is_empty());
    /// ```
    pub fn clear(&mut self) {
        drop(mem::take(self));
    }

    /// Replaces the value at `rank`, and returns the old one. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// let mut seq = rankfold_seq::SortedSeq::<_, _>::from([(1, 'a')]);
    /// assert_eq!(seq.set(0, 'b'), 'a');
    /// ```
    #[track_caller]
    pub fn set(&mut self, rank: usize, value: V) -> V {
        self.values.set(rank, value)
    }

    /// Lets `change` alter the value at `rank`, and returns its result. O(log n).
    ///
    /// # Panics
    ///
    /// If `rank >= len`.
    ///
    /// ```
    /// # use rankfold_seq::{SortedSeq, Sum};
    /// let mut seq = SortedSeq::<_, _, Sum>::from([('a', 1), ('b', 2)]);
    /// seq.update(0, |value| *value += 10);
    /// assert_eq!(seq.summary(..), 13);
    /// ```
    #[track_caller]
    pub fn update<U>(&mut self, rank: usize, change: impl FnOnce(&mut V) -> U) -> U {
        self.values.update(rank, change)
    }

    /// As [`Seq::rebuild_summaries`]. O(n).
    ///
    /// ```
    /// # use rankfold_seq::{SortedSeq, Sum};
    /// let mut seq = SortedSeq::<_, _, Sum>::from([('a', 1), ('b', 2)]);
    /// seq.rebuild_summaries();
    /// assert!(!seq.values().is_stale());
    /// ```
    pub fn rebuild_summaries(&mut self) {
        self.keys.rebuild_values();
        self.values.rebuild_summaries();
    }
}
