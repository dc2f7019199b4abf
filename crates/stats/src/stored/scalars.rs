//! The version and the numbers of the stored form.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::numeric::Wide;

/// The first field of every stored summary, so that a later format is refused by its number.
pub(super) struct Version;

const VERSION: u32 = 1;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        VERSION.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(D::Error::custom(format_args!(
                "the summary is in format version {other}, but this release reads version {VERSION}"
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
        if !deserializer.is_human_readable() {
            return f64::deserialize(deserializer).map(Self);
        }
        let text = String::deserialize(deserializer)?;
        let not_a_number = |_| D::Error::custom(format_args!("`{text}` is not a number"));
        text.parse().map(Self).map_err(not_a_number)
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
