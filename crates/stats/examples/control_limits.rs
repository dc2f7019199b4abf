//! An alarm on a synthetic sensor stream, some of whose readings come late.

use rankfold_stats::StatsWindow;

/// The limits come from the readings of this many seconds.
const BASELINE: u64 = 300;

/// A barometer that reports once a second, as `(time, pascals)` in the order of arrival. Every
/// seventh reading arrives half a minute late.
fn feed() -> Vec<(u64, f64)> {
    let pascals = |time| match time {
        600 => 1.0e9, // garbled on the wire
        1001 | 1500 => 101_329.0,
        _ => 101_325.0 + (time as f64 * 0.618).fract(),
    };
    let mut readings: Vec<_> = (0..2000).map(|time| (time, pascals(time))).collect();
    readings.sort_by_key(|&(time, _)| time + if time % 7 == 0 { 30 } else { 0 });
    readings
}

/// Three deviations either side of the mean, once there are enough readings.
fn limits(recent: &StatsWindow<u64>) -> Option<(f64, f64)> {
    let stats = recent.summary();
    let (mean, deviation) = (stats.mean()?, stats.sample_std_dev()?);
    (stats.count() >= 100).then_some((mean - 3.0 * deviation, mean + 3.0 * deviation))
}

fn main() {
    let mut recent = StatsWindow::new();
    let (mut now, mut alarms) = (0, Vec::new());
    for (time, pascals) in feed() {
        if let Some((low, high)) = limits(&recent)
            && !(low..=high).contains(&pascals)
        {
            println!("{time:4} s: {pascals:.2} Pa is outside {low:.2} to {high:.2}");
            alarms.push(time);
        }
        now = time.max(now);
        recent.insert(time, pascals);
        recent.evict_before(&now.saturating_sub(BASELINE));
    }
    println!("the last {BASELINE} s: {:.2}", recent.summary());
    // The garbled reading leaves no trace, so it cannot hide the real excursions after it. The
    // first of those is a late one.
    assert_eq!(alarms, [600, 1001, 1500]);
}
