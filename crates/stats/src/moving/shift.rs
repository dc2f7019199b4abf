//! Centred and closed windows of rows, from the kernels for windows that end at their row.
//!
//! Such a window is the trailing window of a nearby row. Where that row lies past the end, a copy
//! of the last rows is padded with missing values.

use std::ops::Range;

use super::bounds::{Bounds, Reach};
use super::windows::Windows;

/// Up to this many rows beyond a few windows, one copy of all costs less than three calls.
const FEW_ROWS: usize = 1024;

/// Answers any `windows` with a `kernel` that knows only their extent.
#[track_caller]
pub(super) fn shifted<const C: usize>(
    columns: [&[f64]; C],
    windows: Windows<'_>,
    out: &mut [f64],
    kernel: impl Fn([&[f64]; C], Windows<'_>, &mut [f64]),
) {
    windows.check_lengths(columns[0].len(), out.len());
    match windows.bounds(out.len()) {
        Bounds::Rows(reach) if !windows.is_extent() => {
            let trailing = Windows::rows(reach.len().max(1)).min_count(windows.min_count);
            let kernel = |columns: [&[f64]; C], out: &mut [f64]| kernel(columns, trailing, out);
            from_trailing(columns, reach, out, &kernel);
        }
        _ => kernel(columns, windows, out),
    }
}

type Trailing<'a, const C: usize> = &'a dyn Fn([&[f64]; C], &mut [f64]);

fn from_trailing<const C: usize>(
    columns: [&[f64]; C],
    reach: Reach,
    out: &mut [f64],
    kernel: Trailing<'_, C>,
) {
    let rows = out.len();
    if reach.onwards == 0 {
        let mut of_nothing = [0.0];
        kernel([&[f64::NAN]; C], &mut of_nothing);
        let (empty, rest) = out.split_at_mut(if reach.before == 0 { rows } else { 1 });
        empty.fill(of_nothing[0]);
        return kernel(columns.map(|column| &column[..rest.len()]), rest);
    }
    let lead = reach.onwards - 1;
    if lead == 0 {
        return kernel(columns, out);
    }
    let from_copy = |wanted: Range<usize>, out: &mut [f64]| {
        let (start, end) = (reach.window(wanted.start).start, wanted.end + lead);
        let copies = columns.map(|column| {
            let mut copy = Vec::with_capacity(end - start);
            copy.extend(&column[start..end.min(rows)]);
            copy.resize(end - start, f64::NAN);
            copy
        });
        let mut results = vec![0.0; end - start];
        kernel(copies.each_ref().map(Vec::as_slice), &mut results);
        out[wanted.clone()].copy_from_slice(&results[results.len() - wanted.len()..]);
    };
    if rows.saturating_sub(FEW_ROWS) / 4 < reach.len() {
        return from_copy(0..rows, out);
    }
    // Without the first rows, each result lands in its place. The windows that lack them are redone.
    kernel(
        columns.map(|column| &column[lead..]),
        &mut out[..rows - lead],
    );
    from_copy(0..reach.before + lead, out);
    from_copy(rows - lead..rows, out);
}
