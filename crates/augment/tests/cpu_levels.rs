//! Every CPU level gives the same bits. The limit is global, so this is the binary's only test.

#![cfg(not(rankfold_avx2_only))]

use std::fmt::Debug;

use quickcheck::{Arbitrary, Gen};
use rankfold_augment::cpu::{self, CpuLevel};
use rankfold_augment::{Fold, Max, Min, Monoid, Side, Sum, Summaries, Tree, summary_of};

/// The answers along one history of edits, printed, which tells any two floats but NaNs apart.
fn answers<T, M: Monoid<T, Summary: Debug>>(item: fn(u64) -> T) -> Vec<String> {
    let mut source = Gen::from_size_and_seed(100, 7);
    let mut next = move || u64::from_le_bytes(Arbitrary::arbitrary(&mut source));
    let mut tree: Tree<T, Summaries<M>> = (0..5000).map(|_| item(next())).collect();
    let step = |_| {
        let [a, b] = [next(), next()].map(|bits| bits as usize % tree.len());
        tree.insert(a, item(next()));
        tree.remove(b);
        tree.push(Side::After, item(next()));
        let near = summary_of::<T, M>(tree.finger(a).cover_to(a.saturating_sub(b % 200)));
        format!("{:?} {near:?}", tree.summary(a.min(b)..a.max(b)))
    };
    (0..2000).map(step).collect()
}

fn all_kernels() -> Vec<Vec<String>> {
    fn kernels<T: num_traits::Zero + Clone + PartialOrd + Debug>(
        item: fn(u64) -> T,
    ) -> Vec<String> {
        [answers::<T, Sum>(item), answers::<T, (Min, Max)>(item)].concat()
    }
    // Mixed signs and sizes, so that any other order of addition would round differently.
    fn float(bits: u64) -> f64 {
        (bits as i64) as f64 / (1_u64 << (bits % 40)) as f64
    }
    vec![
        kernels(float),
        kernels(|bits| float(bits) as f32),
        kernels(|bits| bits),
        kernels(|bits| bits as i64),
        kernels(|bits| bits as u32),
        kernels(|bits| bits as i32),
    ]
}

#[test]
fn every_level_that_the_cpu_has_gives_the_same_bits() {
    let best = cpu::level();
    let expected = all_kernels();
    for level in [CpuLevel::Baseline, CpuLevel::Avx2]
        .into_iter()
        .filter(|&level| level < best)
    {
        cpu::set_limit(level);
        assert_eq!(cpu::level(), level);
        assert!(all_kernels() == expected, "{level} differs from {best}");
        println!("{level} agrees with {best}");
    }
}
