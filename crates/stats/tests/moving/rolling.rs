//! `rolling` on the same kernels. The suite holds its windows of floats to the promise.

use fastrand::Rng;
use rankfold_stats::{Series, Stats};

use crate::common::data::KINDS;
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
