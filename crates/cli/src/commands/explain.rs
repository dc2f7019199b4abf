//! `rankfold explain`: which stored summaries answer a range.

use std::io::{self, Write};

use rankfold_stats::Series;

use crate::args::ExplainArgs;
use crate::error::Result;
use crate::explanation::Explanation;
use crate::files;
use crate::load;
use crate::statistic::Value;
use crate::{escape, output, svg};

const DIGITS: usize = 10;

pub fn run(args: &ExplainArgs, out: &mut impl Write) -> Result<()> {
    if let Some(path) = &args.output {
        files::check_picture_path(path, &args.source.file)?;
    }
    let (table, _) = load::column(&args.source, &args.source.options(None))?;
    let series: Series = table.values.into_iter().collect();
    let explanation = Explanation::new(&series, args.rows.within(series.len())?);
    match &args.output {
        Some(path) => files::write_picture(path, &svg::path::draw(&table.name, &explanation), out),
        None => Ok(print(out, &table.name, &explanation)?),
    }
}

pub fn print(out: &mut impl Write, name: &str, explanation: &Explanation) -> io::Result<()> {
    let name = escape::brief(name);
    writeln!(
        out,
        "{name}, rows {:?}: {}",
        explanation.rows,
        explanation.headline()
    )?;
    let line = |read: String, level: String, rows, stats: &rankfold_stats::Stats| {
        let sum = Value::Real(stats.sum()).rounded(DIGITS);
        let mean = Value::from(stats.mean()).rounded(DIGITS);
        vec![
            read,
            level,
            format!("{rows:?}"),
            stats.count().to_string(),
            sum,
            mean,
        ]
    };
    let header = ["read", "level", "rows", "count", "sum", "mean"];
    let mut lines = vec![header.map(str::to_owned).to_vec()];
    for leg in &explanation.legs {
        lines.push(line(
            leg.describe(),
            leg.level.to_string(),
            leg.rows.clone(),
            &leg.stats,
        ));
    }
    lines.push(line(
        "together".to_owned(),
        String::new(),
        explanation.rows.clone(),
        &explanation.stats,
    ));
    output::write_columns(out, &lines)
}

pub fn print_json(out: &mut impl Write, explanation: &Explanation) -> io::Result<()> {
    let segments = explanation.legs.iter().flat_map(|leg| {
        leg.segments.iter().map(|rows| {
            format!(
                "{{\"level\":{},\"ranks\":[{},{}]}}",
                leg.level, rows.start, rows.end
            )
        })
    });
    let segments = Vec::from_iter(segments).join(",");
    let nodes = explanation.nodes_visited;
    writeln!(
        out,
        "{{\"segments\":[{segments}],\"nodes_visited\":{nodes}}}"
    )
}
