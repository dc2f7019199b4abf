//! `search` and `search_back` agree with `summary` on every statistic that only grows.

use crate::common::edited;
use fastrand::Rng;
use rankfold_stats::{Monoid, PairStats, Stats, Variance, WeightedStats};

type Size = fn(&mut Rng) -> f64;

/// Sizes whose sums round, and often tie.
const SIZES: [Size; 5] = [
    |_| 0.1,
    |_| 20.8,
    |rng| rng.f64(),
    |rng| 0.1 * 10f64.powi(rng.i32(-9..9)),
    |rng| 0.3e200 * f64::from(rng.u8(1..4)),
];

/// Searches for the very values that ranges have, and for their neighbours. An item of size 0 must
/// leave the `statistic` as it is, and so can never be found.
fn check<T: Copy, M: Monoid<T>>(item: fn(f64) -> T, statistic: fn(&M::Summary) -> f64) {
    for (seed, size) in (0..).zip(SIZES.iter().cycle().take(15)) {
        let mut rng = Rng::with_seed(seed);
        let len = [20, 300, 2500][seed as usize % 3];
        let sizes = (0..len).map(|_| f64::from(rng.u8(..2)) * size(&mut rng));
        let items: Vec<T> = sizes.map(item).collect();
        let (seq, model) = edited::<T, M>(&mut rng, &items);
        let is_zero = |rank: usize| statistic(&M::lift(&model[rank])) == 0.0;
        for _ in 0..60 {
            let [a, b] = [(); 2].map(|()| rng.usize(..=seq.len()));
            let (start, end) = (a.min(b), a.max(b));
            let reached = statistic(&seq.summary(start..end));
            for ticket in [reached.next_down().max(0.0), reached, reached.next_up()] {
                let holds = |summary: &M::Summary| statistic(summary) > ticket;
                let holds_of = |ranks| holds(&seq.summary(ranks));
                let agrees = match seq.search(start, holds) {
                    Some(rank) => {
                        !holds_of(start..rank) && holds_of(start..rank + 1) && !is_zero(rank)
                    }
                    None => !holds_of(start..seq.len()),
                };
                assert!(agrees, "seed {seed}: over {ticket} from {start}");
                let agrees = match seq.search_back(end, holds) {
                    Some(rank) => !holds_of(rank + 1..end) && holds_of(rank..end) && !is_zero(rank),
                    None => !holds_of(0..end),
                };
                assert!(agrees, "seed {seed}: over {ticket} back from {end}");
            }
        }
    }
}

/// A zero becomes a missing value, which no count includes.
fn or_missing(size: f64) -> f64 {
    if size == 0.0 { f64::NAN } else { size }
}

#[test]
fn a_search_by_sum_agrees_and_never_finds_a_zero() {
    check::<_, Stats>(|size| size, Stats::sum);
    check::<_, Stats>(|size| (size * 1e17) as u64, Stats::sum);
}

#[test]
fn a_search_by_maximum_agrees() {
    check::<_, Stats>(|size| size, |stats| stats.max().unwrap_or(0.0));
}

#[test]
fn a_search_by_count_agrees_and_never_finds_a_missing_value() {
    check::<_, Variance>(or_missing, |variance| variance.count() as f64);
    check::<_, PairStats>(|size| (1.0, or_missing(size)), |pairs| pairs.count() as f64);
}

#[test]
fn a_weighted_draw_agrees_and_never_picks_a_weight_of_zero() {
    check::<_, WeightedStats>(|size| (1.0, size), WeightedStats::total_weight);
}
