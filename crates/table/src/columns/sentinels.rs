//! Suspects values such as -9999 of standing for missing ones. They are kept: only the user knows.

use crate::note::NoteKind;

/// The customary sentinels that are not made of nines: those of loggers and well logs, the limits
/// of integers, and the fill values of gridded data.
const OTHERS: [f64; 17] = [
    -999.25,
    -6999.0,
    -7999.0,
    6999.0,
    7999.0,
    -7777.0,
    -8888.0,
    -32767.0,
    -32768.0,
    32767.0,
    65535.0,
    -2147483648.0,
    2147483647.0,
    1e20,
    -1e20,
    1e30,
    -1e30,
];
/// Fill values near the limit of a single-precision float, such as 9.96921e36.
const HUGE: std::ops::Range<f64> = 1e36..3.5e38;
/// A column may have several, for "not measured", "below the limit" and so on.
const MOST_PEELED: usize = 4;

fn has_the_looks(value: f64) -> bool {
    let text = value.abs().to_string();
    let nines = text.bytes().filter(|&byte| byte == b'9').count();
    // 9.99 is a price.
    let is_large = value <= -9.9 || value >= 99.0;
    is_large && nines + usize::from(text.contains('.')) == text.len()
        || OTHERS.contains(&value)
        || HUGE.contains(&value.abs())
}

/// The least and greatest of the values between `low` and `high`; out of order if there are none.
fn extremes(values: &[f64], (low, high): (f64, f64)) -> (f64, f64) {
    const LANES: usize = 8;
    // Independent lanes and plain comparisons let this run on vectors.
    let (mut least, mut most) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
    let mut take = |chunk: &[f64]| {
        for ((&x, least), most) in chunk.iter().zip(&mut least).zip(&mut most) {
            *least = if (x < *least) & (x > low) { x } else { *least };
            *most = if (x > *most) & (x < high) { x } else { *most };
        }
    };
    let (chunks, rest) = values.as_chunks::<LANES>();
    chunks.iter().for_each(|chunk| take(chunk));
    take(rest);
    (
        least.into_iter().fold(high, f64::min),
        most.into_iter().fold(low, f64::max),
    )
}

/// The values that look like sentinels and lie far from all others.
pub fn suspects(values: &[f64]) -> impl Iterator<Item = NoteKind> {
    let mut bounds = (f64::NEG_INFINITY, f64::INFINITY);
    let mut peeled = Vec::new();
    let (low, high) = loop {
        let (low, high) = extremes(values, bounds);
        if low > high || peeled.len() == MOST_PEELED {
            break (low, high);
        } else if has_the_looks(low) {
            bounds.0 = low;
            peeled.push(low);
        } else if has_the_looks(high) {
            bounds.1 = high;
            peeled.push(high);
        } else {
            break (low, high);
        }
    };
    // Few measurements go far below zero by nature, and many go far above.
    peeled.retain(|&value| match value < 0.0 {
        _ if low > high => value <= -99.0,
        true => low >= 0.0 || low - value > (high - low) / 4.0,
        false => value - high > (high - low).max(value / 2.0),
    });
    peeled.into_iter().map(|value| {
        let rows = values.iter().filter(|&&other| other == value).count();
        NoteKind::Sentinel(value, rows)
    })
}
