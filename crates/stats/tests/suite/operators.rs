//! `push`, `+`, `sum` and `Display` of the four summaries.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

use crate::common::data::KINDS;
use crate::common::promise::Judge;
use crate::common::truth::{PairTruth, Truth, WeightedTruth};
use fastrand::Rng;
use rankfold_stats::{PairStats, Stats, Variance, WeightedStats};

/// The summary of all `items`, by each operator.
fn every_way<T: Copy, M>(items: &[T], push: fn(&mut M, T)) -> [M; 6]
where
    M: Copy + Default + FromIterator<T> + Extend<T> + Add<Output = M> + AddAssign,
    M: Sum + for<'a> Sum<&'a M>,
{
    let [mut pushed, mut extended, mut assigned] = [M::default(); 3];
    items.iter().for_each(|&item| push(&mut pushed, item));
    let mut shards = Vec::new();
    for shard in items.chunks(50) {
        extended.extend(shard.iter().copied());
        shards.push(shard.iter().copied().collect());
    }
    shards.iter().for_each(|&shard| assigned += shard);
    let added = shards.iter().fold(M::default(), |all, &shard| shard + all);
    let summed = shards.iter().sum();
    [
        pushed,
        extended,
        assigned,
        added,
        summed,
        shards.into_iter().sum(),
    ]
}

#[test]
fn every_operator_keeps_the_promise() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for kind in KINDS {
        judge.context = kind.name.into();
        let values = kind.generate(&mut rng, 420);
        let pairs: Vec<_> = values.iter().map(|&x| (x, rng.f64())).collect();
        let truths = (
            Truth::of(&values),
            PairTruth::of(&pairs),
            WeightedTruth::of(&pairs),
        );
        for stats in every_way(&values, Stats::push) {
            judge.stats(&stats, &truths.0);
        }
        for variance in every_way(&values, Variance::push) {
            judge.variance(&variance, &truths.0);
        }
        for stats in every_way(&pairs, PairStats::push) {
            judge.pairs(&stats, &truths.1);
        }
        for stats in every_way(&pairs, WeightedStats::push) {
            judge.weighted(&stats, &truths.2);
        }
    }
}

#[test]
fn a_count_beyond_32_bits_is_true_or_stops_at_the_largest_usize() {
    let mut stats = Stats::from_iter([1.0, f64::NAN, 3.0]);
    let mut pairs = PairStats::from_iter([(1.0, 2.0), (3.0, 6.0)]);
    for _ in 0..33 {
        (stats, pairs) = (stats + stats, pairs + pairs);
    }
    assert_eq!((stats.count_u64(), stats.missing_u64()), (1 << 34, 1 << 33));
    assert_eq!((pairs.count_u64(), pairs.slope()), (1 << 34, Some(2.0)));
    let clamped = usize::try_from(1u64 << 34).unwrap_or(usize::MAX);
    assert_eq!((stats.count(), pairs.count()), (clamped, clamped));
    assert!(
        stats
            .to_string()
            .starts_with("count 17179869184, missing 8589934592")
    );
}

#[test]
fn display_leaves_out_what_is_undefined_and_shortens_extreme_numbers() {
    assert_eq!(Stats::new().to_string(), "count 0");
    assert_eq!(PairStats::from_iter([(1.0, 2.0)]).to_string(), "count 1");
    assert_eq!(WeightedStats::new().to_string(), "weight 0");
    let huge = Variance::from_iter([1.5e300]);
    assert_eq!(huge.to_string(), "count 1, mean 1.5e300");
    let tiny = Variance::from_iter([1.26e-9]);
    assert_eq!(format!("{tiny:.1}"), "count 1, mean 1.3e-9");
    let infinite = Variance::from_iter([1.0, f64::INFINITY]);
    assert_eq!(infinite.to_string(), "count 2, mean inf, std dev NaN");
}
