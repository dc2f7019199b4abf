//! `WeightedStats` against exact arithmetic.

use crate::common::data::KINDS;
use crate::common::promise::Judge;
use crate::common::truth::WeightedTruth;
use crate::common::{edited, random_range};
use fastrand::Rng;
use rankfold_stats::{WeightedSeries, WeightedStats};

type Weight = fn(&mut Rng, usize) -> f64;

const WEIGHTS: &[(&str, Weight)] = &[
    ("alike", |rng, _| rng.f64() + 0.1),
    ("mostly zero", |rng, _| {
        [0.0, -0.0, f64::NAN, 0.3][rng.usize(..4)]
    }),
    ("far apart", |rng, _| 10f64.powi(rng.i32(-45..45))),
    ("of every magnitude", |rng, _| {
        10f64.powi(rng.i32(-305..305))
    }),
    ("ever heavier", |_, rank| 2.1f64.powi(rank as i32 - 300)),
    ("near the largest", |rng, _| f64::MAX * rng.f64()),
    ("subnormal", |rng, _| f64::from_bits(rng.u64(..9))),
];

#[test]
fn ranges_and_windows_keep_the_promise_after_edits() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for kind in KINDS {
        for (weights, weight) in WEIGHTS {
            let values = kind.generate(&mut rng, 600).into_iter().enumerate();
            let pairs: Vec<_> = values
                .map(|(rank, x)| (x, weight(&mut rng, rank)))
                .collect();
            let (series, model) = edited::<_, WeightedStats>(&mut rng, &pairs);
            for _ in 0..15 {
                let range = random_range(&mut rng, model.len());
                judge.context = format!("{}, weights {weights}, {range:?}", kind.name);
                let truth = WeightedTruth::of(&model[range.clone()]);
                judge.weighted(&series.summary(range.clone()), &truth);
                judge.weighted(&model[range].iter().copied().collect(), &truth);
            }
            for (stats, window) in series.rolling(40).zip(model.windows(40)).step_by(67) {
                judge.context = format!("{}, weights {weights}, a window", kind.name);
                judge.weighted(&stats, &WeightedTruth::of(window));
            }
        }
    }
}

#[test]
fn a_light_outlier_does_not_blur_a_tiny_mean() {
    let pairs = [(1.0, 1e-20), (1e-30, 1.0), (-3e-30, 0.7)];
    Judge::default().weighted(&pairs.into_iter().collect(), &WeightedTruth::of(&pairs));
}

#[test]
fn a_negative_weight_spoils_only_the_ranges_that_hold_it() {
    for value in [5.0, f64::NAN] {
        let mut series: WeightedSeries = [(2.0, 1.0); 500].into_iter().collect();
        series.set(250, (value, -1e-9));
        let spoilt = series.summary(100..400);
        assert!(spoilt.total_weight().is_nan());
        assert!(spoilt.mean().unwrap().is_nan());
        assert!(spoilt.population_variance().unwrap().is_nan());
        assert_eq!(series.summary(251..).mean(), Some(2.0));
        series.remove(250);
        assert_eq!(series.summary(..).total_weight(), 499.0);
    }
}

#[test]
fn an_infinite_weight_gives_an_infinite_total_and_no_mean() {
    let stats = WeightedStats::from_iter([(2.0, 1.0), (3.0, f64::INFINITY), (4.0, 1.0)]);
    assert_eq!(stats.total_weight(), f64::INFINITY);
    assert!(stats.mean().unwrap().is_nan());
    assert!(stats.population_variance().unwrap().is_nan());
}
