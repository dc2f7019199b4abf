//! The accuracy promise, as assertions.

use std::collections::BTreeMap;

use rankfold_stats::{PairStats, Stats, Variance, WeightedStats};

use super::exact::{Exact, exact};
use super::truth::{PairTruth, Truth, WeightedTruth};

/// Checks results against their bounds, and remembers how much of each bound was used.
#[derive(Default)]
pub struct Judge {
    /// Named when a check fails.
    pub context: String,
    pub worst: BTreeMap<&'static str, f64>,
}

/// `cargo test -- --nocapture` shows how close each statistic came to its bound.
impl Drop for Judge {
    fn drop(&mut self) {
        for (name, share) in &self.worst {
            println!("share of the bound used by {name}: {share:.4}");
        }
    }
}

impl Judge {
    /// `result` is within `bound` of `truth`, or has overflowed or underflowed as IEEE says.
    pub fn near(&mut self, name: &'static str, result: Option<f64>, truth: &Exact, bound: Exact) {
        let context = &self.context;
        let expected = truth.to_f64();
        let result =
            result.unwrap_or_else(|| panic!("{context}: {name} is None, not {expected:e}"));
        let complaint = || format!("{context}: {name} is {result:e}, not {expected:e}");
        if result.is_infinite() {
            let may_overflow = truth * exact(result.signum()) + bound >= exact(f64::MAX);
            assert!(may_overflow, "{}", complaint());
            return;
        }
        assert!(!result.is_nan(), "{}", complaint());
        let error = (exact(result) - truth).abs();
        if !truth.is_zero() && result.abs() < f64::MIN_POSITIVE {
            assert!(error <= bound + exact(5e-324), "{}", complaint());
            return;
        }
        assert!(error <= bound, "{}", complaint());
        if !error.is_zero() {
            let worst = self.worst.entry(name).or_default();
            *worst = worst.max((error / bound).to_f64());
        }
    }

    /// Equal, where one NaN is as good as another and the sign of a zero matters.
    pub fn same(&self, name: &str, result: Option<f64>, expected: Option<f64>) {
        let [result, expected] = [result, expected].map(|x| format!("{x:?}"));
        assert_eq!(result, expected, "{}: {name}", self.context);
    }

    pub fn stats(&mut self, stats: &Stats, truth: &Truth) {
        let counts = (stats.count(), stats.missing());
        assert_eq!(counts, (truth.count, truth.missing), "{}", self.context);
        self.same("min", stats.min(), truth.min);
        self.same("max", stats.max(), truth.max);
        if truth.count == 0 || truth.infinity.is_some() {
            self.same("sum", Some(stats.sum()), truth.infinity.or(Some(0.0)));
            self.same("mean", stats.mean(), truth.infinity);
        } else {
            let (sum, mean) = (&truth.powers[0], truth.mean());
            let slack = exact(1e-27) * &truth.sum_of_sizes;
            self.near(
                "sum",
                Some(stats.sum()),
                sum,
                exact(2.0) * sum.ulp() + &slack,
            );
            let bound = exact(2.0) * mean.ulp() + slack / truth.n();
            self.near("mean", stats.mean(), &mean, bound);
        }
        let population = [stats.population_variance(), stats.population_std_dev()];
        let sample = [stats.sample_variance(), stats.sample_std_dev()];
        self.spread([population, sample], truth);
        if truth.infinity.is_some() || truth.scatter().is_zero() {
            let expected = truth.infinity.and(Some(f64::NAN));
            self.same("skewness", stats.skewness(), expected);
            self.same("kurtosis", stats.excess_kurtosis(), expected);
        } else {
            self.unitless("skewness", stats.skewness(), truth.skewness());
            self.unitless("kurtosis", stats.excess_kurtosis(), truth.excess_kurtosis());
        }
    }

    pub fn variance(&mut self, light: &Variance, truth: &Truth) {
        assert_eq!(light.count(), truth.count, "{}", self.context);
        if truth.count == 0 || truth.infinity.is_some() {
            self.same("mean", light.mean(), truth.infinity);
        } else {
            let mean = truth.mean();
            let bound = exact(2.0) * mean.ulp() + exact(1e-14) * truth.variance(0).sqrt();
            self.near("the mean of Variance", light.mean(), &mean, bound);
        }
        let population = [light.population_variance(), light.population_std_dev()];
        let sample = [light.sample_variance(), light.sample_std_dev()];
        self.spread([population, sample], truth);
    }

