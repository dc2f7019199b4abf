//! Edits of all the pairs at once.
//!
//! Each asks the user's code first and notes the answers, then moves the pairs by those notes, and
//! drops what is left over last. So a panic finds the edit either not begun or complete.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use rankfold_augment::Side;

use super::pairs::Pairs;
use crate::Monoid;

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
    fn order<K: Ord>(self, earlier: &K, later: &K) -> Ordering {
        match earlier.cmp(later) {
            Ordering::Equal if self == Self::Stay => Ordering::Less,
            order => order,
        }
    }
}

impl<K: Ord + Clone, V, M: Monoid<V>> Pairs<K, V, M> {
    pub(super) fn collect(mut pairs: Vec<(K, V)>, equal_keys: EqualKeys) -> Self {
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        if equal_keys == EqualKeys::Replace {
            pairs.dedup_by(|later, earlier| {
                let replaces = later.0.cmp(&earlier.0).is_eq();
                if replaces {
                    mem::swap(later, earlier);
                }
                replaces
            });
        }
        let keys = pairs.iter().map(|(key, _)| key.clone()).collect();
        let values = pairs.into_iter().map(|(key, value)| {
            // Rust leaks a return value if a drop panics on the way out.
            drop(key);
            value
        });
        let values = values.collect();
        Self { keys, values }
    }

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
        } else {
            self.merge(later, equal_keys);
        }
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
