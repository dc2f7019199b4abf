//! Moving quantiles.
//!
//! A stretch of rows, a few windows long, is sorted once. A window is then a set of ranks in it,
//! one bit each, and its k-th value is a short search from that of the window before.

mod position;
mod rank_set;
mod sort;

use rankfold_augment::dispatch;

use super::windows::{Extent, Windows};
use position::Position;
use rank_set::RankSet;
use sort::Ranking;

/// The length of a stretch, in windows. Stretches overlap by one, so longer ones sort fewer rows
/// twice, but take more memory.
const STRETCH: usize = 4;

/// Short windows get a stretch of at least this many rows, whose ranks still fit one word.
const LEAST_STRETCH: usize = 63;

pub(super) fn quantile(values: &[f64], windows: Windows<'_>, q: f64, out: &mut [f64]) {
    // Every level above the baseline counts bits in one instruction.
    dispatch!(_simd => in_stretches(values, windows, q, out));
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn in_stretches(values: &[f64], windows: Windows<'_>, q: f64, out: &mut [f64]) {
    let needed = windows.min_count.max(1);
    let mut edges = windows.edges();
    let (mut ranking, mut set) = (Ranking::default(), RankSet::default());
    let mut position = Position::new(q, 1);
    let mut row = 0;
    while row < out.len() {
        let first = edges.window(row);
        let usual = match windows.extent {
            Extent::Rows(window) => window,
            Extent::Span { .. } => first.len(),
        };
        let onwards = &values[first.start..];
        let len = usual.saturating_mul(STRETCH).max(LEAST_STRETCH);
        let (sorted, ranks) = ranking.rank(&onwards[..len.min(onwards.len())]);
        let mut members = set.cleared(sorted.len());

        let (mut start, mut end) = (0, 0);
        while row < out.len() {
            let window = edges.window(row);
            if window.end - first.start > ranks.len() {
                break;
            }
            while end < window.end - first.start {
                members.insert(ranks[end]);
                end += 1;
            }
            while start < window.start - first.start {
                members.remove(ranks[start]);
                start += 1;
            }
            out[row] = if members.len() < needed {
                f64::NAN
            } else {
                if position.count() != members.len() {
                    position = Position::new(q, members.len());
                }
                let rank = members.nth(position.rank());
                position.value(
                    sorted[rank],
                    #[inline(always)]
                    || sorted[members.after(rank)],
                )
            };
            row += 1;
        }
    }
}
