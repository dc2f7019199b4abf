//! `rankfold stats`: the statistics of ranges of rows or of a span of time.

use std::io::{self, Write};
use std::ops::{Bound, Range, RangeBounds};

use rankfold_stats::{Series, Stats};

use crate::args::StatsArgs;
use crate::error::{Error, Result};
use crate::load;
use crate::row_range::RowRange;
use crate::{escape, output, statistic};
use rankfold_table::{Time, Times};

/// A table shows no more digits than every double has, so 0.1 + 0.2 reads 0.3.
const DIGITS: usize = 15;

pub fn run(args: &StatsArgs, out: &mut impl Write) -> Result<()> {
    let options = args.source.options(args.time.as_deref());
    let (table, times) = load::column(&args.source, &options)?;
    let all = [RowRange::default()];
    let ranges = if args.rows.is_empty() {
        &all
    } else {
        &args.rows[..]
    };
    let ranges = ranges.iter().map(|range| range.within(table.values.len()));
    let ranges = ranges.collect::<Result<Vec<_>>>()?;

    let mut title = escape::brief(&table.name);
    let summaries: Vec<_> = if let Some(times) = &times {
        let span = span(args, times)?;
        for (word, bound) in [("from", &args.from), ("before", &args.to)] {
            title.extend(
                bound
                    .iter()
                    .map(|time| format!(", {word} {}", escape::brief(time))),
            );
        }
        let summary = |rows: &Range<usize>| {
            let values = table.values[rows.clone()].iter().copied();
            let pairs = times.values[rows.clone()].iter().copied().zip(values);
            // For one question, a tree sorted by time would cost more than it saves.
            pairs
                .filter(|(time, _)| span.contains(time))
                .map(|(_, value)| value)
                .collect::<Stats>()
        };
        ranges.iter().map(summary).collect()
    } else {
        let series: Series = table.values.into_iter().collect();
        ranges
            .iter()
            .map(|rows| series.summary(rows.clone()))
            .collect()
    };
    let results: Vec<_> = ranges.into_iter().zip(summaries).collect();
    Ok(print(out, &title, &results, args.json)?)
}

fn span(args: &StatsArgs, times: &Times) -> Result<(Bound<Time>, Bound<Time>)> {
    let parse = |flag, text: &Option<String>| {
        let Some(text) = text else { return Ok(None) };
        let (time, note) = times
            .parse(text)
            .map_err(|error| Error::Usage(escape::terminal(&format!("{flag} {error}"))))?;
        if let Some(note) = note {
            output::note(format_args!("{flag} {note}"));
        }
        Ok::<_, Error>(Some(time))
    };
    let (from, to) = (parse("--from", &args.from)?, parse("--to", &args.to)?);
    if to.is_some() && from > to {
        return Err(Error::Usage("--from is later than --to".to_owned()));
    }

    Ok((
        from.map_or(Bound::Unbounded, Bound::Included),
        to.map_or(Bound::Unbounded, Bound::Excluded),
    ))
}

/// Prints a line of JSON for each range, or one table with a column for each.
pub fn print(
    out: &mut impl Write,
    title: &str,
    results: &[(Range<usize>, Stats)],
    json: bool,
) -> io::Result<()> {
    if json {
        return results.iter().try_for_each(|(_, stats)| {
            let members = statistic::all(stats).map(|(name, v)| format!("\"{name}\":{}", v.json()));
            writeln!(out, "{{{}}}", Vec::from_iter(members).join(","))
        });
    }
    let mut lines = vec![vec!["rows".to_owned()]];
    lines.extend(statistic::all(&results[0].1).map(|(name, _)| vec![name.to_owned()]));
    for (rows, stats) in results {
        lines[0].push(format!("{rows:?}"));
        for (line, (_, value)) in lines[1..].iter_mut().zip(statistic::all(stats)) {
            line.push(value.rounded(DIGITS));
        }
    }
    writeln!(out, "{title}")?;
    output::write_columns(out, &lines)
}
