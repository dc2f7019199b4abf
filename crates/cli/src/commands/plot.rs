//! `rankfold plot`: the column as a picture, from one range summary for each column of pixels.

use std::io::Write;

use rankfold_stats::Series;

use crate::args::PlotArgs;
use crate::error::{Error, Result};
use crate::files;
use crate::load;
use crate::output;
use crate::svg::plot::{self, Slice};

pub fn run(args: &PlotArgs, out: &mut impl Write) -> Result<()> {
    files::check_picture_path(&args.output, &args.source.file)?;
    let (table, _) = load::column(&args.source, &args.source.options(None))?;
    let series: Series = table.values.into_iter().collect();
    let rows = args.rows.unwrap_or_default().within(series.len())?;

    let columns = rows.len().min(plot::COLUMNS);
    let edge =
        |column: usize| rows.start + (rows.len() as u64 * column as u64 / columns as u64) as usize;
    let slice = |column: usize| {
        let rows = edge(column)..edge(column + 1);
        let stats = series.summary(rows.clone());
        Slice { rows, stats }
    };
    let slices: Vec<_> = (0..columns).map(slice).collect();
    let Some(svg) = plot::draw(&table.name, &slices) else {
        return Err(Error::Data(format!(
            "rows {rows:?} hold no finite value to draw"
        )));
    };
    if !series.summary(rows).mean().is_some_and(f64::is_finite) {
        output::note("infinite values are drawn at the edge of the plot");
    }
    files::write_picture(&args.output, &svg, out)
}
