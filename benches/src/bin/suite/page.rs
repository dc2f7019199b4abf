//! Writes results as Markdown, between the markers of the performance page.

use std::iter::once;

use anyhow::{Context, Result};
use rankfold_benches::machine::{hardware, software};
use rankfold_benches::table::{Column, Table, number};

use crate::measure::{Results, slug};

pub const FILE: &str = "performance.md";

/// The generated parts of the page.
#[derive(Default)]
pub struct Sections {
    pub machine: String,
    pub targets: String,
    pub contests: String,
    pub heap: String,
}

/// Replaces what stands between each section's markers, and keeps all else.
pub fn fill(page: &str, sections: &Sections) -> Result<String> {
    let page = replace(page, "machine", &sections.machine)?;
    let page = replace(&page, "targets", &sections.targets)?;
    let page = replace(&page, "contests", &sections.contests)?;
    replace(&page, "heap", &sections.heap)
}

fn replace(page: &str, section: &str, text: &str) -> Result<String> {
    let begin = format!("<!-- begin generated: {section} -->");
    let end = format!("<!-- end generated: {section} -->");
    let lacks = |marker| format!("{FILE} lacks the marker {marker}");
    let (before, rest) = page.split_once(&begin).with_context(|| lacks(&begin))?;
    let (_, after) = rest.split_once(&end).with_context(|| lacks(&end))?;
    let text = text.trim();
    Ok(format!("{before}{begin}\n\n{text}\n\n{end}{after}"))
}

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_text_between_the_markers_changes() {
        let page = |text| format!("a<!-- begin generated: x -->{text}<!-- end generated: x -->z");
        let replaced = replace(&page("old"), "x", "new").unwrap();
        assert_eq!(replaced, page("\n\nnew\n\n"));
        assert!(replace(&page("old"), "y", "new").is_err());
    }

    #[test]
    fn the_page_has_every_marker() {
        let page = include_str!("../../../../docs/performance.md");
        assert!(fill(page, &Sections::default()).is_ok());
    }
}
