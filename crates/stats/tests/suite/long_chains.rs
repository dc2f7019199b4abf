//! A million values: through one merge after another, a window, an iterator and a tree.

use crate::common::data::Kind;
use crate::common::promise::Judge;
use crate::common::truth::{PairTruth, Truth, WeightedTruth};
use fastrand::Rng;
use rankfold_stats::{Monoid, PairStats, Seq, Stats, Variance, WeightedStats};

const MILLION: usize = 1_000_000;

/// The summary of all `items`, by every route that there is.
fn every_route<T: Copy, M>(items: &[T]) -> [(&'static str, M); 5]
where
    M: Monoid<T, Summary = M> + FromIterator<T>,
{
    let singles = || items.iter().map(M::lift);
    let forwards = singles().fold(M::identity(), |all, one| M::combine(&all, &one));
    let backwards = singles().rfold(M::identity(), |all, one| M::combine(&one, &all));
    // Ahead of the items stand some more, so that the last window joins two long chains.
    let lead = &items[..items.len() / 3];
    let seq: Seq<T, M> = lead.iter().chain(items).copied().collect();
    [
        ("merged forwards", forwards),
        ("merged backwards", backwards),
        ("collected", items.iter().copied().collect()),
        ("a range", seq.summary(lead.len()..)),
        ("a window", seq.rolling(items.len()).last().unwrap()),
    ]
}

fn check(values: &[f64]) {
    let mut judge = Judge::default();
    let truth = Truth::of(values);
    for (route, stats) in every_route::<f64, Stats>(values) {
        judge.context = format!("Stats, {route}");
        judge.stats(&stats, &truth);
    }
    for (route, variance) in every_route::<f64, Variance>(values) {
        judge.context = format!("Variance, {route}");
        judge.variance(&variance, &truth);
    }
}

fn million(kind: &str) -> Vec<f64> {
    Kind::named(kind).generate(&mut Rng::with_seed(1), MILLION)
}

/// Two large values, then tiny ones whose `power` is just too small to change a rounded sum.
fn large_then_tiny(large: [f64; 2], power: f64) -> Vec<f64> {
    let tiny = 0.9e-16f64.powf(1.0 / power);
    let tail = (2..MILLION).map(|rank| {
        if rank / 500 % 3 == 0 {
            tiny
        } else {
            -tiny / 2.0
        }
    });
    large.into_iter().chain(tail).collect()
}

#[test]
fn tiny_squares_still_count_after_two_large_values() {
    check(&large_then_tiny([1.1, -0.7], 2.0));
}

#[test]
fn tiny_cubes_still_count_after_two_large_values() {
    check(&large_then_tiny([1.1, -1.1], 3.0));
}

#[test]
fn tiny_fourth_powers_still_count_after_two_large_values() {
    check(&large_then_tiny([0.9, 1.3], 4.0));
}

#[test]
fn terms_below_twice_the_precision_still_count() {
    let mut values = vec![6e-33; MILLION];
    values[..2].copy_from_slice(&[1.0, 1e-16]);
    values[MILLION - 2..].copy_from_slice(&[-1.0, -1e-16]);
    check(&values);
}

#[test]
fn a_mean_between_two_neighbouring_floats_does_not_drift() {
    check(&million("a step of one ulp"));
}

#[test]
fn a_trend_does_not_drift() {
    check(&million("trend"));
}

#[test]
fn opposite_spikes_leave_the_skewness_near_zero() {
    check(&million("opposite spikes"));
}

#[test]
fn pairs_do_not_drift() {
    let mut judge = Judge::default();
    let values = large_then_tiny([1.1, -0.7], 2.0);
    let pairs: Vec<_> = values.iter().map(|&x| (x, 0.3 * x)).collect();
    let truth = PairTruth::of(&pairs);
    for (route, stats) in every_route::<_, PairStats>(&pairs) {
        judge.context = route.into();
        judge.pairs(&stats, &truth);
    }
}

#[test]
fn weights_do_not_drift() {
    let mut judge = Judge::default();
    let alternating = (0..MILLION).map(|rank| [0.7, 0.7f64.next_up()][rank % 2]);
    for values in [alternating.collect(), million("a step of one ulp")] {
        let pairs: Vec<_> = values.iter().map(|&x| (x, 0.1)).collect();
        let truth = WeightedTruth::of(&pairs);
        for (route, stats) in every_route::<_, WeightedStats>(&pairs) {
            judge.context = route.into();
            judge.weighted(&stats, &truth);
        }
    }
}
