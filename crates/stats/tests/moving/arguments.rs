//! Counts, sizes at their limits, and arguments that are refused.

use fastrand::Rng;
use rankfold_stats::moving::{self, Windows};

use crate::support::{STATISTICS, Shape, bits, results};

#[test]
fn every_window_of_every_length_holds_the_right_rows() {
    let mut rng = Rng::with_seed(1);
    for len in (0..70).chain([255, 513, 1000]) {
        let values: Vec<f64> = (0..len).map(|_| f64::from(rng.u32(..))).collect();
        let step = if len < 70 { 7 } else { 1 };
        for size in (1 + len % step..260).step_by(step) {
            for shape in [Shape::Rows(size), Shape::uneven(&mut rng, len, size as i64)] {
                let sum = |row| values[shape.range(row)].iter().sum::<f64>();
                let expected: Vec<f64> = (0..len).map(sum).collect();
                assert_eq!(
                    results("sum", &values, shape.windows()),
                    expected,
                    "{shape} in {len}"
                );
            }
        }
    }
}

#[test]
fn min_count_hides_the_windows_with_fewer_values() {
    let mut rng = Rng::with_seed(2);
    let value = |_| {
        if rng.u8(..6) == 0 {
            f64::NAN
        } else {
            rng.f64()
        }
    };
    let values: Vec<f64> = (0..300).map(value).collect();
    for shape in [Shape::Rows(8), Shape::uneven(&mut rng, values.len(), 8)] {
        let count = |row| {
            values[shape.range(row)]
                .iter()
                .filter(|x| !x.is_nan())
                .count()
        };
        for name in STATISTICS {
            let all = results(name, &values, shape.windows());
            for least in [6, 8, 9, usize::MAX] {
                let kept = |row| {
                    if count(row) < least {
                        f64::NAN
                    } else {
                        all[row]
                    }
                };
                let expected: Vec<f64> = (0..values.len()).map(kept).collect();
                let results = results(name, &values, shape.windows().min_count(least));
                assert_eq!(
                    bits(&results),
                    bits(&expected),
                    "{name}, {least} of {shape}"
                );
            }
        }
    }
}

#[test]
fn without_values_only_the_sum_is_defined() {
    for windows in [Windows::rows(2), Windows::span(&[0, 1, 1], 5)] {
        for name in STATISTICS {
            let expected = if name == "sum" { 0.0 } else { f64::NAN };
            let results = results(name, &[f64::NAN; 3], windows.min_count(0));
            assert_eq!(bits(&results), bits(&[expected; 3]), "{name}");
        }
    }
}

#[test]
fn no_rows_give_no_results() {
    for name in STATISTICS {
        assert!(results(name, &[], Windows::rows(3)).is_empty());
        assert!(results(name, &[], Windows::span(&[], 3)).is_empty());
    }
}

#[test]
fn a_variance_needs_more_values_than_ddof() {
    let (values, windows, mut out) = ([1.0, 2.0, 3.0], Windows::rows(3).min_count(1), [0.0; 3]);
    moving::variance(&values, windows, 2, &mut out);
    assert_eq!(bits(&out), bits(&[f64::NAN, f64::NAN, 2.0]));
    moving::std_dev(&values, windows, usize::MAX, &mut out);
    assert_eq!(bits(&out), bits(&[f64::NAN; 3]));
}

#[test]
fn times_may_span_all_of_i64() {
    let times = [i64::MIN, i64::MIN + 1, -1, 0, i64::MAX];
    let sums = |width| {
        results(
            "sum",
            &[1.0, 2.0, 4.0, 8.0, 16.0],
            Windows::span(&times, width),
        )
    };
    assert_eq!(sums(i64::MAX), [1.0, 3.0, 6.0, 12.0, 16.0]);
    assert_eq!(sums(2), [1.0, 3.0, 4.0, 12.0, 16.0]);
}

#[test]
fn a_bad_argument_panics_with_its_cause() {
    let refusals: [(fn(), &str); 9] = [
        (|| _ = Windows::rows(0), "at least one row"),
        (|| _ = Windows::span(&[1], 0), "must be positive, not 0"),
        (|| _ = Windows::span(&[1], -5), "must be positive, not -5"),
        (|| _ = Windows::span(&[1, 7, 3], 2), "row 2 has 3 after 7"),
        (
            || moving::mean(&[1.0], Windows::rows(1), &mut []),
            "an output of 0",
        ),
        (
            || moving::median(&[], Windows::span(&[1, 2], 1), &mut []),
            "but 2 times",
        ),
        (
            || moving::correlation(&[], &[1.0], Windows::rows(1), &mut []),
            "but 1 of y",
        ),
        (
            || moving::quantile(&[], Windows::rows(1), 1.5, &mut []),
            "1.5 is outside",
        ),
        (
            || moving::quantile(&[], Windows::rows(1), f64::NAN, &mut []),
            "NaN is outside",
        ),
    ];
    for (call, cause) in refusals {
        let panic = std::panic::catch_unwind(call).expect_err(cause);
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let message = text.or(panic.downcast_ref::<&str>().copied()).unwrap();
        assert!(message.contains(cause), "{message}");
    }
}
