//! The measured loops. Each is compiled for its contestant, so no call inside it is dynamic.

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

use crate::contestant::{
    Contestant, Edit, Finger, Push, RangeSum, RangeVariance, Scan, Set, Split,
};
use crate::input::{Draw, Input};
use crate::trial::{Answers, Trial};

/// Reads a random rank.
pub fn get<C: Contestant>(input: &Input) -> Trial {
    at_random(input, |sequence: &mut C, draw| sequence.get(draw.rank()))
}

/// Sums a random range.
pub fn range_sum<C: RangeSum>(input: &Input) -> Trial {
    at_random(input, |sequence: &mut C, draw| sequence.sum(draw.range()))
}

/// Takes the variance of a random range.
pub fn range_variance<C: RangeVariance>(input: &Input) -> Trial {
    let variance = |sequence: &mut C, draw: Draw| sequence.variance(draw.range());
    at_random(input, variance).inexact()
}

/// Overwrites a random rank. A draw that comes round again brings another value, since an edit that
/// changes nothing can stop early.
pub fn set<C: Set>(input: &Input) -> Trial {
    let turn = std::cell::Cell::new(0_u32);
    at_random(input, move |sequence: &mut C, draw| {
        turn.set((turn.get() + 1) % 1021);
        sequence.set(draw.rank(), f64::from(turn.get()));
        0.0
    })
}

/// Splits at a random rank and joins the parts again.
pub fn split_and_append<C: Split>(input: &Input) -> Trial {
    at_random(input, |sequence: &mut C, draw| {
        sequence.split_and_append(draw.rank()) as f64
    })
}

/// Inserts at a random rank. Untimed removals at other ranks keep the size steady.
pub fn insert<C: Edit>(input: &Input) -> Trial {
    churn::<C>(input, |inserting, _| inserting)
}

/// Removes at a random rank. Untimed insertions at other ranks keep the size steady.
pub fn remove<C: Edit>(input: &Input) -> Trial {
    churn::<C>(input, |_, removing| removing)
}

/// Builds the whole sequence from an iterator. Dropping it is not timed.
pub fn build<C: Contestant>(input: &Input) -> Trial {
    from_nothing(input, built::<C>)
}

/// Pushes every item onto an empty sequence. Dropping it is not timed.
pub fn push<C: Push>(input: &Input) -> Trial {
    from_nothing(input, pushed::<C>)
}

/// Adds up every item through an iterator.
pub fn scan<C: Scan>(input: &Input) -> Trial {
    let sequence: C = built(input);
    Trial::new(C::NAME, move |passes, answers| {
        timed(|| (0..passes).for_each(|_| answers.give(black_box(&sequence).scan())))
    })
    .per_item(input.values().len())
}

/// Sums the next `distance` items from a finger that moves on by one rank each time.
pub fn finger_sum<C: Finger>(input: &Input, distance: usize) -> Trial {
    stepping(input, distance, move |sequence: &C, starts, answers| {
        sequence.finger_sums(starts, distance, |sum| answers.give(sum));
    })
}

/// Sums the same ranges as [`finger_sum`], each from scratch.
pub fn fingerless_sum<C: RangeSum>(input: &Input, distance: usize) -> Trial {
    stepping(input, distance, move |sequence: &C, starts, answers| {
        starts.for_each(|start| answers.give(sequence.sum(start..start + distance)));
    })
}

/// Has `roll` append the variance of every window of a given length to a `Vec` with room for them.
pub fn rolling<C: Contestant>(
    input: &Input,
    window: usize,
    roll: impl Fn(&C, usize, &mut Vec<f64>) + 'static,
) -> Trial {
    let sequence: C = built(input);
    let mut variances = Vec::with_capacity(sequence.count());
    Trial::new(C::NAME, move |passes, answers| {
        let time = timed(|| {
            for _ in 0..passes {
                variances.clear();
                roll(black_box(&sequence), black_box(window), &mut variances);
                black_box(&variances);
            }
        });
        answers.give_if_checking(variances.iter().copied());
        time
    })
    .per_item(input.values().len())
    .inexact()
}

/// The input's values, built in bulk.
pub fn built<C: Contestant>(input: &Input) -> C {
    C::build(input.values().iter().copied())
}

/// The input's values, pushed one by one.
pub fn pushed<C: Push>(input: &Input) -> C {
    let mut sequence = C::build(std::iter::empty());
    for &value in input.values() {
        sequence.push(value);
    }
    sequence
}

