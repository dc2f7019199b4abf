//! `Curve` against a sorted `Vec` and exact arithmetic.

use crate::common::data::{KINDS, Kind};
use crate::common::exact::{Exact, exact};
use crate::common::promise::Judge;
use fastrand::Rng;
use rankfold_stats::{Curve, CurveError};

/// The exact integral, and that of the sizes of the heights at the ends of each trapezoid.
fn integrate(points: &[(f64, f64)], a: f64, b: f64) -> (Exact, Exact) {
    let (mut area, mut size) = (Exact::default(), Exact::default());
    for &[(x0, y0), (x1, y1)] in points.array_windows() {
        let (from, to) = (x0.max(a), x1.min(b));
        if from < to {
            let [first, second] = [from, to]
                .map(|x| exact(y0) * (exact(x1) - exact(x)) + exact(y1) * (exact(x) - exact(x0)));
            let share = (exact(to) - exact(from)) / (exact(2.0) * (exact(x1) - exact(x0)));
            size = size + (first.abs() + second.abs()) * &share;
            area = area + (first + second) * share;
        }
    }
    (area, size)
}

/// A curve through most of `points`, made by inserting and removing, and its points in order.
fn edited(rng: &mut Rng, mut points: Vec<(f64, f64)>) -> (Curve, Vec<(f64, f64)>) {
    rng.shuffle(&mut points);
    let built = points.len() / 2;
    let mut curve: Curve = points[..built].iter().copied().collect();
    let mut model: Vec<(f64, f64)> = Vec::new();
    for (index, (x, y)) in points.into_iter().enumerate() {
        let equal = model.iter().position(|point| point.0 == x);
        let replaced = equal.map(|at| model.swap_remove(at).1.to_bits());
        model.push((x, y));
        if index >= built {
            assert_eq!(curve.insert(x, y).unwrap().map(f64::to_bits), replaced);
        }
    }
    for _ in 0..model.len() / 4 {
        let (x, y) = model.swap_remove(rng.usize(..model.len()));
        assert_eq!(curve.remove(x).map(f64::to_bits), Some(y.to_bits()));
        assert_eq!(curve.remove(x), None);
    }
    assert_eq!(curve.len(), model.len());
    model.retain(|point| !point.1.is_nan());
    model.sort_by(|a, b| a.0.total_cmp(&b.0));
    (curve, model)
}

#[test]
fn integrals_keep_the_promise_after_edits() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    let x_kinds = [
        "no offset",
        "offset 1e14",
        "near 1e-200",
        "near the largest",
        "every magnitude at once",
    ];
    for x_kind in x_kinds.map(Kind::named) {
        for y_kind in KINDS
            .iter()
            .filter(|kind| kind.name != "gaps and infinities")
        {
            let [xs, ys] = [x_kind, y_kind].map(|kind| kind.generate(&mut rng, 400));
            let (curve, model) = edited(&mut rng, xs.into_iter().zip(ys).collect());
            let Some(last) = model.len().checked_sub(1) else {
                continue;
            };
            for _ in 0..12 {
                let start = rng.usize(..=last);
                let ranks = [start, start + (rng.usize(..=last - start) >> rng.u8(..8))];
                let [a, b] = ranks.map(|rank| {
                    let (x0, x1) = (model[rank].0, model[last.min(rank + 1)].0);
                    let share = [0.0, rng.f64()][rng.usize(..2)];
                    (x0 * (1.0 - share) + x1 * share).clamp(x0, x1)
                });
                let (a, b) = (a.min(b), a.max(b));
                judge.context = format!("{} over {}, {a:e} to {b:e}", y_kind.name, x_kind.name);
                let (area, size) = integrate(&model, a, b);
                judge.near("integral", curve.integral(a, b), &area, exact(1e-13) * size);
                assert_eq!(curve.integral(b, a), curve.integral(a, b).map(|area| -area));
            }
        }
    }
}

#[test]
fn a_sliver_beside_a_zero_crossing_keeps_its_digits() {
    let points = [(0.1, -0.7), (1.3, 1.4)];
    let (a, b) = (0.500_000_000_001, 0.500_000_000_002);
    let (area, size) = integrate(&points, a, b);
    let integral = Curve::from_iter(points).integral(a, b);
    Judge::default().near("integral", integral, &area, exact(1e-13) * size);
}

#[test]
fn limits_outside_the_data_give_none() {
    let curve = Curve::from_iter([(0.0, f64::NAN), (1.0, 2.0), (3.0, 2.0), (4.0, f64::NAN)]);
    assert_eq!(curve.integral(1.0, 3.0), Some(4.0));
    assert_eq!(curve.integral(3.0, 3.0), Some(0.0));
    for outside in [0.5, 3.5, -1.0, f64::INFINITY, f64::NAN] {
        assert_eq!(curve.integral(2.0, outside), None);
        assert_eq!(curve.integral(outside, 2.0), None);
        assert_eq!(curve.integral(outside, outside), None);
    }
}

#[test]
fn an_infinity_reaches_only_the_trapezoids_beside_it() {
    let mut curve: Curve = (0..100).map(|x| (f64::from(x), 1.0)).collect();
    curve.insert(50.0, f64::INFINITY).unwrap();
    assert_eq!(curve.integral(0.0, 49.0), Some(49.0));
    assert_eq!(curve.integral(51.0, 99.0), Some(48.0));
    assert_eq!(curve.integral(0.0, 49.5), Some(f64::INFINITY));
    curve.insert(70.0, f64::NEG_INFINITY).unwrap();
    assert!(curve.integral(0.0, 99.0).unwrap().is_nan());
}

#[test]
fn both_zeros_are_one_x() {
    let mut curve = Curve::from_iter([(0.0, 1.0)]);
    assert_eq!(curve.insert(-0.0, 2.0), Ok(Some(1.0)));
}

#[test]
fn a_point_without_a_finite_x_is_refused() {
    let mut curve = Curve::new();
    for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(matches!(
            curve.insert(x, 1.0),
            Err(CurveError::NonFiniteX(_))
        ));
        assert_eq!(curve.remove(x), None);
    }
    assert!(curve.is_empty());
}

#[test]
#[should_panic = "a point's x must be finite, but is NaN"]
fn collecting_a_point_without_a_finite_x_panics() {
    Curve::from_iter([(f64::NAN, 1.0)]);
}
