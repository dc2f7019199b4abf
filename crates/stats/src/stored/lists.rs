//! [`Curve`] and [`Quantiles`] are stored as plain lists, by way of a [`Seq`], which knows how to
//! get NaN and the infinities through a text format.

use std::iter;

use rankfold_seq::Seq;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::collections::{Curve, Quantiles, curve};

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
        let points = Seq::<(f64, f64), ()>::deserialize(deserializer)?;
        for &(x, y) in &points {
            curve::entry(x, y).map_err(D::Error::custom)?;
        }
        Ok(points.into_iter().collect())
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
        Seq::<f64, ()>::deserialize(deserializer).map(Self::from_iter)
    }
}
