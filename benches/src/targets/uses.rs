//! The rows for what people do around a range sum: small edits, searches, batches and cursors.

use std::hint::black_box;
use std::time::Duration;

use rankfold_seq::{Monoid, Sum};
use rankfold_stats::{PairSeries, Stats};

use super::Goal::{self, AtMost, Shown};
use super::Row;
use super::speed::row;
use crate::contestant::Contestant;
use crate::input::{Draw, Input};
use crate::item::Item;
use crate::ours::{OwnSum, Rankfold, Statistics, Summing};
use crate::peers::Segtree;
use crate::trial::{Trial, interleave};
use crate::workload::{
    alternating, at_random, built, drawing, finger_sum, fingerless_sum, insert, range_sum,
    range_variance, show, timed,
};

#[rustfmt::skip]
pub(super) fn rows() -> Vec<Row> {
    let inserting: (_, Workload) = ("its own insert", insert::<Rankfold>);
    let of_values: (_, Workload) = ("Series::summary", range_variance::<Statistics<Stats>>);
    let on_integers = search::<i64, Sum>;
    vec![
        against_own("f64: splice of 2 items by 3", [splice::<Rankfold>, splice::<Vec<f64>>], inserting, AtMost(2.5)),
        against_own("f64: drain of 3 items", [drain::<Rankfold>, drain::<Vec<f64>>], inserting, AtMost(2.5)),
        against_own("stats: PairSeries::summary", [covariance, exact_covariance], of_values, AtMost(1.5)),
        row("f64: search", "its scan, unchecked", AtMost(2.0), search::<f64, Sum>, search::<f64, Unchecked>),
        row("f64: search", "the same on i64", Shown, search::<f64, Sum>, on_integers),
        row("own monoid: search", "the same on i64", Shown, search::<f64, OwnSum>, on_integers),
        large("summaries", AtMost(1.0), summaries),
        large("range sum", Shown, range_sum::<Rankfold>),
        row("cursor: insert, repeated", "its own insert", AtMost(0.85), typed::<true>, typed::<false>),
        cursor(10, AtMost(0.45)),
        cursor(100, AtMost(0.7)),
        cursor(10_000, AtMost(1.0)),
    ]
}

/// Range sums in a sequence that outgrows the caches.
fn large(name: &str, goal: Goal, ours: Workload) -> Row {
    let at_large = |trial: Workload| move |_: &Input| trial(&Input::new(10_000_000));
    let (ours, other) = (at_large(ours), at_large(range_sum::<Segtree>));
    row(
        &format!("10^7 items: {name}"),
        <Segtree>::NAME,
        goal,
        ours,
        other,
    )
}

type Workload = fn(&Input) -> Trial;

