//! The moving statistics of any floats, against each window summarised afresh.

#![no_main]

use std::ops::Range;

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use rankfold_stats::cpu::{self, CpuLevel};
use rankfold_stats::moving::{self, Closed, Windows};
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
    is_centred: bool,
    has_left_end: bool,
    has_right_end: bool,
    min_count: u8,
    q: u8,
    runs: Vec<Run>,
}

impl Input {
    fn size(&self) -> i64 {
        i64::from(self.size) + 1
    }

    fn windows<'a>(&self, times: &'a [i64]) -> Windows<'a> {
        let windows = match self.by_time {
            true => Windows::span(times, self.size()),
            false => Windows::rows(self.size() as usize),
        };
        let windows = windows.closed(match (self.has_left_end, self.has_right_end) {
            (false, true) => Closed::Right,
            (true, false) => Closed::Left,
            (true, true) => Closed::Both,
            (false, false) => Closed::Neither,
        });
        if self.is_centred {
            windows.centred()
        } else {
            windows
        }
    }

    /// The window of `row` by its definition. Distances are doubled, so that half a width is whole.
    fn held(&self, times: &[i64], row: usize) -> Range<usize> {
        let right = match (self.is_centred, self.by_time) {
            (false, _) => 0,
            (true, true) => self.size(),
            (true, false) => (self.size() - 1) / 2 * 2,
        };
        let before = |limit: i64| times.partition_point(|time| 2 * (time - times[row]) < limit);
        let start = before(right - 2 * self.size() + i64::from(!self.has_left_end));
        start..before(right + i64::from(self.has_right_end))
    }
}

/// Equal, both undefined, or at most `bound` apart. Near overflow, rounding may decide either way.
fn assert_near(name: &str, result: f64, expected: Option<f64>, bound: impl Fn(f64) -> f64) {
    let expected = expected.unwrap_or(f64::NAN);
    let [a, b] = [result, expected].map(|x| x.clamp(f64::MIN, f64::MAX));
    let agree = (a.is_nan() && b.is_nan()) || (a - b).abs() <= bound(b.abs());
    assert!(agree, "{name} is {result:e}, not {expected:e}");
}

fn all_results(x: &[f64], y: &[f64], windows: Windows, q: f64) -> [Vec<f64>; 19] {
    let mut all = [(); 19].map(|()| vec![0.0; x.len()]);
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
    moving::covariance(x, y, windows, 1, &mut all[11]);
    moving::slope(x, y, windows, &mut all[12]);
    moving::sample_skewness(x, windows, &mut all[13]);
    moving::sample_excess_kurtosis(x, windows, &mut all[14]);
    moving::rank(x, windows, &mut all[15]);
    moving::argmin(x, windows, &mut all[16]);
    moving::argmax(x, windows, &mut all[17]);
    moving::count(x, windows, &mut all[18]);
    all
}

fn check_window(results: &[f64], x: &[f64], y: &[f64], q: f64, min_count: usize) {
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

    let n = stats.count() as f64;
    let skewness = stats.skewness().filter(|_| n > 2.0);
    let corrected = skewness.map(|g| g * (n * (n - 1.0)).sqrt() / (n - 2.0));
    assert_near("sample skewness", results[13], corrected, unitless);
    let kurtosis = stats.excess_kurtosis().filter(|_| n > 3.0);
    let corrected = kurtosis.map(|g| ((n + 1.0) * g + 6.0) * (n - 1.0) / ((n - 2.0) * (n - 3.0)));
    assert_near("sample kurtosis", results[14], corrected, unitless);

    let pairs = if pairs.count() < min_count {
        PairStats::new()
    } else {
        pairs
    };
    let deviation = |side: &[f64], other: &[f64]| {
        let paired = side.iter().zip(other).filter(|(_, other)| !other.is_nan());
        let deviation = Stats::from_iter(paired.map(|(&value, _)| value)).population_std_dev();
        // One that underflows to 0 would make a bound of NaN.
        deviation.unwrap_or(0.0) + 5e-324
    };
    let (of_x, of_y) = (deviation(x, y), deviation(y, x));
    assert_near("correlation", results[10], pairs.correlation(), unitless);
    let covariance = pairs.sample_covariance();
    assert_near("covariance", results[11], covariance, |_| {
        relative(of_x * of_y)
    });
    assert_near("slope", results[12], pairs.slope(), |size| {
        relative(size.max(of_y / of_x))
    });
}

/// The rank, the places of the extremes and the count, by loops over the rows that are `held`.
fn check_places(results: &[f64], x: &[f64], row: usize, held: Range<usize>, min_count: usize) {
    let present = Vec::from_iter(held.clone().filter(|&other| !x[other].is_nan()));
    let count = (held.len() >= min_count).then_some(present.len() as f64);
    assert_near("count", results[3], count, |_| 0.0);

    let present = if present.len() < min_count {
        &[][..]
    } else {
        &present
    };
    let order = |a: &&usize, b: &&usize| x[**a].partial_cmp(&x[**b]).unwrap();
    let rank = (!x[row].is_nan() && !present.is_empty()).then(|| {
        let others = present.iter().filter(|&&other| other != row);
        let wins: i32 = others
            .clone()
            .map(|other| order(&&row, &other) as i32)
            .sum();
        f64::from(wins) / others.count().max(1) as f64
    });
    assert_near("rank", results[0], rank, |_| 5e-16);
    for (name, result, sign) in [("argmin", results[1], -1.0), ("argmax", results[2], 1.0)] {
        let merit = |other: &usize| (x[*other] * sign).max(f64::NEG_INFINITY);
        let best = (held.clone()).max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap());
        let best = best.filter(|_| !present.is_empty());
        assert_near(
            name,
            result,
            best.map(|best| row as f64 - best as f64),
            |_| 0.0,
        );
    }
}

fuzz_target!(|input: Input| {
    let (mut x, mut times) = (Vec::new(), Vec::new());
    for run in &input.runs {
        for k in (0..=run.rows).take(MOST_ROWS - x.len()) {
            x.push(run.first + f64::from(run.slope) * f64::from(k) / 10.0);
            let step = if input.by_time { run.tick / 32 } else { 1 };
            times.push(times.last().unwrap_or(&0) + i64::from(step));
        }
    }
    let y: Vec<f64> = x.iter().rev().copied().collect();
    let (size, q) = (usize::from(input.size) + 1, f64::from(input.q) / 255.0);
    let min_count = usize::from(input.min_count / 8);
    let windows = input.windows(&times);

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
        let held = input.held(&times, row);
        let results = results.each_ref().map(|column| column[row]);
        let (summed, placed) = results.split_at(15);
        check_places(placed, &x, row, held.clone(), min_count);
        check_window(summed, &x[held.clone()], &y[held], q, min_count);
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
