//! The collections are stored as std's are: a `Seq` as a list of items, a `SortedMap` as a map, and
//! those whose keys may repeat as a list of pairs. Nothing of a tree or of a monoid is stored, so
//! the format cannot change with either.
//!
//! Loading is collecting: it sorts the keys, and rebuilds the summaries.

mod item;
mod tracked;

use core::marker::PhantomData;
use core::{fmt, iter};

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use self::item::Item;
use crate::{Monoid, NodeAlloc, Seq, SortedMap, SortedSeq, Window};

/// A list of the items.
///
/// Text formats such as JSON have no NaN or infinity. Where an item is an `f32`, an `f64` or a pair
/// of them, they get the strings `"NaN"`, `"inf"` and `"-inf"` for those.
impl<T: Serialize, M: Monoid<T>, A: NodeAlloc> Serialize for Seq<T, M, A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(Item))
    }
}

/// The summaries are rebuilt, in O(n). A `null` in place of a float is NaN.
impl<'de, T: Deserialize<'de>, M: Monoid<T>> Deserialize<'de> for Seq<T, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(List(|Item(item)| item, PhantomData))
    }
}

/// For the collections whose keys may repeat.
macro_rules! stored_as_pairs {
    ($($name:ident),*) => {$(
        /// A list of `(key, value)`, with the values written as the items of a [`Seq`] are.
        impl<K: Ord + Clone + Serialize, V: Serialize, M: Monoid<V>> Serialize for $name<K, V, M> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.iter().map(|(key, value)| (key, Item(value))))
            }
        }

        /// The pairs may come in any order. Those with equal keys keep theirs.
        impl<'de, K, V, M: Monoid<V>> Deserialize<'de> for $name<K, V, M>
        where
            K: Ord + Clone + Deserialize<'de>,
            V: Deserialize<'de>,
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_seq(List(|(key, Item(value))| (key, value), PhantomData))
            }
        }
    )*};
}

stored_as_pairs!(SortedSeq, Window);

/// A map, with the values written as the items of a [`Seq`] are.
impl<K: Ord + Clone + Serialize, V: Serialize, M: Monoid<V>> Serialize for SortedMap<K, V, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter().map(|(key, value)| (key, Item(value))))
    }
}

/// The keys may come in any order. One that is repeated gets its last value.
impl<'de, K, V, M: Monoid<V>> Deserialize<'de> for SortedMap<K, V, M>
where
    K: Ord + Clone + Deserialize<'de>,
    V: Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Map(PhantomData))
    }
}

/// Collects a `C` from a list of `Stored`, each of which the function unwraps.
struct List<Stored, T, C>(fn(Stored) -> T, PhantomData<C>);

impl<'de, Stored: Deserialize<'de>, T, C: FromIterator<T>> Visitor<'de> for List<Stored, T, C> {
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<L: SeqAccess<'de>>(self, mut list: L) -> Result<C, L::Error> {
        let stored = iter::from_fn(|| list.next_element().transpose());
        stored.map(|stored| stored.map(self.0)).collect()
    }
}

struct Map<K, V, M>(PhantomData<(K, V, M)>);

impl<'de, K, V, M: Monoid<V>> Visitor<'de> for Map<K, V, M>
where
    K: Ord + Clone + Deserialize<'de>,
    V: Deserialize<'de>,
{
    type Value = SortedMap<K, V, M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        iter::from_fn(|| map.next_entry().transpose())
            .map(|entry| entry.map(|(key, Item(value))| (key, value)))
            .collect()
    }
}
