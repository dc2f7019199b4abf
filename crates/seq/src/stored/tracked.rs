//! A tracked sequence is stored with its table, so that old handles and spent ones keep their meaning.

use serde::de::{Error, Unexpected};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::tracked::Handles;
use crate::{Handle, Monoid, Seq, TrackedSeq};

/// The number that [`Handle::to_bits`] gives.
impl Serialize for Handle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_bits().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Handle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bits = u64::deserialize(deserializer)?;
        let refusal = || D::Error::invalid_value(Unexpected::Unsigned(bits), &"a handle");
        Self::from_bits(bits).ok_or_else(refusal)
    }
}

/// `((generations, slots), items)`: the generation of each slot, which is odd while it is taken,
/// the slot of each item, and the items as a [`Seq`] writes them. A handle's bits are its generation
/// times 2^32, plus its slot.
impl<T: Serialize, M: Monoid<T>> Serialize for TrackedSeq<T, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let table = (self.handles.generations(), Order(&self.handles));
        (table, &self.items).serialize(serializer)
    }
}

/// A table that does not give each item one handle of its own is an error.
impl<'de, T: Deserialize<'de>, M: Monoid<T>> Deserialize<'de> for TrackedSeq<T, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (Table(handles), items) = <(Table, Seq<T, M>)>::deserialize(deserializer)?;
        if handles.len() != items.len() {
            return Err(D::Error::invalid_length(
                items.len(),
                &"an item for each handle",
            ));
        }
        Ok(Self { items, handles })
    }
}

struct Order<'a>(&'a Handles);

impl Serialize for Order<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.order())
    }
}

struct Table(Handles);

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // A `Vec` that grew by doubling could take twice the memory.
        let (generations, order) = <(Seq<u32>, Seq<u32>)>::deserialize(deserializer)?;
        let generations = generations.into();
        let handles = Handles::from_parts(generations, order.iter().copied());
        let refusal = || D::Error::custom("the items' slots are not the taken ones, each once");
        handles.map(Self).ok_or_else(refusal)
    }
}
