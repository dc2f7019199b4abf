//! The windowed faults in `cases.json`.

use rankfold_stats::moving::Windows;
use serde_json::Value;

use crate::common::json::{assert_statistic, number};
use crate::support::results;

#[test]
fn no_known_fault_appears() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../suite/cases.json")).unwrap();
    let mut windowed = 0;
    for case in &cases {
        let list = |key: &str| case[key].as_array().into_iter().flatten();
        let values: Vec<f64> = list("values")
            .map(|x| number(x).unwrap_or(f64::NAN))
            .collect();
        let times: Vec<i64> = list("times").map(|time| time.as_i64().unwrap()).collect();
        let count = |key: &str| case[key].as_u64().map(|count| count as usize);
        let windows = match (count("window"), case["time_window"].as_i64()) {
            (Some(rows), _) => Windows::rows(rows).min_count(count("min_count").unwrap()),
            (_, Some(width)) => Windows::span(&times, width),
            _ => continue,
        };
        windowed += 1;
        let fault = case["fault"].as_str().unwrap();
        for (name, expected) in case["expected"].as_object().unwrap() {
            let expected = expected.as_array().unwrap();
            assert_eq!(expected.len(), values.len());
            for (result, expected) in results(name, &values, windows).into_iter().zip(expected) {
                let is_defined = !(result.is_nan() && expected.is_null());
                assert_statistic(fault, name, is_defined.then_some(result), expected);
            }
        }
    }
    assert_eq!(windowed, 9);
}
