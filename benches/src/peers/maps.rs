//! Ordered maps without summaries: the standard one, and two that also know ranks.

use crate::contestant::{Map, RankedMap};

/// The standard library's B-tree.
pub type StdMap = std::collections::BTreeMap<u64, u64>;

/// `indexset`'s B-tree of two levels.
pub type IndexSet = indexset::BTreeMap<u64, u64>;

/// `wabi_tree`'s B+ tree with counts.
pub type Wabi = wabi_tree::OSBTreeMap<u64, u64>;

/// All three have `BTreeMap`'s methods, with no trait in common.
macro_rules! map {
    ($map:ty, $name:literal $(, $by_rank:ident)?) => {
        impl Map for $map {
            const NAME: &'static str = $name;

            #[inline]
            fn put(&mut self, key: u64, value: u64) {
                self.insert(key, value);
            }

            #[inline]
            fn look_up(&self, key: u64) -> Option<u64> {
                self.get(&key).copied()
            }
        }

        $(impl RankedMap for $map {
            #[inline]
            fn value_at(&self, rank: usize) -> u64 {
                *self.$by_rank(rank).expect("the rank is in bounds").1
            }
        })?
    };
}

map!(StdMap, "BTreeMap");
map!(IndexSet, "indexset", get_index);
map!(Wabi, "wabi_tree", get_by_rank);