    fn spread(&mut self, by_ddof: [[Option<f64>; 2]; 2], truth: &Truth) {
        for (ddof, [variance, deviation]) in by_ddof.into_iter().enumerate() {
            if truth.count <= ddof || truth.infinity.is_some() {
                let expected = (truth.count > ddof).then_some(f64::NAN);
                self.same("variance", variance, expected);
                self.same("deviation", deviation, expected);
                continue;
            }
            assert!(variance.is_some_and(f64::is_sign_positive));
            let expected = truth.variance(ddof);
            self.near("variance", variance, &expected, exact(1e-14) * &expected);
            let expected = expected.sqrt();
            self.near("deviation", deviation, &expected, exact(1e-14) * &expected);
        }
    }

    fn unitless(&mut self, name: &'static str, result: Option<f64>, truth: Exact) {
        let bound = exact(1e-12 * truth.to_f64().abs().max(1.0));
        self.near(name, result, &truth, bound);
    }

    pub fn pairs(&mut self, stats: &PairStats, PairTruth { x, y, scatter }: &PairTruth) {
        assert_eq!(stats.count(), x.count, "{}", self.context);
        let covariances = [stats.population_covariance(), stats.sample_covariance()];
        let varies = |side: &Truth| side.infinity.is_some() || !side.scatter().is_zero();
        let has_line = x.count > 1 && varies(x);
        let has_correlation = has_line && varies(y);
        let defined = [
            (covariances[0], x.count > 0),
            (covariances[1], x.count > 1),
            (stats.slope(), has_line),
            (stats.intercept(), has_line),
            (stats.correlation(), has_correlation),
        ];
        let is_finite = x.infinity.or(y.infinity).is_none();
        for (result, is_defined) in defined {
            let expected = is_defined.then_some(!is_finite);
            assert_eq!(result.map(f64::is_nan), expected, "{}", self.context);
        }
        if !is_finite {
            return;
        }

        let both_scatters = (x.scatter() * y.scatter()).sqrt();
        for (ddof, covariance) in covariances.into_iter().enumerate().take(x.count) {
            let divisor = x.n() * exact((x.count - ddof) as f64);
            let bound = exact(1e-13) * &both_scatters / (x.n() * x.n());
            self.near("covariance", covariance, &(scatter / divisor), bound);
        }
        if has_line {
            let ratio = (y.scatter() / x.scatter()).sqrt();
            let slope = scatter / x.scatter();
            self.near("slope", stats.slope(), &slope, exact(1e-13) * &ratio);
            let intercept = y.mean() - slope * x.mean();
            let bound = exact(1e-13) * (y.mean().abs() + x.mean().abs() * ratio);
            self.near("intercept", stats.intercept(), &intercept, bound);
        }
        if has_correlation {
            self.unitless("correlation", stats.correlation(), scatter / both_scatters);
            assert!(stats.correlation().is_some_and(|r| r.abs() <= 1.0));
        }
    }

    pub fn weighted(&mut self, stats: &WeightedStats, truth: &WeightedTruth) {
        let WeightedTruth { weight, sum, .. } = truth;
        let bound = exact(1e-14) * weight;
        self.near("total weight", Some(stats.total_weight()), weight, bound);
        if weight.is_zero() || truth.infinity.is_some() {
            self.same("weighted mean", stats.mean(), truth.infinity);
            let variance = truth.infinity.and(Some(f64::NAN));
            self.same("weighted variance", stats.population_variance(), variance);
            return;
        }
        let bound = exact(1e-13) * &truth.sum_of_sizes / weight;
        self.near("weighted mean", stats.mean(), &(sum / weight), bound);
        let variance = (weight * &truth.sum_of_squares - sum * sum) / (weight * weight);
        let bound = exact(1e-13) * &variance;
        self.near(
            "weighted variance",
            stats.population_variance(),
            &variance,
            bound,
        );
    }
}
