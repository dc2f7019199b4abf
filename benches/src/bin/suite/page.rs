//! Writes results as Markdown.

use std::iter::once;

use rankfold_benches::machine::{hardware, software};
use rankfold_benches::table::{Column, Table, number};

use crate::measure::{Results, slug};

pub fn machine() -> String {
    format!("- Hardware: {}.\n- Software: {}.", hardware(), software())
}

/// Where a contest's plot goes, from the page's folder.
pub fn image(results: &Results) -> String {
    format!("img/bench-{}.svg", slug(results.contest.name))
}

/// A contest's plot.
pub fn contest(results: &Results) -> String {
    let (name, symbol) = (results.contest.name, results.contest.axis.symbol());
    format!("![{name}: time against {symbol}]({})\n", image(results))
}

pub fn heap(bytes: &[(&str, f64)]) -> String {
    let table = Table(vec![
        Column::Text("after a build".into(), 14),
        Column::Figure("bytes per item".into(), 14),
    ]);
    let line = |&(name, bytes): &(&str, f64)| table.line(&[name.into(), number(bytes)]);
    once(table.head()).chain(bytes.iter().map(line)).collect()
}
