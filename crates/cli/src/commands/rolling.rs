//! `rankfold rolling`: for each row, the statistics of the window that ends there.

use std::io::{self, Write};
use std::ops::{Bound, Range};

use rankfold_stats::{Quantiles, Series, Stats, Timeline};

use crate::args::RollingArgs;
use crate::duration::Window;
use crate::error::{Error, Result};
use crate::escape;
use crate::load;
use crate::statistic::{Statistic, Value};
use rankfold_table::{Column, Time, TimeKind, Times};

pub fn run(args: &RollingArgs, out: &mut impl Write) -> Result<()> {
    // A name that is given twice would make two columns that no reader can tell apart.
    let mut statistics = Vec::<Statistic>::new();
    for &statistic in &args.stat {
        if statistics.iter().all(|s| s.name != statistic.name) {
            statistics.push(statistic);
        }
    }
    match &args.time {
        Some(time) => by_time(args, time, &statistics, out),
        None => by_count(args, &statistics, out),
    }
}

fn bad_window(args: &RollingArgs, problem: &str) -> Error {
    Error::Usage(format!(
        "--window {}: {problem}",
        escape::quoted(&args.window)
    ))
}

fn by_count(args: &RollingArgs, statistics: &[Statistic], out: &mut impl Write) -> Result<()> {
    let expected = "expected a number of rows from 1, or --time COLUMN with a duration";
    let window = args.window.parse::<usize>().ok().filter(|&rows| rows > 0);
    let window = window.ok_or_else(|| bad_window(args, expected))?;
    let min_count = args.min_count.unwrap_or(window);
    if min_count > window {
        let problem = format!("it can never hold the {min_count} values that --min-count asks for");
        return Err(bad_window(args, &problem));
    }
    let (table, _) = load::column(&args.source, &args.source.options(None))?;
    let series: Series = table.values.iter().copied().collect();

    let growing = (1..window.min(series.len() + 1)).map(|end| series.summary(..end));
    let summaries = growing.chain(series.rolling(window));
    let mut medians = Medians::new(statistics, &table.values);
    let results = summaries
        .zip(1usize..)
        .map(|(stats, end)| (stats, medians.advance_to(end.saturating_sub(window)..end)));
    Ok(print(out, &table, None, statistics, min_count, results)?)
}

fn by_time(
    args: &RollingArgs,
    time: &str,
    statistics: &[Statistic],
    out: &mut impl Write,
) -> Result<()> {
    let window: Window = args
        .window
        .parse()
        .map_err(|e: String| bad_window(args, &e))?;
    let (table, times) = load::column(&args.source, &args.source.options(Some(time)))?;
    let times = times.as_ref().expect("a time column was asked for");
    check_unit(window, times).map_err(|problem| bad_window(args, &problem))?;

    let mut order: Vec<usize> = (0..table.values.len()).collect();
    order.sort_by_key(|&row| times.values[row]);
    let sorted = order
        .iter()
        .map(|&row| (times.values[row], table.values[row]));
    let timeline: Timeline<Time> = sorted.clone().collect();
    let start_of = |end: Time| Time(end.0.saturating_sub(window.length));

    // Medians have to be found in the order of time, and are kept until their row is printed.
    let mut median_of_row = Vec::new();
    if wants_median(statistics) {
        let values: Vec<f64> = sorted.map(|(_, value)| value).collect();
        let mut medians = Medians::new(statistics, &values);
        median_of_row.resize(order.len(), None);
        for &row in &order {
            let end = times.values[row];
            let ranks = timeline.upper_bound(&start_of(end))..timeline.upper_bound(&end);
            median_of_row[row] = medians.advance_to(ranks);
        }
    }
    let results = times.values.iter().enumerate().map(|(row, &end)| {
        let stats = timeline.summary((Bound::Excluded(start_of(end)), Bound::Included(end)));
        (stats, median_of_row.get(row).copied().flatten())
    });
    Ok(print(
        out,
        &table,
        Some(times),
        statistics,
        args.min_count.unwrap_or(1),
        results,
    )?)
}

fn check_unit(window: Window, times: &Times) -> std::result::Result<(), String> {
    let advice = match (times.kind, window.has_unit) {
        (Some(TimeKind::Number), true) => {
            "give the window as a plain number in their unit (--date-order ymd reads 20240131 as a date)"
        }
        (Some(TimeKind::Date | TimeKind::Clock), false) => {
            "give the window a unit, as in 7d or 90m"
        }
        _ => return Ok(()),
    };
    let holds = times.kind.map_or(String::new(), |kind| kind.to_string());
    Err(format!("the time column holds {holds}, so {advice}"))
}

fn wants_median(statistics: &[Statistic]) -> bool {
    statistics.iter().any(|s| s.from_stats.is_none())
}

/// The median of a window whose ends only move forward.
struct Medians<'a> {
    values: &'a [f64],
    window: Range<usize>,
    /// The window's values; `None` if the median is not wanted.
    quantiles: Option<Quantiles>,
}

impl<'a> Medians<'a> {
    fn new(statistics: &[Statistic], values: &'a [f64]) -> Self {
        Self {
            values,
            window: 0..0,
            quantiles: wants_median(statistics).then(Quantiles::default),
        }
    }

    fn advance_to(&mut self, window: Range<usize>) -> Option<f64> {
        let quantiles = self.quantiles.as_mut()?;
        let present = |rows: Range<usize>| self.values[rows].iter().filter(|x| !x.is_nan());
        for &entering in present(self.window.end..window.end) {
            quantiles.insert(entering);
        }
        for &leaving in present(self.window.start..window.start) {
            quantiles.remove(leaving);
        }
        self.window = window;
        quantiles.median()
    }
}

/// No text of the file is printed, only numbers and times, so nothing can pass for a formula.
fn print(
    out: &mut impl Write,
    table: &Column,
    times: Option<&Times>,
    statistics: &[Statistic],
    min_count: usize,
    results: impl Iterator<Item = (Stats, Option<f64>)>,
) -> io::Result<()> {
    let time = if times.is_some() { ",time" } else { "" };
    let names = Vec::from_iter(statistics.iter().map(|s| s.name)).join(",");
    writeln!(out, "row{time},value,{names}")?;
    let mut writer = times.map(Times::writer);
    for (row, ((stats, median), &value)) in results.zip(&table.values).enumerate() {
        write!(out, "{row}")?;
        if let Some((times, writer)) = times.zip(writer.as_mut()) {
            let mut text = vec![b','];
            writer.write(times.values[row], &mut text);
            out.write_all(&text)?;
        }
        write!(
            out,
            ",{}",
            Value::from(Some(value).filter(|x| !x.is_nan())).csv()
        )?;
        for statistic in statistics {
            let result = match statistic.from_stats {
                _ if stats.count() < min_count => Value::Undefined,
                Some(read) => read(&stats),
                None => median.into(),
            };
            write!(out, ",{}", result.csv())?;
        }
        writeln!(out)?;
    }
    Ok(())
}
