//! Windows by merging summaries, which is right for values of any magnitude.

use super::Windows;
use crate::Monoid;

/// Each window is a stored suffix of the rows before a split, merged with a running prefix of the
/// rest. When the window's start reaches the split, the split moves to its end.
pub(super) fn slide<T, M: Monoid<T>>(
    item: impl Fn(usize) -> T,
    windows: Windows<'_>,
    out: &mut [f64],
    result: impl Fn(&M::Summary) -> (usize, Option<f64>),
) {
    let (mut suffixes, mut prefix) = (Vec::new(), M::identity());
    let (mut split, mut end) = (0, 0);
    for (window, out) in windows.ranges(0..out.len()).zip(out) {
        if window.start >= split {
            (split, end, prefix) = (window.end, window.end, M::identity());
            suffixes.clear();
            let mut suffix = M::identity();
            for row in window.clone().rev() {
                suffix = M::combine(&M::lift(&item(row)), &suffix);
                suffixes.push(suffix.clone());
            }
        }
        for row in end..window.end {
            prefix = M::combine(&prefix, &M::lift(&item(row)));
        }
        end = window.end;
        let (count, result) = result(&M::combine(&suffixes[split - 1 - window.start], &prefix));
        *out = result
            .filter(|_| count >= windows.min_count)
            .unwrap_or(f64::NAN);
    }
}
