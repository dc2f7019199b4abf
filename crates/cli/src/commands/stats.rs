//! `rankfold stats`: the statistics of columns, over ranges of rows or a span of time.

use std::io::{self, Write};
use std::ops::Range;

use rankfold_stats::{Quantiles, Series, Stats};
use rankfold_table::{Column, Selection, Times};

use crate::args::StatsArgs;
use crate::error::Result;
use crate::row_range::RowRange;
use crate::statistic::{self, Value};
use crate::time_span::TimeSpan;
use crate::{escape, load, output};

/// A table shows no more digits than every double has, so 0.1 + 0.2 reads 0.3.
const DIGITS: usize = 15;

/// The statistics of some rows of a column.
pub struct Answer {
    column: String,
    rows: Range<usize>,
    statistics: Vec<(&'static str, Value)>,
}

impl Answer {
    /// With the statistics that a summary holds.
    pub fn new(column: &str, rows: Range<usize>, stats: &Stats) -> Self {
        let (column, statistics) = (column.to_owned(), statistic::all(stats).collect());
        Self {
            column,
            rows,
            statistics,
        }
    }

    /// The statistics as the members of a JSON object.
    pub fn members(&self) -> String {
        let member = |(name, value): &(_, Value)| format!("\"{name}\":{}", value.json());
        Vec::from_iter(self.statistics.iter().map(member)).join(",")
    }
}

pub fn run(args: &StatsArgs, out: &mut impl Write) -> Result<()> {
    let mut options = args.times.options(&args.source);
    if options.columns == Selection::Only {
        options.columns = Selection::Numeric;
    }
    let table = load::table(&args.source, &options)?;
    let all = [RowRange::default()];
    let ranges = if args.rows.is_empty() {
        &all
    } else {
        &args.rows[..]
    };
    let ranges = ranges
        .iter()
        .map(|range| range.within(table.columns[0].values.len()));
    let ranges = ranges.collect::<Result<Vec<_>>>()?;
    let span = table
        .times
        .as_ref()
        .map(|times| args.times.span(times))
        .transpose()?;

    let mut title = Vec::new();
    if let [only] = &table.columns[..] {
        title.push(escape::brief(&only.name));
    }
    title.extend(args.times.describe());
    let is_several = table.columns.len() > 1;
    let times = table.times.as_ref().zip(span.as_ref());
    let answers = table
        .columns
        .into_iter()
        .flat_map(|column| answer(column, &ranges, times));
    let answers = Vec::from_iter(answers);
    if !args.json {
        return Ok(print_table(out, &title.join(", "), &answers, is_several)?);
    }
    for answer in answers {
        writeln!(
            out,
            "{{{},\"column\":{}}}",
            answer.members(),
            escape::json(&answer.column)
        )?;
    }
    Ok(())
}

fn answer(
    column: Column,
    ranges: &[Range<usize>],
    times: Option<(&Times, &TimeSpan)>,
) -> Vec<Answer> {
    let Column { name, values, .. } = column;
    let selected = |rows: &Range<usize>| {
        let is_within =
            |&row: &usize| times.is_none_or(|(times, span)| span.contains(times.values[row]));
        rows.clone().filter(is_within).map(|row| values[row])
    };
    let summaries: Vec<Stats> = if times.is_some() {
        // For one question, a tree sorted by time would cost more than it saves.
        ranges.iter().map(|rows| selected(rows).collect()).collect()
    } else {
        let series: Series = values.iter().copied().collect();
        ranges
            .iter()
            .map(|rows| series.summary(rows.clone()))
            .collect()
    };
    let answers = ranges.iter().zip(summaries).map(|(rows, stats)| {
        let mut present = Vec::with_capacity(stats.count());
        present.extend(selected(rows).filter(|value| !value.is_nan()));
        let mut answer = Answer::new(&name, rows.clone(), &stats);
        answer.statistics.push(("median", median(present).into()));
        answer
    });
    answers.collect()
}

/// For one question, finding the middle costs less than sorting.
fn median(mut values: Vec<f64>) -> Option<f64> {
    let (middle, is_even) = (
        values.len().checked_sub(1)? / 2,
        values.len().is_multiple_of(2),
    );
    let (_, &mut lower, above) = values.select_nth_unstable_by(middle, f64::total_cmp);
    let upper = above.iter().copied().filter(|_| is_even).reduce(f64::min);
    Quantiles::from_iter(upper.into_iter().chain([lower])).median()
}

/// Prints the answers side by side, under the names of their columns if `with_names`.
pub fn print_table(
    out: &mut impl Write,
    title: &str,
    answers: &[Answer],
    with_names: bool,
) -> io::Result<()> {
    let line = |label: &str, cell: &dyn Fn(&Answer) -> String| {
        Vec::from_iter(
            [label.to_owned()]
                .into_iter()
                .chain(answers.iter().map(cell)),
        )
    };
    let mut lines = Vec::new();
    if with_names {
        lines.push(line("column", &|answer| escape::brief(&answer.column)));
    }
    lines.push(line("rows", &|answer| format!("{:?}", answer.rows)));
    for (index, (name, _)) in answers[0].statistics.iter().enumerate() {
        lines.push(line(name, &|answer| {
            answer.statistics[index].1.rounded(DIGITS)
        }));
    }
    if !title.is_empty() {
        writeln!(out, "{title}")?;
    }
    output::write_columns(out, &lines)
}
