//! The stored form of the summaries, which every later release must go on reading.
//!
//! It is spelled out here, apart from the layout in memory, so that the layout is free to change.

mod lists;
mod scalars;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::numeric::moments::Moments;
use crate::numeric::number::LARGEST_RESIDUE;
use crate::numeric::spread::Spread;
use crate::numeric::{Compensated, Frame, Total, Wide};
use crate::summaries::pair::Column;
use crate::summaries::weighted::{Form, Weighted};
use crate::summaries::{PairStats, Stats, Variance, WeightedStats};
use scalars::{Finite, Float, Scaled, Version};

type Loaded<T> = Result<T, &'static str>;

fn ensure(condition: bool, complaint: &'static str) -> Loaded<()> {
    condition.then_some(()).ok_or(complaint)
}

fn store_total(total: Total) -> [Finite; 3] {
    [total.high, total.low, total.tail].map(Finite)
}

fn load_total(parts: [Finite; 3]) -> Total {
    let [high, low, tail] = parts.map(|part| part.0);
    Total { high, low, tail }
}

#[derive(Serialize, Deserialize)]
struct StoredSpread {
    count: u64,
    /// Values were divided by two to this power; or the sum of the infinite ones.
    scale: Float,
    pivot: Finite,
    /// For each power of the deviations, from the first: its sum, and that sum's error. Version 2
    /// adds the pivot's residue and a 0. It has no field of its own, because a format without
    /// names, such as postcard, cannot tell whether an optional field follows.
    sums: Vec<[Finite; 2]>,
}

impl StoredSpread {
    fn new<const K: usize>(spread: &Spread<K>) -> Self {
        let Spread {
            moments,
            frame,
            residue,
        } = *spread;
        let residue = (residue != 0).then_some([f64::from(residue), 0.0]);
        let sums = (0..K).map(|k| [moments.sums[k], moments.errors[k]]);
        let sums = sums.chain(residue).map(|parts| parts.map(Finite));
        Self {
            count: moments.weight as u64,
            scale: Float(frame.to_stored()),
            pivot: Finite(moments.pivot),
            sums: sums.collect(),
        }
    }

    fn load<const K: usize>(mut self, version: Version) -> Loaded<Spread<K>> {
        let residue = match version {
            Version::Floats => 0,
            Version::Integers => self.take_residue(K)?,
        };
        let sums: [[Finite; 2]; K] =
            (self.sums.try_into()).map_err(|_| "the summary has the wrong number of sums")?;
        let frame = Frame::from_stored(self.scale.0).ok_or("the summary's scale is invalid")?;
        let moments = Moments {
            weight: self.count as f64,
            pivot: self.pivot.0,
            sums: sums.map(|[sum, _]| sum.0),
            errors: sums.map(|[_, error]| error.0),
        };
        let spread = Spread {
            moments,
            frame,
            residue,
        };
        let is_scaled = frame != Frame::ORDINARY;
        ensure(residue == 0 || !is_scaled, "scaled values have a residue")?;
        ensure(moments.sums[1] >= 0.0, "a sum of squares is negative")?;
        let is_consistent = self.count > 0 || spread == Spread::EMPTY;
        ensure(is_consistent, "the summary has sums but no values")?;
        Ok(spread)
    }

