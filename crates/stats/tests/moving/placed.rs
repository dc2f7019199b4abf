//! Centred and closed windows, counts, ranks and the places of extremes, against plain loops.

use std::ops::Range;

use fastrand::Rng;
use rankfold_stats::moving::{Closed, Windows};

use crate::support::{STATISTICS, Shape, results};

const ENDS: [Closed; 4] = [Closed::Right, Closed::Left, Closed::Both, Closed::Neither];

/// Whether the window of `row` holds `other`, by the definition. Places are doubled, so that half
/// of a width is whole.
fn holds(shape: &Shape, (is_centred, closed): (bool, Closed), row: usize, other: usize) -> bool {
    let (distance, width, end) = match shape {
        Shape::Rows(n) => (
            other as i128 - row as i128,
            *n as i128,
            (*n as i128 - 1) / 2 * 2,
        ),
        Shape::Span(times, width) => {
            let width = i128::from(*width);
            (
                i128::from(times[other]) - i128::from(times[row]),
                width,
                width,
            )
        }
    };
    let (place, right) = (2 * distance, if is_centred { end } else { 0 });
    let left = right - 2 * width;
    match closed {
        Closed::Right => left < place && place <= right,
        Closed::Left => left <= place && place < right,
        Closed::Both => left <= place && place <= right,
        Closed::Neither => left < place && place < right,
    }
}

/// Each placing of `shape`, with its name and the rows of each window.
fn placings(shape: &Shape, len: usize) -> Vec<(String, Windows<'_>, Vec<Range<usize>>)> {
    let placing = |(is_centred, closed)| {
        let held = |row| {
            let mut held = (0..len).filter(|&other| holds(shape, (is_centred, closed), row, other));
            let first = held.next();
            first.map_or(0..0, |first| first..held.next_back().unwrap_or(first) + 1)
        };
        let windows = shape.windows().closed(closed);
        (
            format!("{shape} in {len}, {closed:?}, centred: {is_centred}"),
            if is_centred {
                windows.centred()
            } else {
                windows
            },
            (0..len).map(held).collect(),
        )
    };
    let both = |closed| [(false, closed), (true, closed)];
    ENDS.into_iter().flat_map(both).map(placing).collect()
}

/// A statistic of one window. Those that do not depend on its row are taken from the trailing
/// window that holds the same values, which other tests hold to exact arithmetic.
fn expected(name: &str, values: &[f64], row: usize, held: Range<usize>, min_count: usize) -> f64 {
    let present = || held.clone().filter(|&other| !values[other].is_nan());
    let order = |a: &usize, b: &usize| values[*a].partial_cmp(&values[*b]).unwrap();
    let distance_to_best = |merit: fn(f64) -> f64| {
        let merit = |other: &usize| merit(values[*other]).max(f64::NEG_INFINITY);
        let best = (held.clone()).max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap());
        row as f64 - best.unwrap() as f64
    };
    match name {
        "count" if held.len() < min_count => f64::NAN,
        "count" => present().count() as f64,
        _ if present().count() < min_count => f64::NAN,
        "sum" => present().map(|other| values[other]).sum(),
        _ if present().count() == 0 => f64::NAN,
        "argmin" => distance_to_best(|x| -x),
        "argmax" => distance_to_best(|x| x),
        "rank" if values[row].is_nan() => f64::NAN,
        "rank" => {
            let others = present().filter(|&other| other != row);
            let wins: i32 = others.clone().map(|other| order(&row, &other) as i32).sum();
            f64::from(wins) / others.count().max(1) as f64
        }
        _ => {
            // The sawtooth of the pairs depends on the row, so the window keeps its phase.
            let mut alone = vec![f64::NAN; held.start % 7];
            alone.extend(&values[held.clone()]);
            let whole = Windows::rows(alone.len()).min_count(0);
            results(name, &alone, whole)[alone.len() - 1]
        }
    }
}

fn check(names: &[&str], values: &[f64], shape: &Shape, min_count: usize) {
    for (placing, windows, held) in placings(shape, values.len()) {
        for name in names {
            let results = results(name, values, windows.min_count(min_count));
            for (row, (result, held)) in results.into_iter().zip(&held).enumerate() {
                let expected = expected(name, values, row, held.clone(), min_count);
                let is_near = (result - expected).abs() <= 1e-12 * expected.abs().max(1.0);
                assert!(
                    is_near || result == expected || (result.is_nan() && expected.is_nan()),
                    "{name} of {placing}, at least {min_count}: row {row} is {result}, not {expected}"
                );
            }
        }
    }
}

/// Few distinct values, so that many tie, with both zeros, both infinities and runs of gaps.
fn tied(rng: &mut Rng, len: usize) -> Vec<f64> {
    let (mut values, distinct) = (Vec::new(), rng.i32(1..200));
    while values.len() < len {
        match rng.u8(..40) {
            0 => values.extend(std::iter::repeat_n(f64::NAN, rng.usize(..9))),
            1 => values.push([0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY][rng.usize(..4)]),
            _ => values.push(f64::from(rng.i32(-distinct..distinct))),
        }
    }
    values.truncate(len);
    values
}

const BY_LOOPS: [&str; 5] = ["count", "sum", "rank", "argmin", "argmax"];

#[test]
fn every_placing_of_a_short_slice_holds_the_right_rows() {
    let mut rng = Rng::with_seed(1);
    for len in [0, 1, 2, 3, 4, 7, 12, 70] {
        for size in [1, 2, 3, 4, 5, 8, 23, 200, usize::MAX] {
            let width = size.min(1 << 40) as i64;
            for shape in [Shape::Rows(size), Shape::uneven(&mut rng, len, width)] {
                check(&BY_LOOPS, &tied(&mut rng, len), &shape, rng.usize(..3));
            }
        }
    }
}

#[test]
fn every_placing_of_a_long_slice_holds_the_right_rows() {
    let mut rng = Rng::with_seed(2);
    let (values, times) = (tied(&mut rng, 1100), Shape::uneven(&mut rng, 600, 20));
    check(&BY_LOOPS, &values, &Shape::Rows(6), 5);
    check(&BY_LOOPS, &values[..600], &Shape::Rows(131), 100);
    check(&BY_LOOPS, &values[..220], &Shape::Rows(200), 150);
    check(&BY_LOOPS, &values[..600], &times, 0);
}

#[test]
fn every_statistic_follows_the_placing() {
    let mut rng = Rng::with_seed(3);
    let values = tied(&mut rng, 40);
    check(&STATISTICS, &values, &Shape::Rows(1), 0);
    check(&STATISTICS, &values, &Shape::Rows(6), 2);
    check(&STATISTICS, &values, &Shape::uneven(&mut rng, 40, 1), 0);
    check(&STATISTICS, &values, &Shape::uneven(&mut rng, 40, 6), 1);
}

#[test]
fn placed_windows_may_reach_past_either_end_of_time() {
    let times = vec![i64::MIN, i64::MIN + 1, -1, 0, i64::MAX - 1, i64::MAX];
    for width in [1, 2, i64::MAX - 1, i64::MAX] {
        let shape = Shape::Span(times.clone(), width);
        check(&BY_LOOPS, &[1.0, 2.0, 4.0, 8.0, 16.0, 32.0], &shape, 0);
    }
}
