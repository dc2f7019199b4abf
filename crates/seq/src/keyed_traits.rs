//! The standard traits that every collection of pairs gets from its `new`, `iter` and `insert`.

/// Comparing and hashing go by the pairs alone, whatever the shape of the trees. `$iter` is the
/// type of `iter` for a borrow of `'a`.
macro_rules! impl_keyed_traits {
    ($name:ident, $iter:ty) => {
        impl<K: Ord + Clone, V, M: Monoid<V>> Default for $name<K, V, M> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<K, V, M> core::fmt::Debug for $name<K, V, M>
        where
            K: Ord + Clone + core::fmt::Debug,
            V: core::fmt::Debug,
            M: Monoid<V>,
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_map().entries(self).finish()
            }
        }

        impl<K: Ord + Clone, V: PartialEq, M: Monoid<V>> PartialEq for $name<K, V, M> {
            fn eq(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().eq(other)
            }
        }

        impl<K: Ord + Clone, V: Eq, M: Monoid<V>> Eq for $name<K, V, M> {}

        impl<K: Ord + Clone, V: PartialOrd, M: Monoid<V>> PartialOrd for $name<K, V, M> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                self.iter().partial_cmp(other)
            }
        }

        impl<K: Ord + Clone, V: Ord, M: Monoid<V>> Ord for $name<K, V, M> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.iter().cmp(other)
            }
        }

        impl<K, V, M> core::hash::Hash for $name<K, V, M>
        where
            K: Ord + Clone + core::hash::Hash,
            V: core::hash::Hash,
            M: Monoid<V>,
        {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                state.write_usize(self.len());
                self.iter().for_each(|(_, value)| value.hash(state));
                self.iter().for_each(|(key, _)| key.hash(state));
            }
        }

        /// As `insert` for each pair.
        impl<K: Ord + Clone, V, M: Monoid<V>> Extend<(K, V)> for $name<K, V, M> {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
                for (key, value) in pairs {
                    self.insert(key, value);
                }
            }
        }

        impl<K: Ord + Clone, V, M: Monoid<V>, const N: usize> From<[(K, V); N]> for $name<K, V, M> {
            fn from(pairs: [(K, V); N]) -> Self {
                pairs.into_iter().collect()
            }
        }

        impl<'a, K: Ord + Clone, V, M: Monoid<V>> IntoIterator for &'a $name<K, V, M> {
            type Item = (&'a K, &'a V);
            type IntoIter = $iter;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }
    };
}
pub(crate) use impl_keyed_traits;
