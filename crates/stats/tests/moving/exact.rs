//! The accuracy promise, window by window.

use std::ops::Range;

use fastrand::Rng;
use rankfold_stats::moving;

use crate::common::data::{KINDS, Kind, noise};
use crate::common::exact::{Exact, exact};
use crate::common::promise::Judge;
use crate::common::truth::{PairTruth, Truth};
use crate::support::{STATISTICS, Shape, results};

/// The truth of one window after another. Exact sums can give back what leaves.
struct Sliding<'a> {
    values: &'a [f64],
    held: Range<usize>,
    truth: Truth,
}

impl<'a> Sliding<'a> {
    fn new(values: &'a [f64]) -> Self {
        let (held, truth) = (0..0, Truth::default());
        Self {
            values,
            held,
            truth,
        }
    }

    fn move_to(&mut self, window: Range<usize>) -> &Truth {
        let entering = Truth::of(&self.values[self.held.end..window.end]);
        let leaving = Truth::of(&self.values[self.held.start..window.start]);
        let truth = &mut self.truth;
        for k in 0..4 {
            truth.powers[k] = &truth.powers[k] + &entering.powers[k] - &leaving.powers[k];
        }
        truth.sum_of_sizes = &truth.sum_of_sizes + entering.sum_of_sizes - leaving.sum_of_sizes;
        truth.count = truth.count + entering.count - leaving.count;
        let present = self.values[window.clone()]
            .iter()
            .copied()
            .filter(|x| !x.is_nan());
        truth.min = present.clone().min_by(f64::total_cmp);
        truth.max = present.clone().max_by(f64::total_cmp);
        truth.infinity = present.filter(|x| x.is_infinite()).reduce(|a, b| a + b);
        self.held = window;
        truth
    }
}

/// The exact statistic and its bound, or else the very result.
fn expected(name: &str, truth: &Truth) -> Result<(Exact, Exact), f64> {
    let ddof = usize::from(name.starts_with("sample"));
    let relative = |value: Exact| (value.clone(), exact(1e-13) * value);
    let unitless = |value: Exact| (value.clone(), exact(1e-12 * value.to_f64().abs().max(1.0)));
    let less = |k: f64| truth.n() - exact(k);
    let of_total = |divisor: Exact| {
        let value = &truth.powers[0] / &divisor;
        let bound = exact(2.0) * value.ulp() + exact(1e-22) * &truth.sum_of_sizes / divisor;
        (value, bound)
    };
    match (name, truth.infinity) {
        _ if truth.count <= ddof => Err(f64::NAN),
        ("min", _) => Err(truth.min.unwrap()),
        ("max", _) => Err(truth.max.unwrap()),
        ("sum" | "mean", Some(infinity)) => Err(infinity),
        (_, Some(_)) => Err(f64::NAN),
        ("sum", _) => Ok(of_total(exact(1.0))),
        ("mean", _) => Ok(of_total(truth.n())),
        _ if name.ends_with("variance") => Ok(relative(truth.variance(ddof))),
        _ if name.ends_with("std_dev") => Ok(relative(truth.variance(ddof).sqrt())),
        _ if truth.scatter().is_zero() => Err(f64::NAN),
        ("skewness", _) => Ok(unitless(truth.skewness())),
        ("sample_skewness", _) if truth.count < 3 => Err(f64::NAN),
        ("sample_skewness", _) => {
            let factor = (truth.n() * less(1.0)).sqrt() / less(2.0);
            Ok(unitless(truth.skewness() * factor))
        }
        ("sample_excess_kurtosis", _) if truth.count < 4 => Err(f64::NAN),
        ("sample_excess_kurtosis", _) => {
            let raised = less(-1.0) * truth.excess_kurtosis() + exact(6.0);
            Ok(unitless(raised * less(1.0) / (less(2.0) * less(3.0))))
        }
        _ => Ok(unitless(truth.excess_kurtosis())),
    }
}

/// Holds the window of every `step`-th row to the promise.
fn check(judge: &mut Judge, data: &str, values: &[f64], shape: &Shape, step: usize) {
    let names = [&STATISTICS[..10], &STATISTICS[15..17]].concat();
    let all: Vec<_> = (names
        .iter()
        .map(|name| results(name, values, shape.windows())))
    .collect();
    let mut sliding = Sliding::new(values);
    for row in (0..values.len()).step_by(step) {
        judge.context = format!("{data}, {shape} to row {row}");
        let truth = sliding.move_to(shape.range(row));
        for (name, results) in names.iter().zip(&all) {
            let result = Some(results[row]);
            match expected(name, truth) {
                Ok((value, bound)) => judge.near(name, result, &value, bound),
                Err(value) => judge.same(name, result, Some(value)),
            }
        }
    }
}

#[test]
fn every_window_keeps_the_promise() {
    let mut judge = Judge::default();
    for (seed, kind) in (0..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let values = kind.generate(&mut rng, 520);
        let (short, long) = (rng.usize(4..100), rng.usize(100..400));
        let (narrow, wide) = (rng.i64(1..30), rng.i64(100..300));
        let shapes = [
            (Shape::Rows(1 + seed as usize % 3), 3),
            (Shape::Rows(short), 1),
            (Shape::Rows(long), 1),
            (Shape::Rows(usize::MAX), 11),
            (Shape::uneven(&mut rng, values.len(), narrow), 3),
            (Shape::uneven(&mut rng, values.len(), wide), 3),
        ];
        for (shape, step) in shapes {
            check(&mut judge, kind.name, &values, &shape, step);
        }
    }
}

