//! The path that answers a range, after Figure 8 of Stadnik's paper: each level of the tree is a
//! line, and the path climbs from the first row, runs along stored summaries and comes down again.
//!
//! Drawn to scale, all but the top level of a long path would be thinner than a pixel. So each leg
//! gets the same width, and is tied to its true share of a bar below.

use super::canvas::{BLUE, CHAR_WIDTH, Canvas, GRID, INK, MUTED, ORANGE, PALE_BLUE, Style};
use crate::explanation::{Explanation, Leg};
use crate::statistic::Value;

const LEFT: f64 = 110.0;
const MIN_WIDTH: f64 = 760.0;
const TOP: f64 = 120.0;
const LEVEL_HEIGHT: f64 = 64.0;
/// More values than this in one leg are drawn as a plain line.
const MOST_DOTS: usize = 128;
const PALE_ORANGE: &str = "#f6d5bb";

struct Frame {
    width: f64,
    leg_width: f64,
    top_level: usize,
}

impl Frame {
    /// The left end of the leg with this index.
    fn x(&self, leg: usize) -> f64 {
        LEFT + self.leg_width * leg as f64
    }

    fn y(&self, level: usize) -> f64 {
        TOP + LEVEL_HEIGHT * (self.top_level - level) as f64
    }
}

pub fn draw(name: &str, explanation: &Explanation) -> String {
    let label_chars = explanation.rows.end.to_string().len().max(15);
    let legs = explanation.legs.len().max(1) as f64;
    let width = (legs * (CHAR_WIDTH * label_chars as f64 + 12.0)).max(MIN_WIDTH);
    let frame = Frame {
        width,
        leg_width: width / legs,
        top_level: explanation
            .legs
            .iter()
            .map(|leg| leg.level)
            .max()
            .unwrap_or(0),
    };
    let detail = format!("rows {:?} of {}", explanation.rows, explanation.len);
    let mut canvas = Canvas::new(LEFT + width + 50.0, frame.y(0) + 130.0, name, &detail);
    canvas.text(
        (20.0, 52.0),
        Style::new("start", MUTED),
        &explanation.headline(),
    );

    for level in 0..=frame.top_level {
        let y = frame.y(level);
        canvas.line(&[(LEFT - 10.0, y), (LEFT + width + 10.0, y)], GRID, 1.5);
        canvas.text(
            (20.0, y - 2.0),
            Style::new("start", INK),
            &format!("level {level}"),
        );
        let holds = ["values", "leaves"].get(level).unwrap_or(&"branches");
        canvas.text((20.0, y + 13.0), Style::new("start", MUTED), holds);
    }
    draw_scale(&mut canvas, &frame, explanation);
    let corners = explanation
        .legs
        .iter()
        .enumerate()
        .flat_map(|(index, leg)| {
            [index, index + 1].map(|edge| (frame.x(edge), frame.y(leg.level)))
        });
    canvas.line(&Vec::from_iter(corners), INK, 1.2);
    for (index, leg) in explanation.legs.iter().enumerate() {
        draw_leg(&mut canvas, &frame, index, leg);
    }
    canvas.finish()
}

fn draw_leg(canvas: &mut Canvas, frame: &Frame, index: usize, leg: &Leg) {
    let (left, y) = (frame.x(index) + 5.0, frame.y(leg.level));
    let width = frame.leg_width - 10.0;
    let step = width / leg.reads() as f64;
    let colour = if leg.level == 0 { ORANGE } else { BLUE };
    if leg.level == 0 && leg.reads() > MOST_DOTS {
        canvas.rect((left, y - 3.0), (width, 6.0), colour);
    } else {
        for read in 0..leg.reads() {
            let x = left + step * read as f64;
            if leg.level == 0 {
                canvas.dot((x + step / 2.0, y), (step * 0.4).clamp(1.5, 4.0), colour);
            } else {
                let gap = (step / 4.0).min(4.0);
                canvas.rect((x + gap / 2.0, y - 6.0), (step - gap, 12.0), colour);
            }
        }
    }
    let middle = left + width / 2.0;
    let sum = format!("sum {}", Value::Real(leg.stats.sum()).rounded(6));
    canvas.text(
        (middle, y - 28.0),
        Style::new("middle", colour),
        &leg.describe(),
    );
    canvas.text((middle, y - 13.0), Style::new("middle", MUTED), &sum);
}

/// The row at which each leg starts, and the range as one bar, to scale.
fn draw_scale(canvas: &mut Canvas, frame: &Frame, explanation: &Explanation) {
    let (numbers, bar) = (frame.y(0) + 40.0, frame.y(0) + 96.0);
    let share = |row: usize| (row - explanation.rows.start) as f64 / explanation.rows.len() as f64;
    let to_scale = |row: usize| LEFT + frame.width * share(row);
    canvas.text((20.0, numbers), Style::new("start", INK), "row");
    canvas.text((20.0, bar + 11.0), Style::new("start", INK), "to scale");
    for (index, leg) in explanation.legs.iter().enumerate() {
        let (pale, colour) = match leg.level {
            0 => (PALE_ORANGE, ORANGE),
            _ => (PALE_BLUE, BLUE),
        };
        let (left, right) = (frame.x(index), frame.x(index + 1));
        let (start, end) = (to_scale(leg.rows.start), to_scale(leg.rows.end));
        let top = numbers + 8.0;
        canvas.area(&[(left, top), (right, top), (end, bar), (start, bar)], pale);
        canvas.line(&[(left, top), (start, bar)], "#ffffff", 1.5);
        for rows in &leg.segments {
            let (start, end) = (to_scale(rows.start), to_scale(rows.end));
            let gap = ((end - start) / 4.0).min(1.5);
            canvas.rect((start, bar), (end - start - gap, 14.0), colour);
        }
        for (x, row) in [(left, leg.rows.start), (right, leg.rows.end)] {
            if x == left || row == explanation.rows.end {
                canvas.line(&[(x, frame.y(leg.level)), (x, numbers - 14.0)], GRID, 1.0);
                canvas.text((x, numbers), Style::new("middle", INK), &row.to_string());
            }
        }
    }
}
