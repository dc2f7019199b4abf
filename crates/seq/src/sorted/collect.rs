//! Building from pairs, with little memory besides the result as long as they come in order.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter;

use super::pairs::{EqualKeys, Pairs};
use crate::Monoid;

/// A batch takes this share of what has been built. Long batches let a build keep its branches
/// together, and short ones keep the peak of memory low.
const BATCHES: usize = 16;

const SHORTEST_BATCH: usize = 128;

impl<K: Ord + Clone, V, M: Monoid<V>> Pairs<K, V, M> {
    pub(super) fn collect(mut pairs: impl Iterator<Item = (K, V)>, equal_keys: EqualKeys) -> Self {
        let mut builder = Builder::new();
        while let Some((key, value)) = pairs.next() {
            let order = builder.order(&key, equal_keys);
            if order.is_le() {
                builder.add(order, key, value);
                continue;
            }
            let mut all = builder.into_pairs();
            all.push((key, value));
            all.extend(pairs.by_ref());
            all.sort_by(|a, b| a.0.cmp(&b.0));
            builder = Builder::new();
            for (key, value) in all {
                builder.add(builder.order(&key, equal_keys), key, value);
            }
            break;
        }
        // Rust leaks a return value if a drop panics on the way out.
        drop(pairs);
        builder.flush();
        builder.built
    }
}

/// A panic drops all of it, so the two trees need not be in step meanwhile.
struct Builder<K: Clone, V, M: Monoid<V>> {
    built: Pairs<K, V, M>,
    /// The next batch, which ends with the latest pair.
    keys: Vec<K>,
    values: Vec<V>,
    batch: usize,
}

impl<K: Ord + Clone, V, M: Monoid<V>> Builder<K, V, M> {
    fn new() -> Self {
        Self {
            built: Pairs::new(),
            keys: Vec::new(),
            values: Vec::new(),
            batch: SHORTEST_BATCH,
        }
    }

    /// Where the latest pair goes beside one with `key`.
    #[inline]
    fn order(&self, key: &K, equal_keys: EqualKeys) -> Ordering {
        (self.keys.last()).map_or(Ordering::Less, |last| equal_keys.order(last, key))
    }

    #[inline]
    fn add(&mut self, order: Ordering, key: K, value: V) {
        if order.is_eq() {
            drop((self.keys.pop(), self.values.pop()));
        } else if self.keys.len() == self.batch {
            self.flush();
            self.batch = SHORTEST_BATCH.max(self.built.keys.len() / BATCHES);
            (self.keys, self.values) = (Vec::new(), Vec::new());
            self.keys.reserve_exact(self.batch);
            self.values.reserve_exact(self.batch);
        }
        self.keys.push(key);
        self.values.push(value);
    }

    #[cold]
    fn flush(&mut self) {
        self.built.keys.extend(self.keys.drain(..));
        self.built.values.extend(self.values.drain(..));
    }

    fn into_pairs(self) -> Vec<(K, V)> {
        let keys = self.built.keys.into_iter().chain(self.keys);
        let values = self.built.values.into_iter().chain(self.values);
        let mut pairs = Vec::new();
        pairs.extend(iter::zip(keys, values));
        pairs
    }
}
