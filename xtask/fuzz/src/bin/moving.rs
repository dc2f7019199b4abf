//! A moving maximum is the largest value of its window.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rankfold_stats::Series;

fuzz_target!(|input: (u8, Vec<i16>)| {
    let (width, values) = (usize::from(input.0) + 1, input.1);
    let series: Series = values.iter().copied().map(f64::from).collect();
    for (stats, window) in series.rolling(width).zip(values.windows(width)) {
        assert_eq!(stats.max(), window.iter().max().copied().map(f64::from));
    }
});
