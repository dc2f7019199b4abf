//! How the summaries print: `Display` for people, and `Debug` with every digit and field name.

use std::fmt::{self, Debug, Display, Formatter};

use super::{PairStats, Stats, Variance, WeightedStats};

/// Writes `name value` for each statistic that is defined, with the precision that `f` asks for.
fn write_defined(f: &mut Formatter<'_>, statistics: &[(&str, Option<f64>)]) -> fmt::Result {
    for &(name, value) in statistics {
        if let Some(value) = value {
            write!(f, ", {name} ")?;
            write_number(f, value)?;
        }
    }
    Ok(())
}

/// Plain digits, unless there would be long rows of zeros.
fn write_number(f: &mut Formatter<'_>, x: f64) -> fmt::Result {
    let is_plain = x == 0.0 || (1e-5..1e16).contains(&x.abs());
    match (f.precision(), is_plain) {
        (None, true) => write!(f, "{x}"),
        (None, false) => write!(f, "{x:e}"),
        (Some(digits), true) => write!(f, "{x:.digits$}"),
        (Some(digits), false) => write!(f, "{x:.digits$e}"),
    }
}

/// One line, without what is undefined. The deviation is the sample's. A precision applies to each
/// statistic.
///
/// ```
/// let stats = rankfold_stats::Stats::from_iter([1.0, f64::NAN, 2.0]);
/// let line = "count 2, missing 1, mean 1.50, std dev 0.71, min 1.00, max 2.00";
/// assert_eq!(format!("{stats:.2}"), line);
/// ```
impl Display for Stats {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "count {}", self.count_u64())?;
        if self.missing_u64() > 0 {
            write!(f, ", missing {}", self.missing_u64())?;
        }
        let spread = [("mean", self.mean()), ("std dev", self.sample_std_dev())];
        write_defined(f, &spread)?;
        write_defined(f, &[("min", self.min()), ("max", self.max())])
    }
}

/// One line, as for [`Stats`].
///
/// ```
/// let variance = rankfold_stats::Variance::from_iter([1.0, 4.0, 7.0]);
/// assert_eq!(variance.to_string(), "count 3, mean 4, std dev 3");
/// ```
impl Display for Variance {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "count {}", self.count_u64())?;
        let spread = [("mean", self.mean()), ("std dev", self.sample_std_dev())];
        write_defined(f, &spread)
    }
}

/// One line, as for [`Stats`].
///
/// ```
/// let pairs = rankfold_stats::PairStats::from_iter([(1.0, 9.0), (3.0, 5.0)]);
/// assert_eq!(pairs.to_string(), "count 2, correlation -1, slope -2, intercept 11");
/// ```
impl Display for PairStats {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "count {}", self.count_u64())?;
        let statistics = [
            ("correlation", self.correlation()),
            ("slope", self.slope()),
            ("intercept", self.intercept()),
        ];
        write_defined(f, &statistics)
    }
}

/// One line, as for [`Stats`]. The variance is the population's.
///
/// ```
/// let trades = rankfold_stats::WeightedStats::from_iter([(2.0, 3.0), (6.0, 1.0)]);
/// assert_eq!(trades.to_string(), "weight 4, mean 3, variance 3");
/// ```
impl Display for WeightedStats {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("weight ")?;
        write_number(f, self.total_weight())?;
        let spread = [
            ("mean", self.mean()),
            ("variance", self.population_variance()),
        ];
        write_defined(f, &spread)
    }
}

impl Debug for Stats {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stats")
            .field("count", &self.count_u64())
            .field("missing", &self.missing_u64())
            .field("sum", &self.sum())
            .field("mean", &self.mean())
            .field("min", &self.min())
            .field("max", &self.max())
            .field("sample_std_dev", &self.sample_std_dev())
            .field("skewness", &self.skewness())
            .field("excess_kurtosis", &self.excess_kurtosis())
            .finish()
    }
}

impl Debug for Variance {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Variance")
            .field("count", &self.count_u64())
            .field("mean", &self.mean())
            .field("sample_variance", &self.sample_variance())
            .finish()
    }
}

impl Debug for PairStats {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("PairStats")
            .field("count", &self.count_u64())
            .field("sample_covariance", &self.sample_covariance())
            .field("correlation", &self.correlation())
            .field("slope", &self.slope())
            .field("intercept", &self.intercept())
            .finish()
    }
}

impl Debug for WeightedStats {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("WeightedStats")
            .field("total_weight", &self.total_weight())
            .field("mean", &self.mean())
            .field("population_variance", &self.population_variance())
            .finish()
    }
}
