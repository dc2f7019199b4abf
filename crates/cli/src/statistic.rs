//! The statistics by name, and how their values are written.

use clap::ValueEnum;
use clap::builder::PossibleValue;
use rankfold_stats::Stats;
use rankfold_stats::moving::{self, Windows};

use crate::digits;
use Moving::Kernel;

/// A statistic that can be asked for, under the name that it has in JSON and CSV.
#[derive(Clone, Copy)]
pub struct Statistic {
    pub name: &'static str,
    /// `None` for the median, which no summary can hold.
    pub from_stats: Option<fn(&Stats) -> Value>,
    pub moving: Moving,
}

/// How a statistic is found for every window at once.
#[derive(Clone, Copy)]
pub enum Moving {
    Kernel(fn(&[f64], Windows<'_>, &mut [f64])),
    Count,
    Missing,
}

const fn of_stats(name: &'static str, read: fn(&Stats) -> Value, moving: Moving) -> Statistic {
    let from_stats = Some(read);
    Statistic {
        name,
        from_stats,
        moving,
    }
}

static ALL: [Statistic; 13] = [
    of_stats("count", |s| Value::Count(s.count()), Moving::Count),
    of_stats("missing", |s| Value::Count(s.missing()), Moving::Missing),
    of_stats("sum", |s| Value::Real(s.sum()), Kernel(moving::sum)),
    of_stats("mean", |s| s.mean().into(), Kernel(moving::mean)),
    of_stats("min", |s| s.min().into(), Kernel(moving::min)),
    of_stats("max", |s| s.max().into(), Kernel(moving::max)),
    of_stats(
        "population_variance",
        |s| s.population_variance().into(),
        Kernel(|values, windows, out| moving::variance(values, windows, 0, out)),
    ),
    of_stats(
        "sample_variance",
        |s| s.sample_variance().into(),
        Kernel(|values, windows, out| moving::variance(values, windows, 1, out)),
    ),
    of_stats(
        "population_std_dev",
        |s| s.population_std_dev().into(),
        Kernel(|values, windows, out| moving::std_dev(values, windows, 0, out)),
    ),
    of_stats(
        "sample_std_dev",
        |s| s.sample_std_dev().into(),
        Kernel(|values, windows, out| moving::std_dev(values, windows, 1, out)),
    ),
    of_stats(
        "skewness",
        |s| s.skewness().into(),
        Kernel(moving::skewness),
    ),
    of_stats(
        "excess_kurtosis",
        |s| s.excess_kurtosis().into(),
        Kernel(moving::excess_kurtosis),
    ),
    Statistic {
        name: "median",
        from_stats: None,
        moving: Kernel(moving::median),
    },
];

impl ValueEnum for Statistic {
    fn value_variants<'a>() -> &'a [Self] {
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name))
    }
}

/// Every statistic that `stats` holds, with its name.
pub fn all(stats: &Stats) -> impl Iterator<Item = (&'static str, Value)> {
    ALL.iter()
        .filter_map(|s| Some((s.name, s.from_stats?(stats))))
}

#[derive(Debug, Clone, Copy)]
pub enum Value {
    Count(usize),
    Real(f64),
    Undefined,
}

impl From<Option<f64>> for Value {
    fn from(value: Option<f64>) -> Self {
        value.map_or(Self::Undefined, Self::Real)
    }
}

impl Value {
    /// A value of a column or a kernel, where NaN stands for none.
    #[inline]
    pub fn unless_nan(real: f64) -> Self {
        Some(real).filter(|real| !real.is_nan()).into()
    }

    /// Appends the shortest text that parses back to the same double; nothing if undefined.
    #[inline]
    pub fn write(self, out: &mut Vec<u8>) {
        match self {
            Self::Count(count) => {
                out.extend_from_slice(itoa::Buffer::new().format(count).as_bytes())
            }
            Self::Real(real) => digits::write(real, out),
            Self::Undefined => {}
        }
    }

    /// The same, as text of its own.
    pub fn csv(self) -> String {
        let mut text = Vec::new();
        self.write(&mut text);
        String::from_utf8(text).expect("numbers are ASCII")
    }

    pub fn json(self) -> String {
        match self {
            Self::Undefined => "null".to_owned(),
            Self::Real(real) if !real.is_finite() => format!("\"{real}\""),
            _ => self.csv(),
        }
    }

    /// For people: rounded to `digits` significant digits.
    pub fn rounded(self, digits: usize) -> String {
        match self {
            Self::Undefined => "undefined".to_owned(),
            Self::Count(count) => count.to_string(),
            Self::Real(real) => {
                let short = format!("{real:.*e}", digits - 1).parse::<f64>();
                let short = short.ok().filter(|short| short.is_finite()).unwrap_or(real);
                // Zeros in place of the digits that were dropped would pass for exact.
                if short.abs() >= 10f64.powi(digits as i32) {
                    return format!("{short:e}");
                }
                format!("{short:?}").trim_end_matches(".0").to_owned()
            }
        }
    }
}
