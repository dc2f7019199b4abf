//! Edits of many pairs at once.
//!
//! Each asks the user's code first and notes the answers, then moves the pairs by those notes, and
//! drops what is left over last. So a panic finds the edit either not begun or complete.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use rankfold_augment::Side;

use super::pairs::{EqualKeys, Pairs};
use crate::Monoid;
use crate::guard::Finally;

/// An insert costs about as much as a merge does for this many pairs.
const INSERT_COST: usize = 8;

impl<K: Ord + Clone, V, M: Monoid<V>> Pairs<K, V, M> {
    pub(super) fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        let pairs = self.keys.iter().zip(&self.values);
        let verdicts: Vec<bool> = pairs.map(|(key, value)| keep(key, value)).collect();
        if !verdicts.contains(&false) {
            return;
        }
        let mut rejected = (Vec::new(), Vec::new());
        self.rearrange(|keys, values| {
            rejected.0.extend(sift(keys, &verdicts));
            rejected.1.extend(sift(values, &verdicts));
        });
    }

    /// Moves all of `later`'s pairs in, each to the place of its key.
    pub(super) fn append(&mut self, later: &mut Self, equal_keys: EqualKeys) {
        let order_of_ends = |ours, theirs| {
            let ends = self.keys.edge(ours).zip(later.keys.edge(theirs));
            ends.map(|(ours, theirs)| equal_keys.order(ours, theirs))
        };
        if order_of_ends(Side::After, Side::Before).is_none_or(Ordering::is_lt) {
            self.join(later);
        } else if order_of_ends(Side::Before, Side::After).is_some_and(Ordering::is_gt) {
            mem::swap(self, later);
            self.join(later);
        } else if later.keys.len() <= self.keys.len() / INSERT_COST {
            self.absorb(later, Side::After, equal_keys);
        } else if self.keys.len() <= later.keys.len() / INSERT_COST {
            let mut both = Finally((self, later), |(ours, later)| {
                if ours.keys.is_empty() {
                    mem::swap(*ours, *later);
                }
            });
            let (ours, later) = &mut *both;
            later.absorb(ours, Side::Before, equal_keys);
        } else {
            self.merge(later, equal_keys);
        }
    }

    /// Inserts the pairs of `few` one by one. They count as having arrived on `side` of these.
    fn absorb(&mut self, few: &mut Self, side: Side, equal_keys: EqualKeys) {
        // `Ok` with the rank of a pair that one of the two must give way to, or `Err` with a gap.
        let place = |key| match (equal_keys, side) {
            (EqualKeys::Replace, _) => self.find(key),
            (EqualKeys::Stay, Side::Before) => Err(self.find(key).unwrap_or_else(|gap| gap)),
            (EqualKeys::Stay, Side::After) => Err(self.rank_after_equals(key)),
        };
        let mut plan: Vec<_> = few.keys.iter().map(place).collect();
        let mut replaced = Vec::new();
        let few = mem::replace(few, Self::new());
        let (mut keys, mut values) = (few.keys.into_iter(), few.values.into_iter());
        // From the last pair down, no step moves the places of those that are left.
        self.run_to_the_end(|pairs| {
            match (plan.pop()?, keys.next_back()?, values.next_back()?) {
                (Err(rank), key, value) => pairs.insert(rank, key, value),
                (Ok(_), key, value) if side == Side::Before => replaced.push((key, value)),
                (Ok(rank), key, value) => replaced.push(pairs.replace(rank, key, value)),
            }
            Some(())
        });
    }

    /// Repeats `step` until it gives `None`. After a panic it goes on with stale trees, which call
    /// no user code.
    fn run_to_the_end(&mut self, step: impl FnMut(&mut Self) -> Option<()>) {
        let mut state = Finally((self, Some(step)), |(pairs, step)| {
            if let Some(step) = step {
                pairs.keys.mark_stale();
                pairs.values.tree.mark_stale();
                while step(pairs).is_some() {}
            }
        });
        let (pairs, step) = &mut *state;
        while step.as_mut().and_then(|step| step(pairs)).is_some() {}
        *step = None;
    }

    fn merge(&mut self, later: &mut Self, equal_keys: EqualKeys) {
        let mut plan = Vec::with_capacity(self.keys.len() + later.keys.len());
        let (mut ours, mut theirs) = (self.keys.iter().peekable(), later.keys.iter().peekable());
        while let Some((our_key, their_key)) = ours.peek().zip(theirs.peek()) {
            let order = equal_keys.order(our_key, their_key);
            ours.next_if(|_| order.is_le());
            theirs.next_if(|_| order.is_ge());
            plan.push(order);
        }
        let mut replaced = (Vec::new(), Vec::new());
        self.rearrange(|keys, values| {
            later.rearrange(|their_keys, their_values| {
                replaced.0.extend(interleave(keys, their_keys, &plan));
                replaced.1.extend(interleave(values, their_values, &plan));
            });
        });
    }

    /// Lends the keys and the values, which `change` must leave in step.
    fn rearrange(&mut self, change: impl FnOnce(&mut Vec<K>, &mut Vec<V>)) {
        let values = &mut self.values.tree;
        self.keys
            .rearrange(|keys| values.rearrange(|values| change(keys, values)));
    }
}

/// Takes out the items whose verdict is false.
fn sift<T>(items: &mut Vec<T>, verdicts: &[bool]) -> impl Iterator<Item = T> {
    let mut verdicts = verdicts.iter();
    items.extract_if(.., move |_| verdicts.next() == Some(&false))
}

/// Moves `theirs` in among `ours` as the results of [`EqualKeys::order`] say. Returns the replaced.
fn interleave<T>(ours: &mut Vec<T>, theirs: &mut Vec<T>, plan: &[Ordering]) -> Vec<T> {
    let merged = Vec::with_capacity(ours.len() + theirs.len());
    let (mut earlier, mut later) = (mem::replace(ours, merged).into_iter(), theirs.drain(..));
    let mut replaced = Vec::new();
    for order in plan {
        if order.is_eq() {
            replaced.extend(earlier.next());
        }
        ours.extend(if order.is_lt() {
            earlier.next()
        } else {
            later.next()
        });
    }
    ours.extend(earlier.chain(later));
    replaced
}
