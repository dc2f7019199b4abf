//! The CPU level changes speed and never a result. The limit is process-wide, hence a file apart.

#![cfg(not(rankfold_avx2_only))]

mod common;

use std::fmt::Debug;

use common::data::{KINDS, Kind};
use common::{edited, random_range};
use fastrand::Rng;
use rankfold_stats::cpu::{self, CpuLevel};
use rankfold_stats::{
    Max, Monoid, PairSeries, PairStats, Seq, Stats, Sum, Variance, WeightedStats,
};

/// `Debug` prints the shortest text that gives each float back, so equal text means equal bits.
fn summaries<T: Copy, M: Monoid<T, Summary: Debug>>(items: &[T]) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let (seq, _) = edited::<T, M>(&mut rng, items);
    let summary = |_| format!("{:?}", seq.summary(random_range(&mut rng, seq.len())));
    (0..60).map(summary).collect()
}

fn results(kind: &Kind) -> Vec<String> {
    let mut rng = Rng::with_seed(2);
    let values = kind.generate(&mut rng, 2000);
    let narrow: Vec<f32> = values.iter().map(|&x| x as f32).collect();
    let integers: Vec<i64> = values.iter().map(|&x| x as i64).collect();
    let pairs: Vec<_> = values.iter().map(|&x| (x, rng.f64())).collect();
    let all = [
        vec![format!("{:?}", Stats::from_iter(values.clone()))],
        summaries::<_, Stats>(&values),
        summaries::<_, Variance>(&values),
        summaries::<_, Stats>(&narrow),
        summaries::<_, Stats>(&integers),
        summaries::<_, PairStats>(&pairs),
        summaries::<_, WeightedStats>(&pairs),
    ];
    all.concat()
}

#[test]
fn every_level_gives_the_same_bits_and_fits_a_small_stack() {
    let best = cpu::level();
    for level in [CpuLevel::Baseline, CpuLevel::Avx2, CpuLevel::Avx512] {
        cpu::set_limit(level);
        fit_a_small_stack();
    }
    for kind in KINDS {
        cpu::set_limit(CpuLevel::Baseline);
        let baseline = results(kind);
        for level in [CpuLevel::Avx2, CpuLevel::Avx512] {
            cpu::set_limit(level);
            assert_eq!(cpu::level(), level.min(best));
            for (result, expected) in results(kind).iter().zip(&baseline) {
                assert_eq!(result, expected, "{} at {level}", kind.name);
            }
        }
    }
}

/// Unoptimised, kernels that are inlined by force would make huge frames.
fn fit_a_small_stack() {
    let small = std::thread::Builder::new().stack_size(128 << 10);
    let thread = small.spawn(|| {
        let mut seq: Seq<u64, (Sum, Max, Stats)> = (0..2000).collect();
        seq.insert(7, 5000);
        let sums: Seq<u64, Sum> = seq.iter().copied().collect();
        assert_eq!(seq.summary(5..1500).0, sums.summary(5..1500));
        let pairs: PairSeries = (0..200).map(|x| (f64::from(x), 1.0)).collect();
        assert_eq!(pairs.summary(5..150).slope(), Some(0.0));
    });
    thread.unwrap().join().unwrap();
}
