//! The standard traits of the sorted collections.

use core::borrow::Borrow;
use core::ops::Index;

use super::iter::SortedIntoIter;
use super::pairs::{EqualKeys, Pairs};
use super::{SortedIter, SortedMap, SortedSeq};
use crate::Monoid;
use crate::keyed_traits::impl_keyed_traits;

macro_rules! impl_traits {
    ($name:ident, $equal_keys:expr) => {
        impl_keyed_traits!($name, SortedIter<'a, K, V>);

        /// O(n).
        impl<K: Ord + Clone, V: Clone, M: Monoid<V>> Clone for $name<K, V, M> {
            fn clone(&self) -> Self {
                let (keys, values) = (self.pairs.keys.clone(), self.pairs.values.clone());
                let pairs = Pairs { keys, values };
                Self { pairs }
            }
        }

        /// O(n log n). Pairs that come sorted take O(n) time and little extra memory. Equal keys fare
        /// as in `append`.
        impl<K: Ord + Clone, V, M: Monoid<V>> FromIterator<(K, V)> for $name<K, V, M> {
            fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
                let pairs = Pairs::collect(pairs.into_iter(), $equal_keys);
                Self { pairs }
            }
        }

        impl<K: Ord + Clone, V, M: Monoid<V>> IntoIterator for $name<K, V, M> {
            type Item = (K, V);
            type IntoIter = SortedIntoIter<K, V, M>;

            fn into_iter(self) -> Self::IntoIter {
                SortedIntoIter(self.pairs.keys.into_iter().zip(self.pairs.values))
            }
        }
    };
}

impl_traits!(SortedSeq, EqualKeys::Stay);
impl_traits!(SortedMap, EqualKeys::Replace);

/// O(log n). Panics if the key is not in the map.
impl<K: Ord + Clone + Borrow<Q>, Q: Ord + ?Sized, V, M: Monoid<V>> Index<&Q>
    for SortedMap<K, V, M>
{
    type Output = V;

    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<'a, K: Ord + Copy, V: Copy, M: Monoid<V>> Extend<(&'a K, &'a V)> for SortedMap<K, V, M> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, pairs: I) {
        self.extend(pairs.into_iter().map(|(key, value)| (*key, *value)));
    }
}
