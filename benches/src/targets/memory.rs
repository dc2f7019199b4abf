//! The rows that compare heap bytes, of `Seq<f64, Sum>` unless they say otherwise.

use rankfold_seq::Monoid;

use super::Goal::AtMost;
use super::Row;
use crate::heap::{Meter, held_by};
use crate::input::Input;
use crate::item::Record;
use crate::keyed::{ascending, filled, scattered};
use crate::ours::{FieldSum, Rankfold, RankfoldMap};
use crate::workload::{built, pushed};

const ITEMS: &str = "the items' own";
const BEFORE: &str = "before removing";

pub(super) fn rows() -> Vec<Row> {
    vec![
        row("after a build", ITEMS, 1.25, |input| {
            holding(input, built::<Rankfold>)
        }),
        row("after a build of 64-byte items", ITEMS, 1.25, |input| {
            holding(input, built::<Rankfold<Record, FieldSum>>)
        }),
        row("after pushes", ITEMS, 1.25, |input| {
            holding(input, pushed::<Rankfold>)
        }),
        row("after random inserts from empty", ITEMS, 2.0, from_empty),
        row("after random inserts double a build", ITEMS, 2.0, |input| {
            doubling(input).0
        }),
        row("at the worst point of that doubling", ITEMS, 2.0, |input| {
            doubling(input).1
        }),
        row("after removing 90% at random", BEFORE, 0.25, |input| {
            removing(input, input.values().len() / 10)
        }),
        row("after removing all at random", BEFORE, 0.0, |input| {
            removing(input, 0)
        }),
        row("SortedMap, random keys", ITEMS, 2.0, |input| {
            map(input, scattered)
        }),
        row("SortedMap, keys in order", ITEMS, 2.0, |input| {
            map(input, ascending)
        }),
    ]
}

/// Bytes held, and the bytes to compare them with.
type Bytes = [usize; 2];

fn row(name: &str, against: &'static str, most: f64, bytes: fn(&Input) -> Bytes) -> Row {
    Row {
        name: format!("heap: {name}"),
        against,
        unit: "kB",
        goal: AtMost(most),
        measure: Box::new(move |input| Ok(bytes(input).map(|bytes| bytes as f64 / 1e3))),
    }
}

fn holding<T, M: Monoid<T>>(input: &Input, make: fn(&Input) -> Rankfold<T, M>) -> Bytes {
    let own = input.values().len() * size_of::<T>();
    [held_by(|| make(input)), own]
}

fn map(input: &Input, key: fn(usize) -> u64) -> Bytes {
    let own = input.values().len() * size_of::<(u64, u64)>();
    [held_by(|| filled::<RankfoldMap>(input, key)), own]
}

/// Inserts each value at a random rank. Returns the bytes at the end, and where their ratio peaked.
fn inserting(input: &Input, start: fn(&Input) -> Rankfold) -> (Bytes, Bytes) {
    let mut rng = fastrand::Rng::with_seed(1);
    let meter = Meter::start();
    let mut seq = start(input);
    let ratio = |[held, own]: Bytes| held as f64 / own as f64;
    let (mut now, mut worst) = ([0, 1], [0, 1]);
    for &value in input.values() {
        seq.insert(rng.usize(..=seq.len()), value);
        now = [meter.bytes(), seq.len() * size_of::<f64>()];
        if ratio(now) > ratio(worst) {
            worst = now;
        }
    }
    (now, worst)
}

fn from_empty(input: &Input) -> Bytes {
    inserting(input, |_| Rankfold::new()).0
}

/// A build leaves every leaf full, so the first inserts into it split the most.
fn doubling(input: &Input) -> (Bytes, Bytes) {
    inserting(input, built)
}

fn removing(input: &Input, keep: usize) -> Bytes {
    let mut rng = fastrand::Rng::with_seed(1);
    let meter = Meter::start();
    let mut seq: Rankfold = built(input);
    let before = meter.bytes();
    while seq.len() > keep {
        seq.remove(rng.usize(..seq.len()));
    }
    [meter.bytes(), before]
}
