//! The moving statistics of any floats, against each window summarised afresh.

#![no_main]

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use rankfold_stats::cpu::{self, CpuLevel};
use rankfold_stats::moving::{self, Windows};
use rankfold_stats::{PairStats, Quantiles, Series, Stats};

const MOST_ROWS: usize = 700;

/// A few bytes make enough rows for a window of several chunks.
#[derive(Arbitrary, Debug)]
struct Run {
    first: f64,
    slope: i8,
    rows: u8,
    tick: u8,
}

#[derive(Arbitrary, Debug)]
struct Input {
    size: u8,
    by_time: bool,
    min_count: u8,
    q: u8,
    runs: Vec<Run>,
}

/// Equal, both undefined, or at most `bound` apart. Near overflow, rounding may decide either way.
fn assert_near(name: &str, result: f64, expected: Option<f64>, bound: impl Fn(f64) -> f64) {
    let expected = expected.unwrap_or(f64::NAN);
    let [a, b] = [result, expected].map(|x| x.clamp(f64::MIN, f64::MAX));
    let agree = (a.is_nan() && b.is_nan()) || (a - b).abs() <= bound(b.abs());
    assert!(agree, "{name} is {result:e}, not {expected:e}");
}

fn all_results(x: &[f64], y: &[f64], windows: Windows, q: f64) -> [Vec<f64>; 11] {
    let mut all = [(); 11].map(|()| vec![0.0; x.len()]);
    moving::sum(x, windows, &mut all[0]);
    moving::mean(x, windows, &mut all[1]);
    moving::min(x, windows, &mut all[2]);
    moving::max(x, windows, &mut all[3]);
    moving::variance(x, windows, 1, &mut all[4]);
    moving::std_dev(x, windows, 0, &mut all[5]);
    moving::skewness(x, windows, &mut all[6]);
    moving::excess_kurtosis(x, windows, &mut all[7]);
    moving::median(x, windows, &mut all[8]);
    moving::quantile(x, windows, q, &mut all[9]);
    moving::correlation(x, y, windows, &mut all[10]);
    all
}

fn check_window(results: [f64; 11], x: &[f64], y: &[f64], q: f64, min_count: usize) {
    let stats = Stats::from_iter(x.iter().copied());
    if stats.count() < min_count {
        return assert!(results.iter().all(|result| result.is_nan()));
    }
    let sorted = Quantiles::from_iter(x.iter().copied());
    let pairs = PairStats::from_iter(x.iter().copied().zip(y.iter().copied()));
    let slack: f64 = x
        .iter()
        .filter(|x| x.is_finite())
        .map(|x| x.abs() * 1e-22)
        .sum();
    let of_total = |size| 1e-15 * size + slack + 1e-323;
    let relative = |size| 2e-13 * size + 1e-323;
    let unitless = |size: f64| 2e-12 * size.max(1.0);
    assert_near("sum", results[0], Some(stats.sum()), of_total);
    assert_near("mean", results[1], stats.mean(), of_total);
    assert_near("min", results[2], stats.min(), |_| 0.0);
    assert_near("max", results[3], stats.max(), |_| 0.0);
    assert_near("variance", results[4], stats.sample_variance(), relative);
    assert_near(
        "deviation",
        results[5],
        stats.population_std_dev(),
        relative,
    );
    assert_near("skewness", results[6], stats.skewness(), unitless);
    assert_near("kurtosis", results[7], stats.excess_kurtosis(), unitless);
    assert_near("median", results[8], sorted.median(), |_| 5e-324);
    assert_near("quantile", results[9], sorted.quantile(q), |_| 5e-324);
    let correlation = pairs.correlation().filter(|_| pairs.count() >= min_count);
    assert_near("correlation", results[10], correlation, unitless);
}

fuzz_target!(|input: Input| {
    let (mut x, mut times) = (Vec::new(), Vec::new());
    for run in &input.runs {
        for k in (0..=run.rows).take(MOST_ROWS - x.len()) {
            x.push(run.first + f64::from(run.slope) * f64::from(k) / 10.0);
            times.push(times.last().unwrap_or(&0) + i64::from(run.tick / 32));
        }
    }
    let y: Vec<f64> = x.iter().rev().copied().collect();
    let (size, q) = (usize::from(input.size) + 1, f64::from(input.q) / 255.0);
    let min_count = usize::from(input.min_count / 8);
    let windows = match input.by_time {
        true => Windows::span(&times, size as i64),
        false => Windows::rows(size),
    };

    let [results, others @ ..] =
        [CpuLevel::Baseline, CpuLevel::Avx2, CpuLevel::Avx512].map(|level| {
            cpu::set_limit(level);
            all_results(&x, &y, windows.min_count(min_count), q)
        });
    for other in others {
        let mut pairs = results.iter().flatten().zip(other.iter().flatten());
        assert!(pairs.all(|(a, b)| a.to_bits() == b.to_bits()));
    }
    for row in 0..x.len() {
        let after = |limit: i64| times.partition_point(|&time| time <= limit);
        let held = match input.by_time {
            true => after(times[row] - size as i64)..after(times[row]),
            false => (row + 1).saturating_sub(size)..row + 1,
        };
        let results = results.each_ref().map(|column| column[row]);
        check_window(results, &x[held.clone()], &y[held], q, min_count);
    }
    for (stats, held) in Series::from_iter(x.clone())
        .rolling(size)
        .zip(x.windows(size))
    {
        let deviation = stats.population_std_dev().unwrap_or(f64::NAN);
        let afresh = Stats::from_iter(held.iter().copied()).population_std_dev();
        assert_near("rolling", deviation, afresh, |size| 2e-13 * size + 1e-323);
    }
});
