//! What handles cost, beside a `Seq` that has none.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use rankfold_benches::heap::{Meter, held_by};
use rankfold_benches::input::Input;
use rankfold_benches::keyed::scattered;
use rankfold_benches::trial::Trial;
use rankfold_seq::{Handle, Monoid, Seq, Sum, TrackedSeq};

use crate::row::{Row, repeating};

pub fn rows() -> Vec<Row> {
    vec![
        Row::timed(["rank_of, collected", "Seq::get"], Some(3.0), |input| {
            finding(input, (0..input.values().len() as u64).collect())
        }),
        Row::timed(
            ["rank_of, after random inserts", "Seq::get"],
            Some(3.0),
            |input| finding(input, grown(input)),
        ),
        Row::timed(
            ["insert with a handle, Sum", "Seq::insert"],
            Some(2.0),
            inserting::<Sum>,
        ),
        Row::timed(
            ["insert with a handle, no monoid", "Seq::insert"],
            Some(2.0),
            inserting::<()>,
        ),
        Row::bytes(
            ["a handle, after random inserts", "the limit"],
            1.0,
            |input| {
                let extra = held_by(|| grown(input)) - held_by(|| Seq::from(grown(input)));
                Ok([extra as f64 / input.values().len() as f64, 32.0])
            },
        ),
        Row::bytes(
            ["heap after a turnover of 100 n", "after one of 2 n"],
            1.01,
            turning_over,
        ),
    ]
}

/// Made by inserts at random ranks.
fn grown(input: &Input) -> TrackedSeq<u64, Sum> {
    let mut seq = TrackedSeq::new();
    for len in 0..input.values().len() {
        seq.insert(scattered(len) as usize % (len + 1), 0);
    }
    let mut ranks = 0..;
    seq.fill_with(|| ranks.next().unwrap_or_default());
    seq
}

/// Each item of `seq` is its own rank. The handles are drawn beforehand, as the ranks are.
fn finding(input: &Input, seq: TrackedSeq<u64, Sum>) -> [Trial; 2] {
    let mut drawn: Vec<Handle> = Vec::new();
    input.clone().batches(1 << 20, usize::MAX, |draws| {
        drawn.extend(draws.iter().filter_map(|draw| seq.handle_at(draw.rank())));
    });
    let plain = seq.as_seq().clone();
    [
        repeating(
            input,
            (seq, drawn.into_iter().cycle()),
            |(seq, drawn), _| {
                let rank = drawn.next().and_then(|handle| seq.rank_of(handle));
                rank.map_or(f64::NAN, |rank| rank as f64)
            },
        ),
        repeating(input, plain, |seq, draw| seq[draw.rank()] as f64),
    ]
}

fn inserting<M: Monoid<u64> + 'static>(input: &Input) -> [Trial; 2] {
    /// Times batches of inserts, and removes as many items after each.
    macro_rules! trial {
        ($collection:ident) => {{
            let len = input.values().len();
            let (mut seq, mut input) = (
                $collection::<u64, M>::from_iter(0..len as u64),
                input.clone(),
            );
            Trial::new(stringify!($collection), move |operations, answers| {
                let mut time = Duration::ZERO;
                input.batches(operations, len / 16, |draws| {
                    let start = Instant::now();
                    for draw in draws {
                        seq.insert(draw.rank(), draw.value() as u64);
                    }
                    time += start.elapsed();
                    for draw in draws {
                        answers.give(seq.remove(draw.other_rank()) as f64);
                    }
                });
                time
            })
        }};
    }
    [trial!(TrackedSeq), trial!(Seq)]
}

/// A feed that drops its oldest items as new ones come.
fn turning_over(input: &Input) -> Result<[f64; 2]> {
    let (meter, len) = (Meter::start(), input.values().len());
    let mut seq: TrackedSeq<u64, Sum> = (0..len as u64).collect();
    let first = seq.handle_at(0);
    let [early, late] = [2, 98].map(|rounds| {
        for _ in 0..rounds * len / 100 {
            seq.drain(..100);
            seq.extend(0..100);
        }
        meter.bytes() as f64
    });
    ensure!(first.is_some_and(|first| seq.rank_of(first).is_none()));
    Ok([late, early])
}
