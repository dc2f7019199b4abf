//! Published files, against results computed in exact arithmetic.

mod common;

use common::run;
use serde_json::Value;

fn path(name: &str) -> String {
    let folder = std::env::var("RANKFOLD_REFERENCE_DATA").expect("RANKFOLD_REFERENCE_DATA is set");
    format!("{folder}/{name}")
}

fn entries(name: &str) -> Vec<Value> {
    let entries: Vec<_> = serde_json::from_slice(&std::fs::read(path(name)).unwrap()).unwrap();
    assert!(!entries.is_empty());
    entries
}

fn check(entry: &Value, flags: &[&str]) {
    let file = path(entry["file"].as_str().unwrap());
    let found = &run(&[&["stats", &file, "--json"], flags].concat(), "").json()[0];
    for (name, expected) in entry["expected"].as_object().unwrap() {
        let (found, expected) = (found[name].as_f64().unwrap(), expected.as_f64().unwrap());
        let allowed = match name.as_str() {
            "count" | "missing" | "min" | "max" => 0.0,
            "sum" | "mean" => 2.0 * f64::EPSILON * expected.abs(),
            "skewness" | "excess_kurtosis" => 1e-12 * expected.abs().max(1.0),
            _ => 1e-14 * expected,
        };
        assert!(
            (found - expected).abs() <= allowed,
            "{file}: {name} {found} is not {expected}"
        );
    }
}

#[test]
#[ignore = "needs RANKFOLD_REFERENCE_DATA"]
fn real_files_need_only_a_column_and_rows() {
    for entry in entries("real/expected.json") {
        let column = entry["column"].to_string();
        let rows = format!("{}..{}", entry["rows"][0], entry["rows"][1]);
        check(&entry, &["-c", column.trim_matches('"'), "--rows", &rows]);
    }
}

#[test]
#[ignore = "needs RANKFOLD_REFERENCE_DATA"]
fn nist_files_need_no_flags_despite_their_prose() {
    for entry in entries("nist/expected.json") {
        check(&entry, &[]);
    }
    let norris = run(
        &["stats", &path("nist/Norris.dat"), "-c", "x", "--json"],
        "",
    );
    assert_eq!(norris.json()[0]["count"], 36);
}

#[test]
#[ignore = "needs RANKFOLD_REFERENCE_DATA"]
fn the_time_columns_of_real_files_load() {
    for (file, window, rows, last) in [
        ("DGS10.csv", "7d", 16_690, "2025-12-22"),
        ("nab_speed_t4013.csv", "1h", 2495, "2015-09-17T16:19:00"),
        ("daily-treasury-rates.csv", "7d", 244, "2023-01-03"),
        ("gistemp.csv", "30", 138, "2017"),
        ("smard_prices_2024.csv", "1d", 8784, "2024-12-31T23:00:00"),
    ] {
        let column = if file.starts_with("smard") { "3" } else { "2" };
        let file = path(&format!("real/{file}"));
        let args = [
            "rolling", &file, "-c", column, "--time", "1", "--window", window,
        ];
        let times = run(&args, "").column("time");
        assert_eq!((times.len(), times[rows - 1].as_str()), (rows, last));
    }
}
