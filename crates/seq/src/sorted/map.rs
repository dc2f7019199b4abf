//! [`SortedMap`]: keys are unique, so a pair is addressed by its key.

use core::borrow::Borrow;

use super::pairs::{EqualKeys, Pairs};
use crate::Monoid;

/// A map sorted by key, with access by rank and the summary of the values in any range of keys.
///
/// Its methods have the names of `BTreeMap`'s, and for ranks those of `indexmap`. Keys are looked up
/// through [`Borrow`]. Values are changed through [`update`](Self::update) and
/// [`upsert`](Self::upsert), never through a `&mut V` that could outlast the summaries' update.
///
/// Panics in user code are survived as they are by a [`Seq`](crate::Seq). A comparison that is no
/// total order can misplace or repeat keys, but never parts a key from its value.
///
/// ```
/// use rankfold_seq::{SortedMap, Sum};
///
/// let mut volume_by_price = SortedMap::<u32, u64, Sum>::new();
/// for (price, volume) in [(102, 30), (100, 5), (101, 20), (100, 2)] {
///     volume_by_price.upsert(price, 0, |level| *level += volume);
/// }
/// assert_eq!(volume_by_price[&100], 7);
/// assert_eq!(volume_by_price.summary(..=101), 27);
/// ```
pub struct SortedMap<K: Ord + Clone, V, M: Monoid<V> = ()> {
    pub(super) pairs: Pairs<K, V, M>,
}

impl<K: Ord + Clone, V, M: Monoid<V>> SortedMap<K, V, M> {
    /// An empty map. Allocates nothing.
    ///
    /// ```
    /// assert!(rankfold_seq::SortedMap::<u32, f64>::new().is_empty());
    /// ```
    pub const fn new() -> Self {
        Self {
            pairs: Pairs::new(),
        }
    }

    /// The value of `key`, if it has one. `map[key]` panics instead. O(log n).
    ///
    /// ```
    /// let map = rankfold_seq::SortedMap::<String, _>::from([("fig".into(), 3)]);
    /// assert_eq!((map.get("fig"), map.get("pear")), (Some(&3), None));
    /// ```
    #[inline]
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.pairs.value_of(key)
    }

    /// The stored key that equals `key`, and its value, if there is one. O(log n).
    ///
    /// ```
    /// let map = rankfold_seq::SortedMap::<_, _>::from([(1, 'a')]);
    /// assert_eq!(map.get_key_value(&1), Some((&1, &'a')));
    /// ```
    pub fn get_key_value<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        self.pairs.get(self.pairs.find(key).ok()?)
    }

    /// Gives `key` this value, and returns the one that it had. A key that is there already stays.
    /// O(log n).
    ///
    /// ```
    /// let mut map = rankfold_seq::SortedMap::<_, _>::new();
    /// assert_eq!((map.insert(5, 'a'), map.insert(5, 'b')), (None, Some('a')));
    /// ```
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        self.pairs.insert_or_replace(key, value)
    }

    /// Lets `change` alter the value of `key`, if it has one, and returns its result. O(log n).
    ///
    /// ```
    /// # use rankfold_seq::{SortedMap, Sum};
    /// let mut map = SortedMap::<_, _, Sum>::from([('a', 1), ('b', 2)]);
    /// assert_eq!(map.update(&'a', |value| *value += 10), Some(()));
    /// assert_eq!(map.update(&'z', |value| *value += 10), None);
    /// assert_eq!(map.summary(..), 13);
    /// ```
    pub fn update<Q: Ord + ?Sized, U>(
        &mut self,
        key: &Q,
        change: impl FnOnce(&mut V) -> U,
    ) -> Option<U>
    where
        K: Borrow<Q>,
    {
        let rank = self.pairs.find(key).ok()?;
        Some(self.pairs.values.update(rank, change))
    }

    /// Lets `change` alter the value of `key`, which starts as `default` if the key is new, and
    /// returns its result. If `change` panics, a new key stays out. O(log n).
    ///
    /// ```
    /// let mut counts = rankfold_seq::SortedMap::<char, u32>::new();
    /// "noon".chars().for_each(|letter| counts.upsert(letter, 0, |count| *count += 1));
    /// assert!(counts.iter().eq([(&'n', &2), (&'o', &2)]));
    /// ```
    pub fn upsert<U>(&mut self, key: K, mut default: V, change: impl FnOnce(&mut V) -> U) -> U {
        match self.rank(&key) {
            Ok(rank) => {
                // Rust leaks a return value if a drop panics on the way out.
                drop((key, default));
                self.pairs.values.update(rank, change)
            }
            Err(rank) => {
                let result = change(&mut default);
                self.pairs.insert(rank, key, default);
                result
            }
        }
    }

    /// Removes `key`, and returns its value if it had one. O(log n).
    ///
    /// ```
    /// let mut map = rankfold_seq::SortedMap::<_, _>::from([(1, 'a')]);
    /// assert_eq!((map.remove(&1), map.remove(&1)), (Some('a'), None));
    /// ```
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let (key, value) = self.remove_entry(key)?;
        // Rust leaks a return value if a drop panics on the way out.
        drop(key);
        Some(value)
    }

    /// Removes `key`, and returns the stored key and its value if it had one. O(log n).
    ///
    /// ```
    /// let mut map = rankfold_seq::SortedMap::<_, _>::from([(1, 'a')]);
    /// assert_eq!(map.remove_entry(&1), Some((1, 'a')));
    /// ```
    pub fn remove_entry<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        self.pairs
            .find(key)
            .ok()
            .map(|rank| self.pairs.remove(rank))
    }

    /// Moves all of `other`'s pairs in, in place of any with an equal key. O(log n) where the keys
    /// do not interleave, and otherwise O(k log n) for the k pairs of the shorter map.
    ///
    /// ```
    /// # use rankfold_seq::SortedMap;
    /// let mut map = SortedMap::<_, _>::from([(1, 'a'), (5, 'c')]);
    /// map.append(&mut SortedMap::from([(1, 'b'), (9, 'd')]));
    /// assert_eq!(*map.values(), ['b', 'c', 'd']);
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        self.pairs.append(&mut other.pairs, EqualKeys::Replace);
    }
}
