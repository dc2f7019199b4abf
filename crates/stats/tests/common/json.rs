//! Expected results that are stored as JSON, by the names of the methods.

use rankfold_stats::Stats;
use serde_json::Value;

/// `null` is `None`, and what JSON has no number for is a string.
pub fn number(value: &Value) -> Option<f64> {
    (value.as_str().map(|text| text.parse().unwrap())).or(value.as_f64())
}

pub fn statistic(stats: &Stats, name: &str) -> Option<f64> {
    match name {
        "count" => Some(stats.count() as f64),
        "missing" => Some(stats.missing() as f64),
        "sum" => Some(stats.sum()),
        "mean" => stats.mean(),
        "min" => stats.min(),
        "max" => stats.max(),
        "population_variance" => stats.population_variance(),
        "sample_variance" => stats.sample_variance(),
        "population_std_dev" => stats.population_std_dev(),
        "sample_std_dev" => stats.sample_std_dev(),
        "skewness" => stats.skewness(),
        "excess_kurtosis" => stats.excess_kurtosis(),
        _ => panic!("unknown statistic {name}"),
    }
}

/// Asserts that `result` is within the promised bound of the correctly rounded `expected`.
pub fn assert_statistic(context: &str, name: &str, result: Option<f64>, expected: &Value) {
    let agrees = match (result, number(expected)) {
        (Some(result), Some(expected)) if expected.is_finite() => {
            let size = expected.abs();
            let bound = match name {
                "count" | "missing" | "min" | "max" => 0.0,
                "sum" | "mean" => size.next_up() - size,
                "skewness" | "excess_kurtosis" | "correlation" => 1e-12 * size.max(1.0),
                _ => 1e-14 * size,
            };
            (result - expected).abs() <= bound
        }
        (result, expected) => format!("{result:?}") == format!("{expected:?}"),
    };
    assert!(agrees, "{context}: {name} is {result:?}, not {expected}");
}
