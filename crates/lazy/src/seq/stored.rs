//! A `LazySeq` is stored by way of a `Seq`, so that their forms cannot drift apart.

use rankfold_augment::Monoid;
use rankfold_seq::Seq;
use serde::ser::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::LazySeq;
use crate::action::Action;

/// A list of the items with every action done, exactly as a `Seq` writes it. It takes a passing copy
/// of them. A poisoned sequence is an error.
impl<T: Clone + Serialize, M: Monoid<T>, A: Action<T, M>> Serialize for LazySeq<T, M, A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_poisoned() {
            return Err(S::Error::custom("the sequence is poisoned"));
        }
        Seq::<T>::from_iter(self).serialize(serializer)
    }
}

/// The summaries are rebuilt, in O(n). Snapshots that were stored apart share nothing afterwards.
impl<'de, T, M: Monoid<T>, A: Action<T, M>> Deserialize<'de> for LazySeq<T, M, A>
where
    T: Clone + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Seq::<T>::deserialize(deserializer).map(Self::from_iter)
    }
}
