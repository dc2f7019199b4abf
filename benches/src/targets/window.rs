//! The rows of `Window<u64, f64, Sum>`: a round of a stream with late data, and the heap.

use std::collections::BTreeMap;
use std::time::Instant;

use rankfold_seq::{Sum, Window};

use super::Goal::AtMost;
use super::Row;
use crate::heap::Meter;
use crate::input::Input;
use crate::trial::{Trial, interleave};

type Ours = Window<u64, f64, Sum>;

/// Above the key of any round, so that the entries from here on stay the newest.
const FUTURE: u64 = 1 << 62;

const ENTRIES: &str = "the entries' own";

pub(super) fn rows() -> Vec<Row> {
    vec![
        speed("0", |_| 0, 0.3),
        speed("32", |_| 32, 0.65),
        speed("1,024", |_| 1024, 1.55),
        speed("half the window", |len| len / 2, 2.2),
        heap("in order", |index, _| index),
        heap("in reverse", |index, len| len - index),
        heap("at random", |index, _| {
            fastrand::Rng::with_seed(index).u64(..)
        }),
        heap("from both ends inwards", |index, len| match index % 2 {
            0 => index,
            _ => 2 * len - index,
        }),
        // Each leaf of the first part gets one late entry, which splits it, and then another.
        heap("with every leaf just split", |index, len| {
            let first_part = len * 32 / 33;
            match index.checked_sub(first_part) {
                None => index,
                Some(late) => late * 64 % first_part + 5 + 50 * (late * 64 / first_part),
            }
        }),
        heap_row("after 100 rounds an item", "after 10", 1.01, sliding),
    ]
}

trait Stream: Default + Extend<(u64, f64)> + 'static {
    const NAME: &str;

    /// Evicts the oldest entry and inserts one. Returns the evicted value.
    fn round(&mut self, key: u64, value: f64) -> f64;

    fn total(&self) -> f64;
}

impl Stream for Ours {
    const NAME: &str = "rankfold";

    #[inline]
    fn round(&mut self, key: u64, value: f64) -> f64 {
        let oldest = self.pop_first();
        self.insert(key, value);
        std::hint::black_box(self.summary());
        oldest.map_or(0.0, |(_, value)| value)
    }

    fn total(&self) -> f64 {
        self.summary()
    }
}

/// The map is not asked for a sum in its rounds, since it keeps none.
impl Stream for BTreeMap<u64, f64> {
    const NAME: &str = "BTreeMap, no sum";

    #[inline]
    fn round(&mut self, key: u64, value: f64) -> f64 {
        let oldest = self.pop_first();
        self.insert(key, value);
        oldest.map_or(0.0, |(_, value)| value)
    }

    fn total(&self) -> f64 {
        self.values().sum()
    }
}

/// A stream whose every insert lands `late` places from the newest, and the key of its next round.
fn filled<S: Stream>(input: &Input, late: usize) -> (S, u64) {
    let next = input.values().len().saturating_sub(late).max(1) as u64;
    let mut stream = S::default();
    stream.extend(
        (0..next)
            .chain(FUTURE..)
            .zip(input.values().iter().copied()),
    );
    (stream, next)
}

fn value_at(key: u64) -> f64 {
    f64::from(key as u8)
}

fn rounds<S: Stream>(input: &Input, late: usize) -> Trial {
    let (mut stream, mut next) = filled::<S>(input, late);
    Trial::new(S::NAME, move |count, answers| {
        let keys = next..next + count as u64;
        next = keys.end;
        let start = Instant::now();
        for key in keys {
            answers.give(stream.round(key, value_at(key)));
        }
        let time = start.elapsed();
        answers.give_if_checking(std::iter::once_with(|| stream.total()));
        time
    })
}

fn speed(lateness: &str, late: fn(usize) -> usize, most: f64) -> Row {
    type Map = BTreeMap<u64, f64>;
    Row {
        name: format!("window: pop, insert, sum; late by {lateness}"),
        against: Map::NAME,
        unit: "ns",
        goal: AtMost(most),
        measure: Box::new(move |input| {
            let late = late(input.values().len());
            let (mut ours, mut map) = (rounds::<Ours>(input, late), rounds::<Map>(input, late));
            ours.check(&map.answers())?;
            Ok(interleave([ours, map]))
        }),
    }
}

/// `measure` gives the bytes held, and the bytes to compare them with.
fn heap_row(
    name: &str,
    against: &'static str,
    most: f64,
    measure: impl Fn(&Input) -> [usize; 2] + 'static,
) -> Row {
    let kilobytes = |bytes| bytes as f64 / 1e3;
    Row {
        name: format!("heap: window {name}"),
        against,
        unit: "kB",
        goal: AtMost(most),
        measure: Box::new(move |input| Ok(measure(input).map(kilobytes))),
    }
}

/// `key` gives the key of each insert from its index and their number.
fn heap(pattern: &str, key: fn(u64, u64) -> u64) -> Row {
    heap_row(&format!("filled {pattern}"), ENTRIES, 2.0, move |input| {
        let (meter, len) = (Meter::start(), input.values().len());
        let mut window = Ours::new();
        window.extend((0..len as u64).map(|index| (key(index, len as u64), 1.0)));
        [meter.bytes(), len * size_of::<(u64, f64)>()]
    })
}

/// The inserts are late by a random distance of up to 1,024.
fn sliding(input: &Input) -> [usize; 2] {
    let (meter, mut rng) = (Meter::start(), fastrand::Rng::with_seed(1));
    let (mut window, len) = filled::<Ours>(input, 0);
    let mut bytes_after = |rounds: std::ops::Range<u64>| {
        for now in rounds {
            window.round(len + now + rng.u64(..1024), 1.0);
        }
        meter.bytes()
    };
    let early = bytes_after(0..10 * len);
    [bytes_after(10 * len..100 * len), early]
}
