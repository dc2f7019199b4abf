//! The statistics by name, and how their values are written.

use std::fmt;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use rankfold_stats::Stats;

/// A statistic that can be asked for, under the name that it has in JSON and CSV.
#[derive(Clone, Copy)]
pub struct Statistic {
    pub name: &'static str,
    /// `None` for the median, which no summary can hold.
    pub from_stats: Option<fn(&Stats) -> Value>,
}

const fn of_stats(name: &'static str, read: fn(&Stats) -> Value) -> Statistic {
    let from_stats = Some(read);
    Statistic { name, from_stats }
}

static ALL: [Statistic; 13] = [
    of_stats("count", |s| Value::Count(s.count())),
    of_stats("missing", |s| Value::Count(s.missing())),
    of_stats("sum", |s| Value::Real(s.sum())),
    of_stats("mean", |s| s.mean().into()),
    of_stats("min", |s| s.min().into()),
    of_stats("max", |s| s.max().into()),
    of_stats("population_variance", |s| s.population_variance().into()),
    of_stats("sample_variance", |s| s.sample_variance().into()),
    of_stats("population_std_dev", |s| s.population_std_dev().into()),
    of_stats("sample_std_dev", |s| s.sample_std_dev().into()),
    of_stats("skewness", |s| s.skewness().into()),
    of_stats("excess_kurtosis", |s| s.excess_kurtosis().into()),
    Statistic {
        name: "median",
        from_stats: None,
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
    /// The shortest text that parses back to the same double; nothing if undefined.
    pub fn csv(self) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Count(count) => write!(f, "{count}"),
            Self::Real(real) => write!(f, "{real:?}"),
            Self::Undefined => Ok(()),
        })
    }

    pub fn json(self) -> String {
        match self {
            Self::Undefined => "null".to_owned(),
            Self::Real(real) if !real.is_finite() => format!("\"{real}\""),
            _ => self.csv().to_string(),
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
