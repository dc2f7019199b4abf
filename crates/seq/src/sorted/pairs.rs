//! A tree of keys and a tree of values, kept in step.
//!
//! Every edit here goes by rank. Keys are compared beforehand, while nothing has changed, so a
//! comparison that panics or lies can misplace a pair but never part a key from its value.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::ops::Range;
use core::{iter, mem};

use rankfold_augment::Side;

use super::keys::{self, Keys};
use crate::{Monoid, Seq};

/// What becomes of pairs whose keys are equal.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum EqualKeys {
    /// All stay, in the order of their arrival.
    Stay,
    /// The later pair replaces the earlier.
    Replace,
}

impl EqualKeys {
    /// Whether an earlier pair goes before a later one (`Less`), after it, or away (`Equal`).
    #[inline]
    pub(super) fn order<K: Ord>(self, earlier: &K, later: &K) -> Ordering {
        match earlier.cmp(later) {
            Ordering::Equal if self == Self::Stay => Ordering::Less,
            order => order,
        }
    }
}

/// Two trees of equal length. Apart from the keys, the values lie close enough for a kernel.
pub(super) struct Pairs<K: Clone, V, M: Monoid<V>> {
    pub(super) keys: Keys<K>,
    pub(super) values: Seq<V, M>,
}

impl<K: Ord + Clone, V, M: Monoid<V>> Pairs<K, V, M> {
    pub(super) const fn new() -> Self {
        Self {
            keys: Keys::new(),
            values: Seq::new(),
        }
    }

    #[inline]
    pub(super) fn get(&self, rank: usize) -> Option<(&K, &V)> {
        self.keys.get(rank).zip(self.values.get(rank))
    }

    /// Starts loading the values near `rank`, so that their cache miss overlaps that of the keys.
    #[inline(always)]
    fn load_values(&self, rank: usize) {
        // Larger values fill many leaves for each leaf of keys, and the guess would mostly be wrong.
        if (1..=size_of::<K>()).contains(&size_of::<V>()) {
            self.values.tree.prefetch(rank);
        }
    }

    /// As [`keys::find`], for a caller that goes on to the value.
    #[inline]
    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        keys::find(&self.keys, key, |rank| self.load_values(rank))
    }

    /// The value of the first key equal to `key`.
    #[inline]
    pub(super) fn value_of<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.values.get(self.find(key).ok()?)
    }

    /// As [`keys::upper_bound`], for a caller that goes on to insert there.
    #[inline]
    pub(super) fn rank_after_equals(&self, key: &K) -> usize {
        let is_before = |other: &K| other.cmp(key).is_le();
        match self.keys.edge(Side::After).is_none_or(is_before) {
            true => self.keys.len(),
            false => keys::first_not(&self.keys, is_before, |rank| self.load_values(rank)).0,
        }
    }

    /// Inserts a pair, or replaces the value of an equal key and returns the old one.
    #[inline]
    pub(super) fn insert_or_replace(&mut self, key: K, value: V) -> Option<V> {
        let last = self.keys.edge(Side::After);
        let place = match last.is_none_or(|last| last.cmp(&key).is_lt()) {
            true => Err(self.keys.len()),
            false => self.find(&key),
        };
        match place {
            Ok(rank) => {
                // Rust leaks a return value if a drop panics on the way out.
                drop(key);
                Some(self.values.set(rank, value))
            }
            Err(rank) => {
                self.insert(rank, key, value);
                None
            }
        }
    }

    /// `rank` is at most the length.
    #[inline]
    pub(super) fn insert(&mut self, rank: usize, key: K, value: V) {
        if rank == self.keys.len() {
            let push_key = || self.keys.push(Side::After, key);
            in_step(&mut self.values, push_key, |values| values.push(value));
            return;
        }
        in_step(
            &mut self.values,
            || self.keys.insert(rank, key),
            |values| values.insert(rank, value),
        );
    }

    /// `rank` is less than the length.
    pub(super) fn replace(&mut self, rank: usize, key: K, value: V) -> (K, V) {
        in_step(
            &mut self.values,
            || self.keys.update(rank, |old| mem::replace(old, key)),
            |values| values.set(rank, value),
        )
    }

    #[track_caller]
    pub(super) fn remove(&mut self, rank: usize) -> (K, V) {
        // A bad rank must panic here, while nothing is pending.
        let _ = &self.keys[rank];
        in_step(
            &mut self.values,
            || self.keys.remove(rank),
            |values| values.remove(rank),
        )
    }

    #[inline]
    pub(super) fn pop(&mut self, side: Side) -> Option<(K, V)> {
        let (key, value) = in_step(
            &mut self.values,
            || self.keys.pop(side),
            |values| values.tree.pop(side),
        );
        key.zip(value)
    }

    /// `ranks` lie within the length.
    pub(super) fn remove_ranks(&mut self, ranks: Range<usize>) {
        if !ranks.is_empty() {
            in_step(
                &mut self.values,
                || self.keys.splice(ranks.clone(), iter::empty()),
                |values| values.tree.splice(ranks.clone(), iter::empty()),
            );
        }
    }

    /// `rank` is at most the length.
    pub(super) fn split_off(&mut self, rank: usize) -> Self {
        let (keys, values) = in_step(
            &mut self.values,
            || self.keys.split_off(rank),
            |values| values.split_off(rank),
        );
        Self { keys, values }
    }

    /// Moves all of `other`'s pairs to the end.
    pub(super) fn join(&mut self, other: &mut Self) {
        in_step(
            &mut self.values,
            || self.keys.append(&mut other.keys),
            |values| values.append(&mut other.values),
        );
    }
}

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
#[inline(always)]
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
