//! `Quantiles` against a sorted `Vec` and exact arithmetic.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::common::data::KINDS;
use crate::common::exact::exact;
use crate::common::promise::Judge;
use fastrand::Rng;
use rankfold_stats::{QuantileWindow, Quantiles};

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
        let panic = panic::catch_unwind(|| Quantiles::new().quantile(q)).unwrap_err();
        let expected = format!("quantile {q} is outside 0..=1");
        assert_eq!(panic.downcast_ref::<String>(), Some(&expected));
    }
}

#[test]
fn rank_is_the_least_fraction_whose_quantile_is_the_value() {
    let mut rng = Rng::with_seed(2);
    for len in [2, 3, 10, 200] {
        let values: Vec<f64> = (0..len).map(|_| rng.i32(-40..40).into()).collect();
        let quantiles = Quantiles::from_iter(values.iter().copied());
        for &x in &values {
            let less = values.iter().filter(|other| **other < x).count();
            assert_eq!(quantiles.rank(x), Some(less as f64 / (len - 1) as f64));
        }
        for q in (0..100).map(|_| rng.f64()) {
            let x = quantiles.quantile(q).unwrap();
            let rank = quantiles.rank(x).unwrap();
            assert!(rank <= q + 1e-12 && (quantiles.quantile(rank).unwrap() - x).abs() < 1e-11);
        }
    }
}

#[test]
fn rank_is_defined_at_the_ends_of_the_floats() {
    let (most, infinity) = (f64::MAX, f64::INFINITY);
    let rank = |values: &[f64], x| Quantiles::from_iter(values.iter().copied()).rank(x);
    assert_eq!((rank(&[], 1.0), rank(&[1.0], f64::NAN)), (None, None));
    assert_eq!(
        [0.0, 1.0, 2.0].map(|x| rank(&[1.0], x).unwrap()),
        [0.0, 0.0, 1.0]
    );
    assert_eq!(rank(&[-most, most], 0.0), Some(0.5));
    assert_eq!(rank(&[0.0, 1e-323], 5e-324), Some(0.5));
    let at =
        [-infinity, -1.0, 1.0, infinity].map(|x| rank(&[-infinity, 0.0, infinity], x).unwrap());
    assert_eq!(at, [0.0, 0.5, 0.5, 1.0]);
}

#[test]
fn a_window_of_late_readings_keeps_the_promise() {
    let (mut judge, mut rng) = (Judge::default(), Rng::with_seed(3));
    for kind in KINDS {
        let (mut window, mut held) = (QuantileWindow::new(), Vec::new());
        for (now, value) in (0..).zip(kind.generate(&mut rng, 250)) {
            let (time, oldest) = (now - rng.i32(0..30), now - rng.i32(60..80));
            let value = if rng.u8(..20) == 0 { f64::NAN } else { value };
            window.insert(time, value);
            held.push((time, value));
            let evicted = held.extract_if(.., |reading| reading.0 < oldest).count();
            assert_eq!(
                (window.evict_before(&oldest), window.len()),
                (evicted, held.len())
            );
            let (values, q): (Vec<f64>, _) = (held.iter().map(|held| held.1).collect(), rng.f64());
            check(&mut judge, window.quantiles(), &values, q);
            judge.same("window", window.quantile(q), window.quantiles().quantile(q));
        }
        #[cfg(feature = "serde")]
        {
            let stored = serde_json::to_string(&window).unwrap();
            let opened: QuantileWindow<i32> = serde_json::from_str(&stored).unwrap();
            assert_eq!(format!("{opened:?}"), format!("{window:?}"));
            assert!(opened.quantiles().values().eq(window.quantiles().values()));
        }
    }
}

#[test]
fn a_key_that_panics_leaves_the_readings_and_their_values_in_step() {
    thread_local!(static FUSE: Cell<u8> = const { Cell::new(0) });

    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Time(u32);

    impl Clone for Time {
        fn clone(&self) -> Self {
            if FUSE.replace(FUSE.get().wrapping_add(1)).is_multiple_of(3) {
                panic::resume_unwind(Box::new(()));
            }
            Self(self.0)
        }
    }

    let (mut window, mut rng, mut panics) = (QuantileWindow::new(), Rng::with_seed(4), 0);
    for now in 0..3000 {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            window.insert(Time(now + rng.u32(..500)), now.into());
            window.evict_before(&Time(now.saturating_sub(500)));
        }));
        panics += usize::from(outcome.is_err());
        assert_eq!(window.quantiles().count(), window.len());
    }
    let expected: Quantiles = window.iter().map(|(_, value)| value).collect();
    assert!(panics > 0 && window.quantiles().values().eq(expected.values()));
}