/// The time that `work` takes.
pub fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// Gives a check a sequence's count, up to 100,000 evenly spread values, and each tenth's sum.
pub fn show<C: Contestant>(sequence: &C, answers: &mut Answers) {
    let count = sequence.count();
    let ranks = (0..count).step_by(count.div_ceil(100_000));
    let values = ranks.map(|rank| sequence.get(rank));
    let tenths = (0..10).map(|tenth| tenth * count / 10..(tenth + 1) * count / 10);
    let sums = tenths.map(|ranks| sequence.checksum(ranks));
    answers.give_if_checking(values.chain(sums).chain([count as f64]));
}

/// Applies `operation` to a built sequence, once for each draw.
pub fn at_random<C: Contestant>(
    input: &Input,
    operation: impl Fn(&mut C, Draw) -> f64 + 'static,
) -> Trial {
    drawing(C::NAME, input, built(input), operation, show)
}

/// Applies `operation` to `sequence`, once for each draw.
pub fn drawing<C: 'static>(
    name: &'static str,
    input: &Input,
    mut sequence: C,
    operation: impl Fn(&mut C, Draw) -> f64 + 'static,
    show: impl Fn(&C, &mut Answers) + 'static,
) -> Trial {
    let mut input = input.clone();
    Trial::new(name, move |operations, answers| {
        let time = timed(|| {
            input.batches(operations, usize::MAX, |draws| {
                for &draw in draws {
                    answers.give(operation(&mut sequence, draw));
                }
            });
        });
        show(black_box(&sequence), answers);
        time
    })
}

fn churn<C: Edit>(input: &Input, pick: fn(Duration, Duration) -> Duration) -> Trial {
    let grow = |sequence: &mut C, draw: Draw| sequence.insert(draw.rank(), draw.value());
    let shrink = |sequence: &mut C, draw: Draw| sequence.remove(draw.other_rank());
    alternating(input, grow, shrink, pick)
}

/// Grows a sequence for a batch of draws and shrinks it for as many, in turns. `pick` chooses which
/// of the two times counts.
pub fn alternating<C: Contestant>(
    input: &Input,
    grow: impl Fn(&mut C, Draw) + 'static,
    shrink: impl Fn(&mut C, Draw) + 'static,
    pick: fn(Duration, Duration) -> Duration,
) -> Trial {
    let mut sequence: C = built(input);
    let mut input = input.clone();
    // Long enough to dwarf the reading of the clock, yet at most a tenth of the sequence.
    let batch = (sequence.count() / 10).clamp(1, 1000);
    Trial::new(C::NAME, move |operations, answers| {
        let mut time = Duration::ZERO;
        input.batches(operations, batch, |draws| {
            let growing = timed(|| draws.iter().for_each(|&draw| grow(&mut sequence, draw)));
            let shrinking = timed(|| draws.iter().for_each(|&draw| shrink(&mut sequence, draw)));
            time += pick(growing, shrinking);
        });
        show(black_box(&sequence), answers);
        time
    })
}

fn from_nothing<C: Contestant>(input: &Input, make: impl Fn(&Input) -> C + 'static) -> Trial {
    making(C::NAME, input, make, show)
}

/// Times `make` for each of the input's values. Showing the result to a check, and dropping it, are
/// not timed.
pub fn making<C>(
    name: &'static str,
    input: &Input,
    make: impl Fn(&Input) -> C + 'static,
    show: impl Fn(&C, &mut Answers) + 'static,
) -> Trial {
    let (input, count) = (input.clone(), input.values().len());
    Trial::new(name, move |passes, answers| {
        let mut time = Duration::ZERO;
        for _ in 0..passes {
            let start = Instant::now();
            let made = black_box(make(black_box(&input)));
            time += start.elapsed();
            show(&made, answers);
            drop(made);
            // glibc merges small freed blocks only at the next large request. Make that request
            // here, or the next contestant would pay for this one's drop.
            drop(black_box(Vec::<u8>::with_capacity(1 << 16)));
        }
        time
    })
    .per_item(count)
}

/// Has `walk` go along every rank that has `distance` items after it, round and round.
fn stepping<C: Contestant>(
    input: &Input,
    distance: usize,
    walk: impl Fn(&C, Range<usize>, &mut Answers) + 'static,
) -> Trial {
    let sequence: C = built(input);
    let (mut next, end) = (0, sequence.count() - distance + 1);
    Trial::new(C::NAME, move |mut operations, answers| {
        timed(|| {
            while operations > 0 {
                let steps = operations.min(end - next);
                walk(black_box(&sequence), next..next + steps, answers);
                next = (next + steps) % end;
                operations -= steps;
            }
        })
    })
}
