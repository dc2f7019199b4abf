//! The faults in `cases.json`, each of a kind that users have reported against other tools.

use crate::common::json::{assert_statistic, number, statistic};
use num_traits::AsPrimitive;
use rankfold_stats::{PairSeries, Seq, Series, Stats, Timeline, WeightedSeries, WideSum};
use serde_json::Value;

fn numbers(list: &Value) -> Vec<f64> {
    let items = list.as_array().unwrap().iter();
    items.map(|item| number(item).unwrap_or(f64::NAN)).collect()
}

fn as_items<T: AsPrimitive<f64>>(values: &[f64]) -> Stats
where
    f64: AsPrimitive<T>,
{
    let items: Seq<T, Stats> = values.iter().map(|value| value.as_()).collect();
    items.summary(..)
}

/// The statistic `name` of all values.
fn of_all(case: &Value, name: &str) -> Option<f64> {
    let values = numbers(&case["values"]);
    let beside = |column: &str| values.iter().copied().zip(numbers(&case[column]));
    if name == "correlation" {
        return PairSeries::from_iter(beside("y")).summary(..).correlation();
    }
    if case.get("weights").is_some() {
        assert_eq!(name, "mean");
        return WeightedSeries::from_iter(beside("weights"))
            .summary(..)
            .mean();
    }
    let stats = match case["item"].as_str() {
        None => as_items::<f64>(&values),
        Some("f32") => as_items::<f32>(&values),
        Some("i64") => as_items::<i64>(&values),
        Some(other) => panic!("unknown item type {other}"),
    };
    statistic(&stats, name)
}

/// The statistic `name` of the window that ends at each row.
fn of_windows(case: &Value, name: &str) -> Vec<Option<f64>> {
    let values = numbers(&case["values"]);
    let windows: Vec<Stats> = if let Some(span) = case["time_window"].as_i64() {
        let times: Vec<i64> = numbers(&case["times"]).iter().map(|&t| t as i64).collect();
        let timeline: Timeline<i64> = times.iter().copied().zip(values).collect();
        times
            .iter()
            .map(|&t| timeline.summary(t - span + 1..=t))
            .collect()
    } else {
        let window = case["window"].as_u64().unwrap() as usize;
        let series: Series = values.into_iter().collect();
        let partial = (1..window.min(series.len() + 1)).map(|end| series.summary(..end));
        partial.chain(series.rolling(window)).collect()
    };
    let min_count = case["min_count"].as_u64().unwrap_or(1) as usize;
    let result = |stats: &Stats| statistic(stats, name).filter(|_| stats.count() >= min_count);
    windows.iter().map(result).collect()
}

#[test]
fn no_known_fault_appears() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("cases.json")).unwrap();
    assert_eq!(cases.len(), 16);
    for case in &cases {
        let fault = case["fault"].as_str().unwrap();
        for (name, expected) in case["expected"].as_object().unwrap() {
            let Some(rows) = expected.as_array() else {
                assert_statistic(fault, name, of_all(case, name), expected);
                continue;
            };
            let results = of_windows(case, name);
            assert_eq!(results.len(), rows.len(), "{fault}");
            for (result, expected) in results.into_iter().zip(rows) {
                assert_statistic(fault, name, result, expected);
            }
        }
        if let Some(expected) = case["wide_sum"].as_str() {
            let items = case["values"].as_array().unwrap().iter();
            let seq: Seq<i64, WideSum> = items.map(|item| item.as_i64().unwrap()).collect();
            assert_eq!(seq.summary(..).to_string(), expected);
        }
    }
}