/// Holds one of our operations against another. The first is checked against `model`.
fn against_own(
    name: &str,
    [ours, model]: [Workload; 2],
    (against, other): (&'static str, Workload),
    goal: Goal,
) -> Row {
    Row {
        name: name.into(),
        against,
        unit: "ns",
        goal,
        measure: Box::new(move |input| {
            let mut ours = ours(input);
            ours.check(&model(input).answers())?;
            Ok(interleave([ours, other(input)]))
        }),
    }
}

/// Replaces `old` items near a random rank by `NEW` ones, and drops the old.
trait Replace: Contestant {
    fn replace<const NEW: usize>(&mut self, rank: usize, old: usize, new: [f64; NEW]);
}

macro_rules! replace {
    ($($sequence:ty),*) => {$(
        impl Replace for $sequence {
            fn replace<const NEW: usize>(&mut self, rank: usize, old: usize, new: [f64; NEW]) {
                let start = rank.min(self.len() - old);
                match NEW {
                    0 => drop(self.drain(start..start + old)),
                    _ => drop(self.splice(start..start + old, new)),
                }
            }
        }
    )*};
}

replace!(Rankfold, Vec<f64>);

fn splice<C: Replace>(input: &Input) -> Trial {
    let grow = |sequence: &mut C, draw: Draw| sequence.replace(draw.rank(), 2, [draw.value(); 3]);
    let shrink = |sequence: &mut C, draw: Draw| sequence.replace(draw.other_rank(), 1, []);
    alternating(input, grow, shrink, |growing, _| growing)
}

fn drain<C: Replace>(input: &Input) -> Trial {
    let grow = |sequence: &mut C, draw: Draw| sequence.replace(draw.rank(), 0, [draw.value(); 3]);
    let shrink = |sequence: &mut C, draw: Draw| sequence.replace(draw.other_rank(), 3, []);
    alternating(input, grow, shrink, |_, shrinking| shrinking)
}

/// A float sum whose searches are not checked against its summaries. The values here never round.
struct Unchecked;

impl Monoid<f64> for Unchecked {
    type Summary = f64;

    fn identity() -> f64 {
        0.0
    }

    fn lift(item: &f64) -> f64 {
        *item
    }

    fn combine(left: &f64, right: &f64) -> f64 {
        left + right
    }

    fn is_exact() -> bool {
        true
    }
}

/// Finds the item at a random offset, as a virtual list does. The values average just over 511.
fn search<T: Item<Total: PartialOrd>, M: Summing<T>>(input: &Input) -> Trial {
    at_random(input, |sequence: &mut Rankfold<T, M>, draw| {
        let offset = T::new(511.0 * draw.rank() as f64).total();
        let found = sequence.search(0, |sum| *sum > offset);
        found.map_or(-1.0, |rank| rank as f64)
    })
}

/// Each value with one from the other end.
fn paired(input: &Input) -> impl Iterator<Item = (f64, f64)> {
    let values = input.values().iter().copied();
    values.clone().zip(values.rev())
}

/// Takes all the statistics of a random range of pairs, and answers with the covariance.
fn covariance(input: &Input) -> Trial {
    let covariance = |series: &mut PairSeries, draw: Draw| {
        let stats = black_box(series.summary(draw.range()));
        stats.population_covariance().unwrap_or(0.0)
    };
    let series = paired(input).collect();
    drawing(<Rankfold>::NAME, input, series, covariance, |_, _| ()).inexact()
}

/// The same answers, in whole numbers up to the last step.
fn exact_covariance(input: &Input) -> Trial {
    let covariance = |pairs: &mut Vec<(f64, f64)>, draw: Draw| {
        let (mut xs, mut ys, mut products) = (0, 0, 0);
        for &(x, y) in &pairs[draw.range()] {
            (xs, ys, products) = (xs + x as i128, ys + y as i128, products + (x * y) as i128);
        }
        let count = draw.range().len().max(1) as i128;
        (count * products - xs * ys) as f64 / (count * count) as f64
    };
    drawing(
        "integers",
        input,
        paired(input).collect(),
        covariance,
        |_, _| (),
    )
}

/// As `range_sum`, with the ranges handed over together.
fn summaries(input: &Input) -> Trial {
    let sequence: Rankfold = built(input);
    let mut input = input.clone();
    Trial::new(<Rankfold>::NAME, move |operations, answers| {
        let time = timed(|| {
            input.batches(operations, usize::MAX, |draws| {
                let ranges = draws.iter().map(|draw| draw.range());
                sequence.summaries(ranges).for_each(|sum| answers.give(sum));
            });
        });
        show(&sequence, answers);
        time
    })
}

/// Inserts a thousand items in a row at a random rank. Taking them out again is not timed.
fn typed<const BY_CURSOR: bool>(input: &Input) -> Trial {
    const RUN: usize = 1000;
    let (mut sequence, mut input): (Rankfold, _) = (built(input), input.clone());
    let trial = Trial::new(<Rankfold>::NAME, move |runs, answers| {
        let mut time = Duration::ZERO;
        input.batches(runs, 1, |draws| {
            let (ranks, value) = (draws[0].rank()..draws[0].rank() + RUN, draws[0].value());
            time += timed(|| match BY_CURSOR {
                true => {
                    let mut cursor = sequence.cursor_mut(ranks.start);
                    ranks.clone().for_each(|_| cursor.insert(value));
                }
                false => ranks.clone().for_each(|rank| sequence.insert(rank, value)),
            });
            show(&sequence, answers);
            sequence.drain(ranks);
        });
        time
    });
    trial.per_item(RUN)
}

fn cursor(distance: usize, goal: Goal) -> Row {
    let within = move |input: &Input| distance.min(input.values().len() / 2);
    row(
        &format!("cursor: summary_to {distance} ahead"),
        "its own summary",
        goal,
        move |input| finger_sum::<Rankfold>(input, within(input)),
        move |input| fingerless_sum::<Rankfold>(input, within(input)),
    )
}
