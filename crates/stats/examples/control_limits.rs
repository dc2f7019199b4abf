//! Control limits over a synthetic sensor feed with late and corrected readings.

use rankfold_stats::Timeline;

/// The limits come from the readings of this many seconds.
const BASELINE: u64 = 600;

enum Message {
    Reading { time: u64, pascals: f64 },
    Correction { time: u64, pascals: f64 },
}

/// A barometer that reports once a second. Every seventh reading arrives half a minute late.
fn feed() -> Vec<Message> {
    let mut arrivals = Vec::new();
    for time in 0..2000 {
        let pascals = match time {
            900 => 1.0e9, // garbled on the wire
            1000 | 1500 => 101_329.0,
            _ => 101_325.0 + (time as f64 * 0.618).fract(),
        };
        let delay = if time % 7 == 0 { 30 } else { 0 };
        arrivals.push((time + delay, Message::Reading { time, pascals }));
    }
    let (time, pascals) = (900, 101_325.5);
    arrivals.push((950, Message::Correction { time, pascals }));
    arrivals.sort_by_key(|&(arrival, _)| arrival);
    arrivals.into_iter().map(|(_, message)| message).collect()
}

/// Three deviations either side of the mean before `time`, once there are enough readings.
fn limits(readings: &Timeline<u64>, time: u64) -> Option<(f64, f64)> {
    let baseline = readings.summary(time.saturating_sub(BASELINE)..time);
    let (mean, deviation) = (baseline.mean()?, baseline.sample_std_dev()?);
    (baseline.count() >= 100).then_some((mean - 3.0 * deviation, mean + 3.0 * deviation))
}

fn main() {
    let mut readings = Timeline::new();
    let mut alarms = Vec::new();
    for message in feed() {
        match message {
            Message::Reading { time, pascals } => {
                if let Some((low, high)) = limits(&readings, time)
                    && !(low..=high).contains(&pascals)
                {
                    println!("{time:4} s: {pascals:.2} Pa is outside {low:.2} to {high:.2}");
                    alarms.push(time);
                }
                readings.insert(time, pascals);
                readings.remove_range(..time.saturating_sub(2 * BASELINE));
            }
            Message::Correction { time, pascals } => {
                let garbled = readings.set(readings.lower_bound(&time), pascals);
                println!("{time:4} s: {garbled:.2} Pa is corrected to {pascals:.2}");
            }
        }
    }
    // Once corrected, the garbled reading cannot hide the real excursion that follows it.
    assert_eq!(alarms, [900, 1000, 1500]);
}
