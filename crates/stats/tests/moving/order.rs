//! Medians and quantiles, against a set that is edited row by row.

use fastrand::Rng;
use rankfold_stats::{Quantiles, moving};

use crate::common::data::{KINDS, noise};
use crate::support::Shape;

fn check(data: &str, values: &[f64], shape: &Shape, qs: &[f64]) {
    let of = |&q| {
        let mut out = vec![0.0; values.len()];
        moving::quantile(values, shape.windows(), q, &mut out);
        out
    };
    let all: Vec<_> = qs.iter().map(of).collect();
    let (mut set, mut held) = (Quantiles::new(), 0..0);
    for row in 0..values.len() {
        let window = shape.range(row);
        set.extend(values[held.end..window.end].iter().copied());
        for &x in &values[held.start..window.start] {
            assert!(set.remove(x));
        }
        held = window;
        for (&q, results) in qs.iter().zip(&all) {
            let (result, expected) = (results[row], set.quantile(q).unwrap_or(f64::NAN));
            assert!(
                result == expected || (result.is_nan() && expected.is_nan()),
                "{data}, {shape} to row {row}: quantile {q} is {result:e}, not {expected:e}"
            );
        }
    }
}

#[test]
fn every_window_has_the_quantiles_of_its_values() {
    for (seed, kind) in (0..).zip(KINDS) {
        let mut rng = Rng::with_seed(seed);
        let values = kind.generate(&mut rng, 1200);
        let shapes = [
            Shape::Rows(rng.usize(1..5)),
            Shape::Rows(11),
            Shape::Rows(rng.usize(130..300)),
            Shape::Rows(usize::MAX),
            Shape::uneven(&mut rng, values.len(), 8),
            Shape::uneven(&mut rng, values.len(), 200),
        ];
        for shape in shapes {
            check(
                kind.name,
                &values,
                &shape,
                &[0.5, 0.0, 1.0, 0.1, 0.7, 1e-310],
            );
        }
    }
}

/// The two middle values have nearly all others of the stretch between them.
#[test]
fn a_median_crosses_a_wide_gap() {
    let swing = |row: i32| f64::from(if row % 2 == 0 { row } else { -row });
    let values: Vec<f64> = (0..20_000).map(swing).collect();
    for window in [4000, 4001] {
        check("a growing swing", &values, &Shape::Rows(window), &[0.5]);
    }
}

#[test]
fn values_that_differ_only_in_their_last_bits_are_told_apart() {
    let mut rng = Rng::with_seed(3);
    let clustered = |_| [1e15, 1e15, 1e9, -1e300][rng.usize(..4)] + noise(&mut rng);
    let values: Vec<f64> = (0..6000).map(clustered).collect();
    for window in [9, 1000] {
        check("clusters", &values, &Shape::Rows(window), &[0.4, 0.75]);
    }
}
