//! The version and the numbers of the stored form.

use std::fmt;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Loaded, ensure};
use crate::numeric::Wide;
use crate::numeric::spread::Spread;

/// The first field of every stored summary, so that a later format is refused by its number.
///
/// A summary is written in the earliest version that holds it, which the most releases read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Version {
    Floats = 1,
    /// The pivot is a 64-bit integer that no float equals.
    Integers = 2,
}

impl Version {
    pub(super) fn of<const K: usize>(spread: &Spread<K>) -> Self {
        match spread.residue {
            0 => Self::Floats,
            _ => Self::Integers,
        }
    }

    pub(super) fn ensure_floats(self) -> Loaded<()> {
        let complaint = "a summary of pairs has no format version 2";
        ensure(self == Self::Floats, complaint)
    }
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(*self as u32)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            1 => Ok(Self::Floats),
            2 => Ok(Self::Integers),
            other => Err(D::Error::custom(format_args!(
                "the summary is in format version {other}, but this release reads versions 1 and 2"
            ))),
        }
    }
}

/// An `f64` that comes back bit for bit.
///
/// Text formats get a string. JSON has no infinities, and many of its parsers miss a number by an
/// ulp, which in a pivot can be more than the whole spread.
#[derive(Clone, Copy)]
pub(super) struct Float(pub(super) f64);

impl Serialize for Float {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(&format_args!("{:?}", self.0))
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

impl<'de> Deserialize<'de> for Float {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Under `flatten` and in tagged or untagged enums, serde reads from a buffer that claims to
        // be human-readable whatever filled it. So a number is as welcome there as a string.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(TextOrNumber)
        } else {
            deserializer.deserialize_f64(TextOrNumber)
        }
    }
}

struct TextOrNumber;

impl Visitor<'_> for TextOrNumber {
    type Value = Float;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or a string that holds one")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Float, E> {
        let not_a_number = |_| E::custom(format_args!("`{text}` is not a number"));
        text.parse().map(Float).map_err(not_a_number)
    }

    fn visit_f64<E>(self, x: f64) -> Result<Float, E> {
        Ok(Float(x))
    }

    fn visit_i64<E>(self, x: i64) -> Result<Float, E> {
        Ok(Float(x as f64))
    }

    fn visit_u64<E>(self, x: u64) -> Result<Float, E> {
        Ok(Float(x as f64))
    }
}

/// A [`Float`] that is neither infinite nor NaN.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "Float", try_from = "Float")]
pub(super) struct Finite(pub(super) f64);

impl From<Finite> for Float {
    fn from(x: Finite) -> Self {
        Self(x.0)
    }
}

impl TryFrom<Float> for Finite {
    type Error = &'static str;

    fn try_from(x: Float) -> Result<Self, Self::Error> {
        let finite = x.0.is_finite().then_some(Self(x.0));
        finite.ok_or("a stored sum or pivot is not finite")
    }
}

/// A significand and a power of two.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Scaled(Float, i16);

impl From<Wide> for Scaled {
    fn from(x: Wide) -> Self {
        let (significand, exponent) = x.parts();
        // No product of three floats comes near these limits.
        let exponent = exponent.clamp(i16::MIN.into(), i16::MAX.into());
        Self(Float(significand), exponent as i16)
    }
}

impl From<Scaled> for Wide {
    fn from(Scaled(significand, exponent): Scaled) -> Self {
        Self::new(significand.0, exponent.into())
    }
}
