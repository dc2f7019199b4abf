//! NIST's Statistical Reference Datasets and real series, against published and exact results.

mod common;

use std::path::Path;

use common::json::{assert_statistic, statistic};
use common::promise::Judge;
use common::truth::PairTruth;
use rankfold_stats::{PairSeries, Series, Stats};
use serde_json::Value;

fn read(file: &str) -> String {
    let folder = std::env::var_os("RANKFOLD_REFERENCE_DATA").expect("RANKFOLD_REFERENCE_DATA");
    std::fs::read_to_string(Path::new(&folder).join(file)).expect(file)
}

fn entries(folder: &str) -> Vec<Value> {
    serde_json::from_str(&read(&format!("{folder}/expected.json"))).unwrap()
}

/// The numbers from `first_line` on, counting lines from 1.
fn numbers(file: &str, first_line: usize) -> Vec<f64> {
    let text = read(file);
    let words = text
        .lines()
        .skip(first_line - 1)
        .flat_map(str::split_whitespace);
    words.map(|word| word.parse().unwrap()).collect()
}

fn assert_expected(stats: &Stats, entry: &Value) {
    for (name, expected) in entry["expected"].as_object().unwrap() {
        let file = entry["file"].as_str().unwrap();
        assert_statistic(file, name, statistic(stats, name), expected);
    }
}

#[test]
#[ignore = "needs RANKFOLD_REFERENCE_DATA"]
fn the_univariate_nist_files_match() {
    let entries = entries("nist");
    assert_eq!(entries.len(), 9);
    for entry in &entries {
        let first_line = entry["first_data_line"].as_u64().unwrap() as usize;
        let values = numbers(entry["file"].as_str().unwrap(), first_line);
        let mut pushed = Series::new();
        values.iter().for_each(|&value| pushed.push(value));
        assert_expected(&pushed.summary(..), entry);
        assert_expected(&Series::from_iter(values.clone()).summary(..), entry);
        assert_expected(&Stats::from_iter(values), entry);
    }
}

#[test]
#[ignore = "needs RANKFOLD_REFERENCE_DATA"]
fn the_norris_line_matches() {
    let numbers = numbers("nist/Norris.dat", 61);
    let pairs: Vec<_> = numbers.as_chunks().0.iter().map(|&[y, x]| (x, y)).collect();
    let line = PairSeries::from_iter(pairs.clone()).summary(..);
    assert_eq!(line.count(), 36);
    Judge::default().pairs(&line, &PairTruth::of(&pairs));

    // NIST certifies 15 digits, for the decimal text. The intercept is a difference of terms near 420.
    assert!((line.slope().unwrap() - 1.002_116_818_020_45).abs() < 1e-14);
    assert!((line.intercept().unwrap() + 0.262_323_073_774_029).abs() < 420.0 * 1e-15);
    assert!((line.correlation().unwrap().powi(2) - 0.999_993_745_883_712).abs() < 2e-15);
}

#[test]
#[ignore = "needs RANKFOLD_REFERENCE_DATA"]
fn ranges_of_real_series_match() {
    let entries = entries("real");
    for file in ["real/DGS10.csv", "real/nab_speed_t4013.csv"] {
        let text = read(file);
        let cells = text
            .lines()
            .skip(1)
            .map(|line| line.split_once(',').unwrap().1);
        let value = |cell: &str| {
            if cell.is_empty() {
                f64::NAN
            } else {
                cell.parse().unwrap()
            }
        };
        let series: Series = cells.map(value).collect();
        let ranges: Vec<_> = entries
            .iter()
            .filter(|entry| entry["file"] == file)
            .collect();
        assert_eq!(ranges.len(), 2);
        for entry in ranges {
            let [start, end] = [0, 1].map(|side| entry["rows"][side].as_u64().unwrap() as usize);
            assert_expected(&series.summary(start..end), entry);
        }
    }
}
