//! A `Seq` is stored as a plain list of its items, as a `Vec` is. Nothing of the tree or of the
//! monoid is stored, so the format cannot change with either.

use core::marker::PhantomData;
use core::{fmt, iter};

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Monoid, NodeAlloc, Seq};

impl<T: Serialize, M: Monoid<T>, A: NodeAlloc> Serialize for Seq<T, M, A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// The summaries are rebuilt, in O(n).
impl<'de, T: Deserialize<'de>, M: Monoid<T>> Deserialize<'de> for Seq<T, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(List(PhantomData))
    }
}

struct List<T, M>(PhantomData<(T, M)>);

impl<'de, T: Deserialize<'de>, M: Monoid<T>> Visitor<'de> for List<T, M> {
    type Value = Seq<T, M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<L: SeqAccess<'de>>(self, mut list: L) -> Result<Seq<T, M>, L::Error> {
        iter::from_fn(|| list.next_element().transpose()).collect()
    }
}
