//! Draws a contest as an SVG, with both axes logarithmic.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use rankfold_benches::table::count;

use crate::contests::Axis;
use crate::measure::Results;

const SIZE: (u32, u32) = (760, 400);
const LABEL_WIDTH: u32 = 150;
const LABEL_HEIGHT: i32 = 15;
const FONT: &str = "sans-serif";

/// A contestant keeps its colour from plot to plot. Its variants, named after a comma, share it.
fn colour(name: &str) -> RGBColor {
    match name.split(',').next().unwrap_or(name) {
        "rankfold" => RGBColor(213, 40, 30),
        "gpui_sum_tree" => RGBColor(0, 100, 178),
        "treaplist" => RGBColor(0, 140, 100),
        "grove" => RGBColor(120, 150, 0),
        "imbl" => RGBColor(130, 70, 190),
        "Segtree" => RGBColor(205, 130, 0),
        "ftree" => RGBColor(190, 90, 150),
        "red-black tree" => RGBColor(120, 75, 45),
        "skip list" => RGBColor(30, 160, 200),
        "Vec" => RGBColor(40, 40, 40),
        _ => RGBColor(125, 125, 125),
    }
}

/// `10^exponent` nanoseconds.
fn duration(exponent: i32) -> String {
    let (unit, scale) = match exponent {
        ..3 => ("ns", 0),
        3..6 => ("µs", 3),
        _ => ("ms", 6),
    };
    format!("{} {unit}", 10f64.powi(exponent - scale))
}

pub fn draw(results: &Results) -> Result<String> {
    let Results { contest, times } = results;
    let place = |&point: &u32| f64::from(point).log10();
    let places: Vec<f64> = contest.points.iter().map(place).collect();
    let heights = || times.iter().flatten().map(|time| time.log10());
    let bottom = heights().fold(f64::INFINITY, f64::min).floor();
    let top = heights().fold(bottom + 1.0, f64::max).ceil();
    let (left, right) = (places[0], places[places.len() - 1]);

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
    area.fill(&WHITE)?;
    let title = format!("{}: time per {}", contest.name, contest.unit);
    let mut chart = ChartBuilder::on(&area)
        .caption(title + " (lower is better)", (FONT, 20))
        .margin(12)
        .margin_right(LABEL_WIDTH)
        .x_label_area_size(44)
        .y_label_area_size(56)
        .build_cartesian_2d(left - 0.1..right + 0.1, bottom..top)?;
    chart
        .configure_mesh()
        .x_labels(places.len())
        .y_labels((top - bottom) as usize + 1)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 15))
        .x_label_formatter(&|exponent| count(10f64.powf(*exponent)))
        .y_label_formatter(&|exponent| duration(exponent.round() as i32))
        .x_desc(match contest.axis {
            Axis::Size => "n, the items in the sequence".into(),
            Axis::Distance(items) => {
                format!("d, the items in the range, of {}", count(items.into()))
            }
        })
        .draw()?;

    // rankfold is drawn last, on top of the others.
    let mut labels = Vec::new();
    for (index, (entry, times)) in contest.entries.iter().zip(times).enumerate().rev() {
        let heights = times.iter().map(|time| time.log10());
        let line: Vec<_> = places.iter().copied().zip(heights).collect();
        let style = colour(entry.name).stroke_width(if index == 0 { 3 } else { 1 });
        if entry.name.contains(',') {
            chart.draw_series(DashedLineSeries::new(line.clone(), 5, 4, style))?;
        } else {
            chart.draw_series(LineSeries::new(line.clone(), style))?;
        }
        chart.draw_series(line.iter().map(|&at| Circle::new(at, 3, style.filled())))?;
        if let Some(end) = line.last() {
            labels.push((chart.backend_coord(end).1, entry.name));
        }
    }

    // Each line is named at the height of its end, or just under the name above.
    labels.sort_unstable();
    let mut free = 0;
    for (wanted, name) in labels {
        let y = wanted.max(free);
        free = y + LABEL_HEIGHT;
        let style = (FONT, 15).into_font().color(&colour(name));
        let style = style.pos(Pos::new(HPos::Left, VPos::Center));
        area.draw_text(name, &style, ((SIZE.0 - LABEL_WIDTH) as i32 + 4, y))?;
    }
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
