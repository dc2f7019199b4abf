//! `rankfold rolling`: for each row, the statistics of the window that ends there.

mod results;
mod ticks;

use std::io::{self, Write};

use rankfold_stats::moving::Windows;
use rankfold_table::{Time, TimeKind, Times};

use crate::args::RollingArgs;
use crate::duration::Window;
use crate::error::{Error, Result};
use crate::statistic::{Statistic, Value};
use crate::{escape, load};
use results::{Request, Results};

/// The output is handed over in pieces of about this size.
const PIECE_BYTES: usize = 128 << 10;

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
    let (column, _) = load::column(&args.source, &args.source.options(None))?;
    let request = Request {
        values: &column.values,
        statistics,
        min_count,
    };
    let results = match request.suits_kernels() {
        true => request.with_kernels(Windows::rows(window)),
        false => request.with_timeline((0..).map(Time), window as i128),
    };
    Ok(print(out, &column.values, None, statistics, &results)?)
}

fn by_time(
    args: &RollingArgs,
    time: &str,
    statistics: &[Statistic],
    out: &mut impl Write,
) -> Result<()> {
    let window = args.window.parse::<Window>();
    let window = window.map_err(|problem| bad_window(args, &problem))?;
    let mut options = args.source.options(Some(time));
    options.prefer_dates = window.has_unit;
    let (column, times) = load::column(&args.source, &options)?;
    let times = times.expect("a time column was asked for");
    check_unit(window, &times).map_err(|problem| bad_window(args, &problem))?;

    let in_order_of_time = |times: &[Time], values: &[f64]| {
        let min_count = args.min_count.unwrap_or(1);
        let request = Request {
            values,
            statistics,
            min_count,
        };
        match ticks::of(times, window.length).filter(|_| request.suits_kernels()) {
            Some((ticks, width)) => request.with_kernels(Windows::span(&ticks, width)),
            None => request.with_timeline(times.iter().copied(), window.length),
        }
    };
    let results = if times.values.is_sorted() {
        in_order_of_time(&times.values, &column.values)
    } else {
        let mut rows = Vec::from_iter(0..times.values.len());
        rows.sort_by_key(|&row| times.values[row]);
        let sorted = rows
            .iter()
            .map(|&row| (times.values[row], column.values[row]));
        let (times, values): (Vec<_>, Vec<_>) = sorted.unzip();
        let results = in_order_of_time(&times, &values).into_iter();
        results.map(|results| results.moved_to(&rows)).collect()
    };
    Ok(print(
        out,
        &column.values,
        Some(&times),
        statistics,
        &results,
    )?)
}

fn check_unit(window: Window, times: &Times) -> std::result::Result<(), String> {
    let Some(kind) = times.kind else {
        return Ok(());
    };
    let advice = match (kind == TimeKind::Number, window.has_unit) {
        (true, true) => {
            "give the window as a plain number in their unit, or say what they mean with \
             --time-unit or --time-format"
        }
        (false, false) => "give the window a unit, as in 7d or 90m",
        _ => return Ok(()),
    };
    Err(format!("the time column holds {kind}, so {advice}"))
}

/// No text of the file is printed, only numbers and times, so nothing can pass for a formula.
fn print(
    out: &mut impl Write,
    values: &[f64],
    times: Option<&Times>,
    statistics: &[Statistic],
    results: &[Results],
) -> io::Result<()> {
    let time = if times.is_some() { ",time" } else { "" };
    let names = Vec::from_iter(statistics.iter().map(|s| s.name)).join(",");
    let mut text = format!("row{time},value,{names}\n").into_bytes();
    let mut times = times.map(|times| (&times.values, times.writer()));
    for (row, &value) in values.iter().enumerate() {
        Value::Count(row).write(&mut text);
        if let Some((times, writer)) = &mut times {
            text.push(b',');
            writer.write(times[row], &mut text);
        }
        text.push(b',');
        Value::unless_nan(value).write(&mut text);
        for results in results {
            text.push(b',');
            results.get(row).write(&mut text);
        }
        text.push(b'\n');
        if text.len() >= PIECE_BYTES {
            out.write_all(&text)?;
            text.clear();
        }
    }
    out.write_all(&text)
}