    fn take_residue(&mut self, powers: usize) -> Loaded<i32> {
        let last = self.sums.pop().filter(|_| self.sums.len() == powers);
        let [Finite(residue), Finite(zero)] =
            last.ok_or("the summary has the wrong number of sums for format version 2")?;
        let is_valid = residue.fract() == 0.0 && residue.abs() <= f64::from(LARGEST_RESIDUE);
        ensure(is_valid && zero == 0.0, "the summary's residue is invalid")?;
        Ok(residue as i32)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Stats")]
struct StoredStats {
    version: Version,
    missing: u64,
    min: Float,
    max: Float,
    total: [Finite; 3],
    spread: StoredSpread,
}

impl StoredStats {
    fn new(stats: &Stats) -> Self {
        Self {
            version: Version::of(&stats.spread),
            missing: stats.missing_u64(),
            min: Float(stats.min),
            max: Float(stats.max),
            total: store_total(stats.total),
            spread: StoredSpread::new(&stats.spread),
        }
    }

    fn load(self) -> Loaded<Stats> {
        let (min, max, empty) = (self.min.0, self.max.0, Stats::new());
        let is_consistent = match self.spread.count {
            0 => (min, max) == (empty.min, empty.max),
            _ => min <= max,
        };
        ensure(is_consistent, "the summary's extremes are invalid")?;
        let spread = self.spread.load(self.version)?;
        Ok(Stats {
            total: load_total(self.total),
            min,
            max,
            rows: spread.count() + self.missing as f64,
            spread,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Variance")]
struct StoredVariance {
    version: Version,
    spread: StoredSpread,
}

impl StoredVariance {
    fn new(variance: &Variance) -> Self {
        Self {
            version: Version::of(&variance.spread),
            spread: StoredSpread::new(&variance.spread),
        }
    }

    fn load(self) -> Loaded<Variance> {
        let spread = self.spread.load(self.version)?;
        Ok(Variance { spread })
    }
}

#[derive(Serialize, Deserialize)]
struct StoredColumn {
    total: [Finite; 3],
    spread: StoredSpread,
}

impl StoredColumn {
    fn new(column: &Column) -> Self {
        Self {
            total: store_total(column.total),
            spread: StoredSpread::new(&column.spread),
        }
    }

    fn load(self) -> Loaded<Column> {
        Ok(Column {
            total: load_total(self.total),
            spread: self.spread.load(Version::Floats)?,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "PairStats")]
struct StoredPairs {
    version: Version,
    x: StoredColumn,
    y: StoredColumn,
    products: [Finite; 2],
}

impl StoredPairs {
    fn new(pairs: &PairStats) -> Self {
        Self {
            version: Version::Floats,
            x: StoredColumn::new(&pairs.x),
            y: StoredColumn::new(&pairs.y),
            products: [pairs.products.sum, pairs.products.error].map(Finite),
        }
    }

    fn load(self) -> Loaded<PairStats> {
        self.version.ensure_floats()?;
        let same_count = self.x.spread.count == self.y.spread.count;
        ensure(same_count, "the summary has unequal counts of x and y")?;
        let [sum, error] = self.products.map(|part| part.0);
        Ok(PairStats {
            x: self.x.load()?,
            y: self.y.load()?,
            products: Compensated { sum, error },
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "WeightedStats")]
struct StoredWeighted {
    version: Version,
    /// Whether any value or weight is too large or small for plain arithmetic.
    extreme: bool,
    weight: [Scaled; 2],
    total: [Scaled; 2],
    pivot: Scaled,
    sums: [[Scaled; 2]; 2],
}

impl StoredWeighted {
    fn new(stats: &WeightedStats) -> Self {
        let Weighted {
            weight,
            total,
            moments,
        } = stats.widened().map(Scaled::from);
        Self {
            version: Version::Floats,
            extreme: matches!(stats.0, Form::Extreme(_)),
            weight: [weight.sum, weight.error],
            total: [total.sum, total.error],
            pivot: moments.pivot,
            sums: [0, 1].map(|k| [moments.sums[k], moments.errors[k]]),
        }
    }

    fn load(self) -> Loaded<WeightedStats> {
        self.version.ensure_floats()?;
        let compensated = |[sum, error]: [Scaled; 2]| Compensated { sum, error }.map(Wide::from);
        let weight = compensated(self.weight);
        let is_negative = weight.value() < Wide::from(0.0);
        ensure(!is_negative, "the summary's weight is negative")?;
        let weighted = Weighted {
            weight,
            total: compensated(self.total),
            moments: Moments {
                weight: weight.value(),
                pivot: self.pivot.into(),
                sums: self.sums.map(|[sum, _]| sum.into()),
                errors: self.sums.map(|[_, error]| error.into()),
            },
        };
        Ok(WeightedStats(if self.extreme {
            Form::Extreme(weighted)
        } else {
            Form::Ordinary(weighted.map(f64::from))
        }))
    }
}

macro_rules! store_as {
    ($($summary:ty => $stored:ty),*) => {$(
        impl Serialize for $summary {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$stored>::new(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $summary {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$stored>::deserialize(deserializer)?.load().map_err(D::Error::custom)
            }
        }
    )*};
}

store_as!(
    Stats => StoredStats,
    Variance => StoredVariance,
    PairStats => StoredPairs,
    WeightedStats => StoredWeighted
);
