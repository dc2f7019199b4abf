//! A chart of a synthetic day of readings, zoomed in on its peak again and again.
//!
//! Each column of the chart is one bucket, so a frame costs the same for a day as for a minute.

use std::ops::Range;

use rankfold_stats::{Stats, Timeline};

const COLUMNS: u64 = 60;
const DAY: u64 = 86_400;

/// Volts by the second, with two hours lost and one spike.
fn readings() -> Timeline<u64> {
    let volts = |second| match second {
        61_234 => 251.0,
        _ => 230.0 + 4.0 * (second as f64 / 9000.0).sin() + (second as f64 / 40.0).sin(),
    };
    let seconds = (0..DAY).filter(|second| !(20_000..27_200).contains(second));
    seconds.map(|second| (second, volts(second))).collect()
}

/// The time at which a column begins.
fn edge(view: &Range<u64>, column: u64) -> u64 {
    view.start + (view.end - view.start) * column / COLUMNS
}

/// A bar for each column's maximum, which no thinning of the readings would be sure to show.
fn draw(columns: &[Stats], all: &Stats) -> Option<String> {
    const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let (low, high) = (all.min()?, all.max()?);
    let bar = |max: f64| BARS[((max - low) / (high - low) * 7.0).round() as usize];
    let bars = columns.iter().map(|stats| stats.max().map_or(' ', bar));
    Some(bars.collect())
}

fn main() {
    let readings = readings();
    let mut view = 0..DAY;
    while view.end - view.start > 1 {
        let edges = (0..=COLUMNS).map(|column| edge(&view, column));
        let columns: Vec<Stats> = readings.buckets(edges).collect();
        let all: Stats = columns.iter().sum();
        let chart = draw(&columns, &all).unwrap_or_default();
        println!("seconds {view:?}: {all:.1}\n{chart}\n");

        let peak = columns.iter().position(|stats| stats.max() == all.max());
        let peak = peak.expect("some column holds the maximum") as u64;
        view = edge(&view, peak)..edge(&view, peak + 1);
    }
    println!("the peak is at second {}", view.start);
    assert_eq!(view, 61_234..61_235);
}
