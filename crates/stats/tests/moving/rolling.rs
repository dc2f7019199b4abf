//! `rolling` on the same kernels. The suite holds its windows of floats to the promise.

use fastrand::Rng;
use num_traits::AsPrimitive;
use rankfold_stats::{Seq, Series, Stats, Variance};

use crate::common::data::KINDS;
use crate::common::exact::exact;
use crate::common::promise::Judge;
use crate::common::truth::Truth;

#[test]
fn a_window_merges_like_any_other_summary() {
    let mut judge = Judge::default();
    for (seed, kind) in (0..).zip(KINDS) {
        let values = kind.generate(&mut Rng::with_seed(seed), 600);
        let (series, truth) = (Series::from_iter(values.clone()), Truth::of(&values));
        for window in [1, 3, 20, 200] {
            judge.context = format!("{}, windows of {window}", kind.name);
            let apart = series.rolling(window).step_by(window);
            judge.stats(
                &apart.fold(Stats::new(), |all, next| all.merge(&next)),
                &truth,
            );
        }
    }
}

/// The spread does not depend on the offset, so small floats give the truth.
fn check_offset<T: AsPrimitive<f64> + TryFrom<i128>>(offset: i128) {
    let (mut judge, mut rng) = (Judge::default(), Rng::with_seed(1));
    for range in [3, 5000, 1 << 40] {
        let steps: Vec<f64> = (0..400).map(|_| rng.u64(..range) as f64).collect();
        let items = (steps.iter()).map(|&step| T::try_from(offset + step as i128).ok().unwrap());
        let (all, light): (Seq<T, Stats>, Seq<T, Variance>) =
            (items.clone().collect(), items.collect());
        for window in [2, 7, 150] {
            let windows = all.rolling(window).zip(light.rolling(window));
            for ((stats, light), steps) in
                windows.zip(steps.windows(window)).step_by(window / 7 + 1)
            {
                judge.context = format!("{window} items below {range} above {offset}");
                let truth = Truth::of(steps);
                let variance = truth.variance(0);
                for result in [stats.population_variance(), light.population_variance()] {
                    judge.near("variance", result, &variance, exact(1e-13) * &variance);
                }
                if !variance.is_zero() {
                    judge.near(
                        "skewness",
                        stats.skewness(),
                        &truth.skewness(),
                        exact(1e-12),
                    );
                    judge.near(
                        "kurtosis",
                        stats.excess_kurtosis(),
                        &truth.excess_kurtosis(),
                        exact(1e-12),
                    );
                }
            }
        }
    }
}

#[test]
fn windows_of_64_bit_integers_keep_their_spread() {
    for offset in [(1 << 53) - 2, 1_700_000_000_000_000_001, i64::MIN.into()] {
        check_offset::<i64>(offset);
    }
    check_offset::<u64>(i128::from(u64::MAX) - (1 << 40));
}
