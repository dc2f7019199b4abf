//! The mean of a column, inside a band from its minimum to its maximum.

use rankfold_stats::Stats;

use super::axis::Axis;
use super::canvas::{BLUE, CHAR_WIDTH, Canvas, GRID, INK, MUTED, PALE_BLUE, Point, Style};
use super::ruler::Ruler;
use crate::escape;

/// The width of the plotted area in pixels.
pub const COLUMNS: usize = 800;
const WIDTH: f64 = COLUMNS as f64;
const HEIGHT: f64 = 340.0;
const RIGHT_MARGIN: f64 = 40.0;
const TOP: f64 = 70.0;
const BOTTOM: f64 = TOP + HEIGHT;
/// No more of the column's name fits beside the axis.
const AXIS_NAME_CHARS: usize = 44;

/// The rows that one column of pixels shows.
pub struct Slice {
    /// From 0 at the left to 1 at the right.
    pub place: f64,
    pub stats: Stats,
}

impl Slice {
    pub fn rows(&self) -> usize {
        self.stats.count() + self.stats.missing()
    }
}

pub struct Plot {
    pub ruler: Ruler,
    pub slices: Vec<Slice>,
}

/// Maps places and values to the picture.
struct Frame {
    left: f64,

    values: Axis,
}

impl Frame {
    fn x(&self, place: f64) -> f64 {
        self.left + WIDTH * place
    }

    fn y(&self, value: f64) -> f64 {
        BOTTOM - HEIGHT * self.values.place(value)
    }

    fn point(&self, slice: &Slice, read: fn(&Stats) -> Option<f64>) -> Option<Point> {
        let value = read(&slice.stats).filter(|value| !value.is_nan())?;
        Some((self.x(slice.place), self.y(value)))
    }
}

/// `None` if no slice has a finite minimum or maximum to scale the picture by.
pub fn draw(name: &str, detail: &str, Plot { ruler, slices }: &Plot) -> Option<String> {
    let extremes = slices
        .iter()
        .flat_map(|slice| [slice.stats.min(), slice.stats.max()]);
    let extent: Stats = extremes
        .flatten()
        .filter(|value| value.is_finite())
        .collect();
    let values = Axis::new(extent.min()?, extent.max()?).padded();
    let labels = values.ticks(0.0).into_iter().map(|(_, label)| label.len());
    let frame = Frame {
        left: (52.0 + CHAR_WIDTH * labels.max().unwrap_or(0) as f64).round(),
        values,
    };
    let (width, height) = (frame.left + WIDTH + RIGHT_MARGIN, BOTTOM + 56.0);
    let mut canvas = Canvas::new(width, height, name, detail);
    draw_axes(&mut canvas, &frame, ruler, name);
    draw_legend(&mut canvas, slices);
    // Where every value is missing, the band and the line break off.
    for run in slices
        .split(|slice| slice.stats.count() == 0)
        .filter(|run| !run.is_empty())
    {
        let points = |read| {
            run.iter()
                .filter_map(|slice| frame.point(slice, read))
                .collect()
        };
        let (mut band, lower): (Vec<_>, Vec<_>) = (points(Stats::max), points(Stats::min));
        band.extend(lower.iter().rev());
        canvas.area(&band, PALE_BLUE);
        match points(Stats::mean)[..] {
            [alone] => canvas.dot(alone, 2.0, BLUE),
            ref means => canvas.line(means, BLUE, 1.2),
        }
    }
    Some(canvas.finish())
}

fn draw_axes(canvas: &mut Canvas, frame: &Frame, ruler: &Ruler, name: &str) {
    let (left, right) = (frame.left, frame.left + WIDTH);
    for (value, label) in frame.values.ticks(0.0) {
        let y = frame.y(value);
        canvas.line(&[(left, y), (right, y)], GRID, 1.0);
        canvas.text((left - 8.0, y + 4.0), Style::new("end", MUTED), &label);
    }
    for (place, label) in &ruler.ticks {
        let x = frame.x(*place);
        canvas.line(&[(x, BOTTOM), (x, BOTTOM + 5.0)], MUTED, 1.0);
        // A long label at the end must not leave the picture.
        let x = x.min(right + RIGHT_MARGIN - CHAR_WIDTH * label.len() as f64 / 2.0);
        canvas.text((x, BOTTOM + 20.0), Style::new("middle", MUTED), label);
    }
    canvas.line(&[(left, TOP), (left, BOTTOM), (right, BOTTOM)], MUTED, 1.0);
    canvas.text(
        (left + WIDTH / 2.0, BOTTOM + 42.0),
        Style::new("middle", INK),
        &ruler.name,
    );
    canvas.element(format_args!(r#"<g transform="rotate(-90)">"#));
    let name = escape::shorten(name, AXIS_NAME_CHARS);
    canvas.text(
        (-TOP - HEIGHT / 2.0, 30.0),
        Style::new("middle", INK),
        &name,
    );
    canvas.element(format_args!("</g>"));
}

fn draw_legend(canvas: &mut Canvas, slices: &[Slice]) {
    let rows = || slices.iter().map(Slice::rows);
    let (least, most) = (rows().min().unwrap_or(0), rows().max().unwrap_or(0));
    let style = Style::new("start", MUTED);
    canvas.line(&[(20.0, 48.0), (44.0, 48.0)], BLUE, 1.5);
    if most == 1 {
        return canvas.text((50.0, 52.0), style, "the value of each row");
    }
    canvas.text((50.0, 52.0), style, "mean");
    canvas.rect((100.0, 42.0), (24.0, 12.0), PALE_BLUE);
    let each = match most - least {
        0 => least.to_string(),
        1 => format!("{least} or {most}"),
        _ => format!("{least} to {most}"),
    };
    let legend = format!("minimum to maximum of the {each} rows in each column of pixels");
    canvas.text((130.0, 52.0), style, &legend);
}
