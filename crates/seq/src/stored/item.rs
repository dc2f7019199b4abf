//! Items that survive text formats, which have no NaN or infinity.
//!
//! Only floats and pairs of them are treated apart, and only in a format that says it is text.
//! Serde's buffer for flattened, tagged and untagged types says so whatever lies behind it, so the
//! reader takes a float in any form that a text or a binary format can give.

use alloc::format;
use alloc::string::String;
use core::fmt;

use castaway::cast;
use serde::de::value::{F64Deserializer, SeqDeserializer};
use serde::de::{Error, IgnoredAny, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// An item of a collection, as it is stored.
pub(super) struct Item<T>(pub(super) T);

/// Expands `$each` for every kind of item that is treated apart.
macro_rules! for_each_kind {
    ($each:ident) => {
        $each!(f64);
        $each!(f32);
        $each!(f64, f64);
        $each!(f64, f32);
        $each!(f32, f64);
        $each!(f32, f32);
    };
}

impl<T: Serialize> Serialize for Item<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        macro_rules! write_if {
            ($float:ty) => {
                if let Ok(&x) = cast!(self.0, &$float) {
                    return Text(x).serialize(serializer);
                }
            };
            ($first:ty, $second:ty) => {
                if let Ok(&(x, y)) = cast!(self.0, &($first, $second)) {
                    return (Text(x), Text(y)).serialize(serializer);
                }
            };
        }
        if serializer.is_human_readable() {
            for_each_kind!(write_if);
        }
        self.0.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Item<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // The floats become a `T` by being deserialised once more, which is exact.
        macro_rules! read_if {
            ($float:ty) => {
                if cast!(None::<T>, Option<$float>).is_ok() {
                    let Text(x) = Text::<$float>::deserialize(deserializer)?;
                    return T::deserialize(F64Deserializer::new(x.into())).map(Item);
                }
            };
            ($first:ty, $second:ty) => {
                if cast!(None::<T>, Option<($first, $second)>).is_ok() {
                    let (x, y) = <(Text<$first>, Text<$second>)>::deserialize(deserializer)?;
                    let both: [f64; 2] = [x.0.into(), y.0.into()];
                    return T::deserialize(SeqDeserializer::new(both.into_iter())).map(Item);
                }
            };
        }
        if deserializer.is_human_readable() {
            for_each_kind!(read_if);
        }
        T::deserialize(deserializer).map(Item)
    }
}

/// A float in a text format: a number if it is finite, and otherwise a string.
struct Text<F>(F);

impl<F: Copy + Into<f64> + Serialize> Serialize for Text<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.into() {
            f64::INFINITY => serializer.serialize_str("inf"),
            f64::NEG_INFINITY => serializer.serialize_str("-inf"),
            x if x.is_nan() => serializer.serialize_str("NaN"),
            _ => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Text<f64> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyFloat).map(Self)
    }
}

impl<'de> Deserialize<'de> for Text<f32> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let wide = deserializer.deserialize_any(AnyFloat)?;
        // The parser has rounded the digits to an `f64`. If that lies halfway between two `f32`s,
        // as for 7.038531e-26, only the digits can tell which is nearer.
        let is_halfway = wide.to_bits().trailing_zeros() == 28;
        let from_digits = is_halfway.then(|| format!("{wide:e}").parse().ok());
        Ok(Self(from_digits.flatten().unwrap_or(wide as f32)))
    }
}

struct AnyFloat;

impl<'de> Visitor<'de> for AnyFloat {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a number, null, "NaN", "inf" or "-inf""#)
    }

    fn visit_f64<E: Error>(self, x: f64) -> Result<f64, E> {
        Ok(x)
    }

    fn visit_i64<E: Error>(self, x: i64) -> Result<f64, E> {
        Ok(x as f64)
    }

    fn visit_u64<E: Error>(self, x: u64) -> Result<f64, E> {
        Ok(x as f64)
    }

    fn visit_i128<E: Error>(self, x: i128) -> Result<f64, E> {
        Ok(x as f64)
    }

    fn visit_u128<E: Error>(self, x: u128) -> Result<f64, E> {
        Ok(x as f64)
    }

    /// Any of Rust's names for the three, but no digits.
    fn visit_str<E: Error>(self, text: &str) -> Result<f64, E> {
        let is_name = text.ends_with(char::is_alphabetic);
        let named = text.parse().ok().filter(|_| is_name);
        named.ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
    }

    /// A `Vec`, and version 0.1.0 of this crate, write `null` for whatever is not finite.
    fn visit_unit<E: Error>(self) -> Result<f64, E> {
        Ok(f64::NAN)
    }

    fn visit_none<E: Error>(self) -> Result<f64, E> {
        self.visit_unit()
    }

    /// With its `arbitrary_precision` feature, `serde_json` hands over a number as a map from a
    /// private name to its digits. XML readers do the like with an element's text.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<f64, A::Error> {
        if let Some((name, digits)) = map.next_entry::<String, String>()?
            && name.starts_with('$')
            && map.next_key::<IgnoredAny>()?.is_none()
            && let Ok(x) = digits.parse()
        {
            return Ok(x);
        }
        Err(A::Error::invalid_type(Unexpected::Map, &self))
    }
}
