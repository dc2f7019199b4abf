//! The windows and buckets of a `Timeline`, against a filtered list and exact arithmetic.

use std::time::{Duration, Instant};

use crate::common::data::KINDS;
use crate::common::promise::Judge;
use crate::common::truth::Truth;
use fastrand::Rng;
use rankfold_stats::{Timeline, TimelineExt};

/// Readings that arrive in any order, with equal times and a long gap, and the same sorted.
fn readings(rng: &mut Rng, values: &[f64]) -> (Timeline<u32>, Vec<(u32, f64)>) {
    let mut time = || rng.u32(..150) + 1000 * rng.u32(..2);
    let mut model: Vec<_> = values.iter().map(|&value| (time(), value)).collect();
    let mut timeline = Timeline::new();
    for &(time, value) in &model {
        timeline.insert(time, value);
    }
    model.sort_by_key(|&(time, _)| time);
    (timeline, model)
}

fn values_where(model: &[(u32, f64)], is_wanted: impl Fn(u32) -> bool) -> Vec<f64> {
    let wanted = model.iter().filter(|&&(time, _)| is_wanted(time));
    wanted.map(|&(_, value)| value).collect()
}

#[test]
fn each_window_holds_the_readings_within_its_width() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for kind in KINDS {
        let values = kind.generate(&mut rng, 400);
        let (timeline, model) = readings(&mut rng, &values);
        for width in [1, 7, 100, u32::MAX] {
            let windows: Vec<_> = timeline.windows(width).collect();
            assert_eq!(windows.len(), model.len());
            for (rank, (window, &(end, value))) in windows.iter().zip(&model).enumerate() {
                assert_eq!(
                    (*window.time, window.value.to_bits()),
                    (end, value.to_bits())
                );
                let first = model.partition_point(|&(time, _)| end.saturating_sub(time) >= width);
                let after = model.partition_point(|&(time, _)| time <= end);
                assert_eq!(window.ranks, first..after);
                if rank % 37 == 0 {
                    judge.context = format!("{}, {width} up to {end}", kind.name);
                    let within = values_where(&model, |time| time <= end && end - time < width);
                    judge.stats(&window.stats, &Truth::of(&within));
                }
            }
        }
    }
}

#[test]
fn each_bucket_holds_the_readings_between_its_edges() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(2);
    let edges = [3, 4, 4, 60, 149, 500, 1000, 1100, 5000, 6000];
    for kind in KINDS {
        let values = kind.generate(&mut rng, 400);
        let (timeline, model) = readings(&mut rng, &values);
        assert_eq!(timeline.buckets(edges).count(), edges.len() - 1);
        for (stats, pair) in timeline.buckets(edges).zip(edges.windows(2)) {
            judge.context = format!("{}, {pair:?}", kind.name);
            let within = values_where(&model, |time| (pair[0]..pair[1]).contains(&time));
            judge.stats(&stats, &Truth::of(&within));
        }
    }
}

#[test]
fn no_readings_have_no_windows_and_one_edge_has_no_bucket() {
    let empty = Timeline::<u8>::new();
    assert_eq!(empty.windows(1).count(), 0);
    assert!(empty.buckets([1, 2]).map(|stats| stats.count()).eq([0]));
    assert_eq!(empty.buckets([]).chain(empty.buckets([1])).count(), 0);
}

#[test]
fn instants_take_a_duration_as_their_width() {
    let start = Instant::now();
    let at = |seconds| start + Duration::from_secs(seconds);
    let timeline = Timeline::from([(at(0), 1.0), (at(59), 2.0), (at(60), 4.0)]);
    let windows = timeline.windows(Duration::from_secs(60));
    assert!(windows.map(|window| window.stats.sum()).eq([1.0, 3.0, 6.0]));
}

#[test]
#[should_panic(expected = "a time window must be wider than zero")]
fn a_window_without_width_panics() {
    Timeline::from([(1, 1.0)]).windows(0).next();
}

#[test]
#[should_panic(expected = "edge 2 is less than the one before it")]
fn edges_that_fall_panic_even_between_two_readings() {
    Timeline::from([(1, 1.0)]).buckets([0, 9, 8]).last();
}
