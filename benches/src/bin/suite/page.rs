//! Writes results as Markdown, between the markers of the performance page.

use std::iter::once;

use anyhow::{Context, Result};
use rankfold_benches::machine::{hardware, software};
use rankfold_benches::table::{Column, Table, count, number};

use crate::contests::Axis;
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

/// A contest's heading, plot and table. The least time in each column is bold.
pub fn contest(results: &Results) -> String {
    let Results { contest, times } = results;
    let (name, symbol) = (contest.name, contest.axis.symbol());
    let column = |point: &u32| Column::Figure(format!("{symbol} = 10^{}", point.ilog10()), 11);
    let mut columns = vec![Column::Text(format!("ns per {}", contest.unit), 19)];
    columns.extend(contest.points.iter().map(column));
    let table = Table(columns);

    let mut text = format!("### {name}\n\n");
    if let Axis::Distance(items) = contest.axis {
        text += &format!("The next `d` of {} items.\n\n", count(items.into()));
    }
    text += &format!("![{name}: time against {symbol}]({})\n\n", image(results));
    text += &table.head();
    for (entry, own) in contest.entries.iter().zip(times) {
        let cells = (0..contest.points.len()).map(|column| {
            let mut all = times.iter().filter_map(|times| times.get(column));
            match own.get(column) {
                Some(time) if all.all(|other| time <= other) => format!("**{}**", number(*time)),
                Some(time) => number(*time),
                None => "skipped".into(),
            }
        });
        text += &table.line(&once(entry.name.into()).chain(cells).collect::<Vec<_>>());
    }
    text + "\n"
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
