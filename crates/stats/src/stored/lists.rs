//! The collections are stored as plain lists, by way of a [`Seq`], which knows how to
//! get NaN and the infinities through a text format.

use std::{iter, mem};

use rankfold_seq::{Seq, Window};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::collections::{Curve, QuantileWindow, Quantiles};

/// A list of `(x, y)` in the order of x, written as a [`Seq`] of them is.
impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Seq::<_, ()>::from_iter(self.points()).serialize(serializer)
    }
}

/// The points may come in any order, and of those with the same x the last one stays. An x that is
/// not finite is an error.
impl<'de> Deserialize<'de> for Curve {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_collect(consumed(Seq::deserialize(deserializer)?)).map_err(D::Error::custom)
    }
}

/// A list of the values from least to greatest, and then a NaN for each missing one, written as a
/// [`Seq`] of them is.
impl Serialize for Quantiles {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let missing = iter::repeat_n(f64::NAN, self.missing());
        Seq::<_, ()>::from_iter(self.values().chain(missing)).serialize(serializer)
    }
}

/// The values may come in any order.
impl<'de> Deserialize<'de> for Quantiles {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(consumed::<f64>(Seq::deserialize(deserializer)?).collect())
    }
}

/// A list of `(key, value)`, written as a [`Window`] of them is.
impl<K: Ord + Clone + Serialize> Serialize for QuantileWindow<K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.readings.serialize(serializer)
    }
}

/// The readings may come in any order.
impl<'de, K: Ord + Clone + Deserialize<'de>> Deserialize<'de> for QuantileWindow<K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Window::deserialize(deserializer).map(Self::of)
    }
}

/// The items, freed piece by piece, so that what is built from them can take their memory.
fn consumed<T>(mut rest: Seq<T>) -> impl Iterator<Item = T> {
    let pieces = iter::from_fn(move || {
        let tail = rest.split_off(rest.len().min(1024));
        Some(mem::replace(&mut rest, tail)).filter(|piece| !piece.is_empty())
    });
    pieces.flatten()
}
