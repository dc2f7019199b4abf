//! `Quantiles` against a sorted `Vec` and exact arithmetic.

use crate::common::data::KINDS;
use crate::common::exact::exact;
use crate::common::promise::Judge;
use fastrand::Rng;
use rankfold_stats::Quantiles;

fn check(judge: &mut Judge, quantiles: &Quantiles, values: &[f64], q: f64) {
    let mut sorted: Vec<f64> = values.iter().copied().filter(|x| !x.is_nan()).collect();
    sorted.sort_by(f64::total_cmp);
    let counts = (quantiles.count(), quantiles.missing());
    assert_eq!(counts, (sorted.len(), values.len() - sorted.len()));
    let Some(last) = sorted.len().checked_sub(1) else {
        return judge.same("quantile", quantiles.quantile(q), None);
    };
    let position = exact(q) * exact(last as f64);
    let rank = (0..=last)
        .rfind(|&rank| exact(rank as f64) <= position)
        .unwrap();
    let (below, above) = (sorted[rank], sorted[last.min(rank + 1)]);
    if below.is_finite() && above.is_finite() {
        let truth = exact(below) + (position - exact(rank as f64)) * (exact(above) - exact(below));
        let bound = exact(1e-13) * truth.abs();
        judge.near("quantile", quantiles.quantile(q), &truth, bound);
    }
}

#[test]
fn quantiles_of_a_sliding_window_keep_the_promise() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for kind in KINDS {
        let values = kind.generate(&mut rng, 400);
        for window in [1, 2, 11, 101] {
            let mut quantiles: Quantiles = values[..window - 1].iter().copied().collect();
            for (start, held) in values.windows(window).enumerate() {
                quantiles.insert(held[window - 1]);
                let special = [0.0, 0.1, 0.5, 0.7, 1.0, 1e-320, 1f64.next_down()];
                let q = special.get(start % 10).copied().unwrap_or(rng.f64());
                judge.context = format!("{}, {q} of {window} from {start}", kind.name);
                check(&mut judge, &quantiles, held, q);
                assert!(quantiles.remove(held[0]));
            }
        }
    }
}

#[test]
fn removing_what_is_absent_changes_nothing() {
    let mut quantiles = Quantiles::from_iter([1.0, -0.0]);
    assert!(!quantiles.remove(0.5) && !quantiles.remove(2.0) && !quantiles.remove(f64::NAN));
    assert!(quantiles.remove(0.0));
    assert_eq!(quantiles.median(), Some(1.0));
}

#[test]
fn an_infinity_reaches_only_the_quantiles_beside_it() {
    let infinity = f64::INFINITY;
    let mut quantiles = Quantiles::from_iter([-infinity, 1.0, infinity]);
    let at = [0.0, 0.25, 0.5, 0.75, 1.0].map(|q| quantiles.quantile(q).unwrap());
    assert_eq!(at, [-infinity, -infinity, 1.0, infinity, infinity]);
    quantiles.remove(1.0);
    assert!(quantiles.median().unwrap().is_nan());

    let mut eleven = Quantiles::from_iter([1.0, 2.0]);
    eleven.extend([infinity; 9]);
    assert_eq!(eleven.quantile(0.1), Some(2.0));
}

#[test]
fn a_quantile_outside_zero_to_one_panics_even_without_values() {
    for q in [-0.1, 1.1, f64::NAN] {
        let panic = std::panic::catch_unwind(|| Quantiles::new().quantile(q)).unwrap_err();
        let expected = format!("quantile {q} is outside 0..=1");
        assert_eq!(panic.downcast_ref::<String>(), Some(&expected));
    }
}
