//! The oldest leaf, held open so that entries leave it without a shift or a combination.

use alloc::vec::{self, Vec};
use core::mem;

use super::leaf::Leaf;
use crate::Monoid;

pub(super) struct Front<K, V, M: Monoid<V>> {
    /// The keys and the values. `None` at first, since no constant can make these iterators.
    entries: Option<(vec::IntoIter<K>, vec::IntoIter<V>)>,
    /// `suffixes[i]` is the summary of the last `i + 1` entries. An edit takes out those that it
    /// outdates, and [`refresh`](Self::refresh) supplies the missing ones.
    suffixes: Vec<M::Summary>,
}

impl<K, V, M: Monoid<V>> Front<K, V, M> {
    pub(super) const fn new() -> Self {
        Self {
            entries: None,
            suffixes: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn keys(&self) -> &[K] {
        self.entries
            .as_ref()
            .map_or(&[], |(keys, _)| keys.as_slice())
    }

    #[inline]
    pub(super) fn values(&self) -> &[V] {
        self.entries
            .as_ref()
            .map_or(&[], |(_, values)| values.as_slice())
    }

    #[inline]
    pub(super) fn summary(&self) -> Option<&M::Summary> {
        self.suffixes.last()
    }

    #[inline]
    pub(super) fn pop(&mut self, len: &mut usize) -> Option<(K, V)> {
        let (keys, values) = self.entries.as_mut()?;
        let entry = (keys.next()?, values.next()?);
        *len -= 1;
        self.suffixes.truncate(keys.len());
        Some(entry)
    }

    /// Takes `leaf` in place of no entries.
    pub(super) fn open(&mut self, leaf: Leaf<K, V>) {
        self.entries = Some((leaf.keys.into_iter(), leaf.values.into_iter()));
    }

    /// Lends the entries as a leaf, to a `change` that runs no user code.
    pub(super) fn edit<U>(&mut self, change: impl FnOnce(&mut Leaf<K, V>) -> U) -> U {
        let (keys, values) = self.entries.take().unwrap_or_default();
        let mut leaf = Leaf {
            keys: keys.collect(),
            values: values.collect(),
        };
        let result = change(&mut leaf);
        self.open(leaf);
        result
    }

    /// Forgets the summaries of all but the last `entries`.
    pub(super) fn keep_suffixes(&mut self, entries: usize) {
        self.suffixes.truncate(entries);
    }

    pub(super) fn refresh(&mut self) {
        let Some((_, values)) = &self.entries else {
            return;
        };
        let values = values.as_slice();
        let mut pending = values[..values.len() - self.suffixes.len()].iter().rev();
        self.suffixes.reserve_exact(pending.len());
        let mut suffix = match self.suffixes.pop() {
            Some(longest) => longest,
            None => match pending.next() {
                Some(last) => M::lift(last),
                None => return,
            },
        };
        self.suffixes.extend(pending.map(|value| {
            let lifted = M::lift(value);
            let longer = M::combine(&lifted, &suffix);
            drop(lifted);
            mem::replace(&mut suffix, longer)
        }));
        self.suffixes.push(suffix);
    }
}
