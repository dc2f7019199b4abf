//! Plain calls beside what they should cost.

use anyhow::{Result, ensure};
use rankfold_benches::heap::Meter;
use rankfold_benches::input::{Draw, Input};
use rankfold_benches::keyed::{ascending, insert, scattered};
use rankfold_benches::ours::RankfoldMap;
use rankfold_benches::peers::StdMap;
use rankfold_benches::trial::Trial;
use rankfold_seq::{Seq, SortedMap, SortedSeq, Sum, TrackedSeq, Window};
use rankfold_stats::{Curve, QuantileWindow, Quantiles};

use crate::row::{Row, repeating};

type Values = Seq<f64, Sum>;
type Sorted = SortedSeq<u64, f64, Sum>;
type Map = SortedMap<u64, f64, Sum>;

/// The row for the peak of memory while a collection is read from JSON.
macro_rules! reopening {
    ($name:literal, $collection:ty, $items:expr) => {
        Row::bytes(
            [concat!("peak of reopening a ", $name), "the result"],
            1.25,
            |input| {
                let stored = serde_json::to_vec(&<$collection>::from_iter($items(input)))?;
                peak_and_result(input, || {
                    Ok(serde_json::from_slice::<$collection>(&stored)?)
                })
            },
        )
    };
}

pub fn rows() -> Vec<Row> {
    vec![
        Row::timed(["rotate_left(1)", "split_off and append"], None, rotating),
        Row::timed(
            ["append of one late pair", "making it, and insert"],
            None,
            appending,
        ),
        Row::timed(
            ["update_range of 1,000 keys", "Seq::update_range"],
            None,
            updating,
        ),
        Row::timed(
            ["SortedMap::insert, random keys", "BTreeMap"],
            Some(1.2),
            |input| {
                [
                    insert::<RankfoldMap>(input, scattered),
                    insert::<StdMap>(input, scattered),
                ]
            },
        ),
        Row::bytes(
            ["peak of collecting sorted pairs", "the result"],
            1.25,
            |input| peak_and_result(input, || Ok(Map::from_iter(pairs(input)))),
        ),
        reopening!("Seq", Values, values),
        reopening!("TrackedSeq", TrackedSeq<f64, Sum>, values),
        reopening!("SortedSeq", Sorted, pairs),
        reopening!("SortedMap", Map, pairs),
        reopening!("Window", Window<u64, f64, Sum>, pairs),
        reopening!("Curve", Curve, points),
        reopening!("Quantiles", Quantiles, values),
        reopening!("QuantileWindow", QuantileWindow<u64>, pairs),
    ]
}

fn values(input: &Input) -> impl Iterator<Item = f64> {
    input.values().iter().copied()
}

fn pairs(input: &Input) -> impl Iterator<Item = (u64, f64)> {
    (0..).map(ascending).zip(values(input))
}

fn points(input: &Input) -> impl Iterator<Item = (f64, f64)> {
    pairs(input).map(|(x, y)| (x as f64, y))
}

fn rotating(input: &Input) -> [Trial; 2] {
    [
        repeating(input, Values::from_iter(values(input)), |seq, _| {
            seq.rotate_left(1);
            seq[0]
        }),
        repeating(input, Values::from_iter(values(input)), |seq, _| {
            let mut tail = seq.split_off(1);
            tail.append(seq);
            *seq = tail;
            seq[0]
        }),
    ]
}

/// Both take the pair out again, so that the length stays.
fn appending(input: &Input) -> [Trial; 2] {
    let ways: [fn(&mut Sorted, Sorted); 2] = [
        |sorted, mut late| sorted.append(&mut late),
        |sorted, late| sorted.extend(late),
    ];
    ways.map(|add| {
        repeating(
            input,
            Sorted::from_iter(pairs(input)),
            move |sorted, draw| {
                let key = ascending(draw.rank()) + 1;
                add(sorted, Sorted::from([(key, draw.value())]));
                sorted.remove_by_key(&key).map_or(f64::NAN, |pair| pair.1)
            },
        )
    })
}

fn updating(input: &Input) -> [Trial; 2] {
    let len = input.values().len();
    let ranks = move |draw: Draw| draw.rank()..len.min(draw.rank() + 1000);
    [
        repeating(input, Map::from_iter(pairs(input)), move |map, draw| {
            let ranks = ranks(draw);
            map.update_range(ascending(ranks.start)..ascending(ranks.end), |x| *x += 1.0);
            map.summary(..)
        }),
        repeating(input, Values::from_iter(values(input)), move |seq, draw| {
            seq.update_range(ranks(draw), |x| *x += 1.0);
            seq.summary(..)
        }),
    ]
}

/// In bytes per item.
fn peak_and_result<C>(input: &Input, make: impl FnOnce() -> Result<C>) -> Result<[f64; 2]> {
    let (meter, len) = (Meter::start(), input.values().len());
    let _made = make()?;
    ensure!(
        meter.bytes() >= len * size_of::<f64>(),
        "values are missing"
    );
    Ok([meter.peak(), meter.bytes()].map(|bytes| bytes as f64 / len as f64))
}
