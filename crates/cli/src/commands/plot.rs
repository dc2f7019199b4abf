//! `rankfold plot`: the column as a picture, from one summary for each column of pixels.

use std::io::Write;
use std::ops::Range;

use rankfold_stats::{Series, Stats};
use rankfold_table::{Time, Times};

use crate::args::PlotArgs;
use crate::error::{Error, Result};
use crate::svg::plot::{self, COLUMNS, Plot, Slice};
use crate::svg::ruler::Ruler;
use crate::{files, load, output};

/// So many values of a column of pixels are summarised at once.
const BATCH: usize = 256;

pub fn run(args: &PlotArgs, out: &mut impl Write) -> Result<()> {
    files::check_picture_path(&args.output, &args.source.file)?;
    let mut options = args.times.options(&args.source);
    options.prefer_dates |= !args.times.has_plain_bound();
    let (column, times) = load::column(&args.source, &options)?;
    let rows = args.rows.unwrap_or_default().within(column.values.len())?;

    let mut selection = Vec::from_iter(args.times.describe());
    if args.rows.is_some() || selection.is_empty() {
        selection.insert(0, format!("rows {rows:?}"));
    }
    let selection = selection.join(", ");
    let plot = match &times {
        Some(times) => by_time(args, &column.values, times, rows)?,
        None => by_row(column.values, rows),
    };
    let svg = plot
        .as_ref()
        .and_then(|plot| plot::draw(&column.name, &selection, plot));
    let svg =
        svg.ok_or_else(|| Error::Data(format!("there is no finite value to draw ({selection})")))?;
    let mut means = plot
        .iter()
        .flat_map(|plot| &plot.slices)
        .filter_map(|slice| slice.stats.mean());
    if !means.all(f64::is_finite) {
        output::note("infinite values are drawn at the edge of the plot");
    }
    files::write_picture(&args.output, &svg, out)
}

/// `None` if there are no rows, here and in `by_time`.
fn by_row(values: Vec<f64>, rows: Range<usize>) -> Option<Plot> {
    let series: Series = values.into_iter().collect();
    let (ruler, axis) = Ruler::of_rows((!rows.is_empty()).then(|| rows.clone())?);
    let columns = rows.len().min(COLUMNS);
    let edge =
        |column: usize| rows.start + (rows.len() as u64 * column as u64 / columns as u64) as usize;
    let ranges = (0..columns).map(|column| edge(column)..edge(column + 1));
    let slices = ranges.map(|rows| Slice {
        place: axis.place((rows.start + rows.end - 1) as f64 / 2.0),
        stats: series.summary(rows),
    });
    Some(Plot {
        ruler,
        slices: slices.collect(),
    })
}

fn by_time(
    args: &PlotArgs,
    values: &[f64],
    times: &Times,
    rows: Range<usize>,
) -> Result<Option<Plot>> {
    let span = args.times.span(times)?;
    let readings = rows.map(|row| (times.values[row], values[row]));
    let readings = readings.filter(|&(time, _)| span.contains(time));
    let selected = || readings.clone().map(|(time, _)| time);
    let Some((first, last)) = selected().min().zip(selected().max()) else {
        return Ok(None);
    };
    // The first and the last time lie on columns of pixels, and the edges halfway between those.
    let (length, steps) = (last.0.abs_diff(first.0), 2 * (COLUMNS as u128 - 1));
    let edges = (1..COLUMNS as u128).map(|column| {
        let step = 2 * column - 1;
        let part = length / steps * step + (length % steps * step).div_ceil(steps);
        Time(first.0.saturating_add_unsigned(part))
    });
    let edges = Vec::from_iter(edges);
    let slices = between(&edges, readings)
        .enumerate()
        .map(|(column, stats)| Slice {
            place: if length == 0 {
                0.5
            } else {
                column as f64 / (COLUMNS - 1) as f64
            },
            stats,
        });
    // Rows may lie further apart than pixels, which is no reason to break the line.
    let slices = slices.filter(|slice| slice.rows() > 0).collect();
    let ruler = Ruler::of_times(times, first, last);
    Ok(Some(Plot { ruler, slices }))
}

/// The summaries of the `readings` before, between and after the ascending `edges`. A tree sorted
/// by time would hold every row a second time, to be asked once.
fn between(
    edges: &[Time],
    readings: impl Iterator<Item = (Time, f64)>,
) -> impl Iterator<Item = Stats> {
    let mut slices = vec![(Stats::new(), Vec::new()); edges.len() + 1];
    for (time, value) in readings {
        let (stats, batch) = &mut slices[edges.partition_point(|&edge| edge <= time)];
        batch.push(value);
        if batch.len() == BATCH {
            stats.extend(batch.drain(..));
        }
    }
    let slices = slices.into_iter();
    slices.map(|(stats, batch)| stats.merge(&Stats::from_iter(batch)))
}