#[test]
fn long_windows_do_not_drift() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for name in [
        "offset 1e9",
        "trend",
        "decay",
        "cancelling",
        "constant stretches",
        "gaps",
    ] {
        let values = Kind::named(name).generate(&mut rng, 30_000);
        let times = (0..values.len() as i64).collect();
        for shape in [Shape::Rows(20_011), Shape::Span(times, 9_000)] {
            check(&mut judge, name, &values, &shape, 997);
        }
    }
}

/// The second round works in pieces, each of which here has values of several sizes.
#[test]
fn steep_growth_and_infinities_keep_the_promise() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(3);
    let growth = |row: i32| 3f64.powi(row % 1280 - 640) * (2.0 + rng.f64());
    let mut values = Vec::from_iter((0..1700).map(growth));
    for (row, infinity) in [
        (505, f64::INFINITY),
        (514, f64::NEG_INFINITY),
        (1023, f64::INFINITY),
    ] {
        values[row] = infinity;
    }
    for shape in [Shape::Rows(12), Shape::uneven(&mut rng, values.len(), 12)] {
        check(&mut judge, "steep growth", &values, &shape, 5);
    }
}

/// Equal terms round the same way each time, and a step puts the pivot far from the mean.
#[test]
fn steps_and_sparse_values_keep_the_promise() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(2);
    for window in [5, 48, 95, 96, 97, 140] {
        let (mut steps, len) = (Vec::new(), 400);
        while steps.len() < len {
            steps.extend(std::iter::repeat_n(noise(&mut rng), rng.usize(1..window)));
        }
        let mut sparse = steps.clone();
        (sparse.iter_mut().filter(|_| rng.u8(..10) > 0)).for_each(|x| *x = f64::NAN);
        let times = (0..steps.len() as i64).collect();
        for shape in [Shape::Rows(window), Shape::Span(times, window as i64)] {
            check(&mut judge, "steps", &steps, &shape, 2);
            check(&mut judge, "sparse", &sparse, &shape, 3);
        }
    }
}

#[test]
fn the_statistics_of_pairs_keep_the_promise() {
    let mut judge = Judge::default();
    for (seed, kind) in (100..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let x = kind.generate(&mut rng, 600);
        let other = KINDS[rng.usize(..KINDS.len())].generate(&mut rng, x.len());
        let alike = x.iter().map(|x| x * -0.3).collect();
        let shapes = [
            (Shape::Rows(rng.usize(2..20)), &other),
            (Shape::Rows(rng.usize(100..300)), &other),
            (Shape::Rows(150), &alike),
            (Shape::uneven(&mut rng, x.len(), 200), &other),
        ];
        for (shape, y) in shapes {
            let pairs: Vec<_> = x.iter().copied().zip(y.iter().copied()).collect();
            let [mut out, mut covariances, mut slopes] = [(); 3].map(|()| vec![0.0; x.len()]);
            moving::correlation(&x, y, shape.windows(), &mut out);
            moving::covariance(&x, y, shape.windows(), 1, &mut covariances);
            moving::slope(&x, y, shape.windows(), &mut slopes);
            assert!(out.iter().all(|r| r.is_nan() || r.abs() <= 1.0));
            for row in (0..x.len()).step_by(47) {
                judge.context = format!("{}, {shape} to row {row}", kind.name);
                let PairTruth { x, y, scatter } = PairTruth::of(&pairs[shape.range(row)]);
                let both = x.scatter() * y.scatter();
                let is_infinite = x.infinity.or(y.infinity).is_some();
                if is_infinite || x.count < 2 {
                    judge.same("covariance", Some(covariances[row]), Some(f64::NAN));
                } else {
                    let truth = &scatter / (x.n() * (x.n() - exact(1.0)));
                    let bound = exact(1e-13) * both.sqrt() / (x.n() * x.n());
                    judge.near("covariance", Some(covariances[row]), &truth, bound);
                }
                if is_infinite || x.scatter().is_zero() {
                    judge.same("slope", Some(slopes[row]), Some(f64::NAN));
                } else {
                    let bound = exact(1e-13) * (y.scatter() / x.scatter()).sqrt();
                    judge.near("slope", Some(slopes[row]), &(&scatter / x.scatter()), bound);
                }
                if is_infinite || both.is_zero() {
                    judge.same("correlation", Some(out[row]), Some(f64::NAN));
                } else {
                    let truth = scatter / both.sqrt();
                    judge.near("correlation", Some(out[row]), &truth, exact(1e-12));
                }
            }
        }
    }
}

#[test]
fn equal_values_have_their_own_mean_and_no_spread() {
    for value in [0.1, -354_321_098.1, 0.0, 1e-170, 1e170, 5e-324, f64::MAX] {
        for window in [1, 3, 49, 200] {
            let (values, shape) = (vec![value; 500], Shape::Rows(window));
            let of = |name| results(name, &values, shape.windows());
            assert_eq!(of("mean"), values);
            assert!(of("population_variance").iter().all(|x| x.to_bits() == 0));
        }
    }
}
