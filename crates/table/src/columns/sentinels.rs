//! Suspects values of standing for missing ones, by how they behave: one value that recurs, far
//! from all that the column measures. They are kept: only the user knows.

use crate::note::NoteKind;

/// A column may have several at each end, for "not measured", "below the limit" and so on.
const MOST_AT_AN_END: usize = 3;
/// More different values than this are not counted.
const MOST_LEVELS: usize = 25;

/// The least `size` above `low` and the greatest below `high`; infinite if there is none.
fn extremes(values: &[f64], (low, high): (f64, f64), size: impl Fn(f64) -> f64) -> (f64, f64) {
    const LANES: usize = 8;
    // Independent lanes and plain comparisons let this run on vectors.
    let (mut least, mut most) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
    let mut take = |chunk: &[f64]| {
        for ((&x, least), most) in chunk.iter().zip(&mut least).zip(&mut most) {
            let x = size(x);
            *least = if (x < *least) & (x > low) { x } else { *least };
            *most = if (x > *most) & (x < high) { x } else { *most };
        }
    };
    let (chunks, rest) = values.as_chunks::<LANES>();
    chunks.iter().for_each(|chunk| take(chunk));
    take(rest);
    (
        least.into_iter().fold(f64::INFINITY, f64::min),
        most.into_iter().fold(f64::NEG_INFINITY, f64::max),
    )
}

fn count(values: &[f64], value: f64) -> usize {
    values.iter().filter(|&&other| other == value).count()
}

/// Whether `value` was chosen and not measured: nines, one digit over and over, or the limit of a
/// type. Such a value need not recur.
fn is_contrived(value: f64) -> bool {
    let (size, text) = (value.abs(), value.abs().to_string().replace('.', ""));
    let is_all = |digit| text.bytes().all(|other| other == digit);
    let is_limit =
        |size: f64| size >= 32768.0 && size.fract() == 0.0 && (size as u128).is_power_of_two();
    // 9.99 is a price.
    (value <= -9.9 || value >= 99.0) && (is_all(b'9') || text.starts_with("999") && text.len() < 6)
        || size > 999.0 && (is_all(text.as_bytes()[0]) || text.len() == 4 && text.ends_with("999"))
        || is_limit(size)
        || is_limit(size + 1.0)
        || size >= 1e20
}

/// Whether `value` stands apart from the rest of `values`, which reach from `low` to `high`.
fn stands_apart(values: &[f64], value: f64, (low, high): (f64, f64)) -> bool {
    let (gap, spread) = ((low - value).max(value - high), high - low);
    // Few measurements go below zero by nature, and many go far above.
    let is_alone_negative = value < 0.0 && low >= 0.0;
    let is_switch = (low, high) == (0.0, 0.0) && value > 0.0;
    let is_far_enough = match value < 0.0 {
        true => is_alone_negative || gap > (spread / 4.0).max(-value / 10.0),
        false => value > high && gap > spread.max(value / 2.0),
    };
    if is_far_enough && !is_switch && is_contrived(value) {
        return true;
    }
    if gap <= 3.0 * spread && !is_alone_negative {
        return false;
    }
    let mut levels = Vec::new();
    for x in values.iter().filter(|x| (low..=high).contains(x)) {
        if levels.len() == MOST_LEVELS {
            break;
        } else if !levels.contains(&x) {
            levels.push(x);
        }
    }
    let (levels, rows) = (levels.len(), count(values, value));
    if value == 0.0 {
        // Nothing is what many things measure, so zero has to be rare, and out of all proportion.
        return rows > 1 && rows * 4 < values.len() && levels >= 8 && gap > 10.0 * spread;
    }
    // The fewer levels there are, the less they show of how far the column reaches.
    let least_gap = match levels {
        0 | 1 => f64::INFINITY,
        2 => 20.0 * spread,
        3 | 4 => 2.0 * spread,
        _ => spread * (2.0 / (levels - 1) as f64),
    };
    rows > 1 && gap > least_gap
}

/// Those of `outside` that stand apart from the `rest`, if the others are strays: each alone,
/// far from the rest, and much rarer. A spike must not hide a sentinel.
fn apart_from(values: &[f64], outside: Vec<f64>, rest: (f64, f64)) -> Option<Vec<f64>> {
    let (apart, strays): (Vec<_>, Vec<_>) =
        (outside.into_iter()).partition(|&value| stands_apart(values, value, rest));
    let is_far = |value: f64| (rest.0 - value).max(value - rest.1) > 3.0 * (rest.1 - rest.0);
    let is_stray = |&value: &f64| is_far(value) && count(values, value) == 1;
    let outnumbers = |&value: &f64| strays.is_empty() || count(values, value) > strays.len() + 1;
    (strays.iter().all(is_stray) && apart.iter().all(outnumbers)).then_some(apart)
}

/// The most values at the two ends that stand apart from those between them.
fn at_the_ends(values: &[f64]) -> Vec<f64> {
    let (mut lows, mut highs) = (Vec::new(), Vec::new());
    let mut bounds = (f64::NEG_INFINITY, f64::INFINITY);
    for _ in 0..=MOST_AT_AN_END {
        bounds = extremes(values, bounds, |x| x);
        lows.push(bounds.0);
        highs.push(bounds.1);
    }
    let ends = || 0..=MOST_AT_AN_END;
    let cuts = ends().flat_map(|below| ends().map(move |above| (below, above)));
    let outside = cuts.filter_map(|(below, above)| {
        let (rest, outside) = (
            (lows[below], highs[above]),
            [&lows[..below], &highs[..above]].concat(),
        );
        (rest.0 <= rest.1).then(|| apart_from(values, outside, rest))?
    });
    match outside.max_by_key(Vec::len).unwrap_or_default() {
        // A sensor that never worked leaves nothing to compare with.
        _ if lows[0] == highs[0] && lows[0] <= -99.0 && is_contrived(lows[0]) => vec![lows[0]],
        outside => outside,
    }
}

/// A recurring value such as -9.99e-29, which lies among the others but far from their sizes.
fn tiny(values: &[f64]) -> Option<f64> {
    /// Rounding leaves sizes of 1e-16 where zero is meant.
    const FAR: f64 = 1e18;
    let (least, most) = extremes(values, (0.0, f64::INFINITY), f64::abs);
    (most / least > FAR).then_some(())?;
    let (next, _) = extremes(values, (least, f64::INFINITY), f64::abs);
    let value = [-least, least]
        .into_iter()
        .find(|&value| count(values, value) > 1);
    value.filter(|_| next / least > FAR.max(most / next) && next < most)
}

pub fn suspects(values: &[f64]) -> impl Iterator<Item = NoteKind> {
    let mut suspects = at_the_ends(values);
    suspects.extend(tiny(values).filter(|value| !suspects.contains(value)));
    let suspects = suspects.into_iter();
    suspects.map(|value| NoteKind::Sentinel(value, count(values, value)))
}
