//! Moving quantiles and ranks.
//!
//! A stretch of rows, a few windows long, is sorted once. A window is then a set of ranks in it,
//! one bit each, and its k-th value is a short search from that of the window before.

mod rank;
mod rank_set;
mod sort;

pub use rank::rank;

use rankfold_augment::dispatch;

use super::bounds::Extent;
use super::windows::Windows;
use crate::numeric::Position;
use rank_set::{Members, RankSet};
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
    let min_count = windows.min_count.clamp(1, values.len() + 1);
    let mut extent = windows.extent;
    let (mut ranking, mut set) = (Ranking::default(), RankSet::default());
    let mut reader = Reader {
        q,
        min_count,
        position: Position::new(q, min_count),
    };
    let mut row = 0;
    while row < out.len() {
        let first = extent.window(row);
        let usual = match extent {
            Extent::Rows(window) => window,
            Extent::Span(_) => first.len(),
        };
        let onwards = &values[first.start..];
        let len = usual.saturating_mul(STRETCH).max(LEAST_STRETCH);
        let (sorted, ranks) = ranking.rank(&onwards[..len.min(onwards.len())]);
        let mut members = set.cleared(sorted.len());

        let (mut start, mut end) = (0, 0);
        while row < out.len() {
            let window = extent.window(row);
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
            out[row] = reader.read(&mut members, sorted);
            row += 1;

            if matches!(extent, Extent::Rows(rows) if rows == window.len()) {
                // From here to the end of the stretch, one row enters and one leaves.
                let steps = ranks[end..].iter().zip(&ranks[start..]);
                for ((&entering, &leaving), out) in steps.zip(&mut out[row..]) {
                    members.insert(entering);
                    members.remove(leaving);
                    *out = reader.read(&mut members, sorted);
                }
                row += ranks.len() - end;
                break;
            }
        }
    }
}

/// Reads the quantile of one window after another.
struct Reader {
    q: f64,
    min_count: usize,
    /// Its count is never below `min_count`.
    position: Position,
}

impl Reader {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self, members: &mut Members<'_>, sorted: &[f64]) -> f64 {
        if members.len() != self.position.count() {
            if members.len() < self.min_count {
                return f64::NAN;
            }
            self.position = Position::new(self.q, members.len());
        }
        let rank = members.nth(self.position.rank());
        self.position.value(
            sorted[rank],
            #[inline(always)]
            || sorted[members.after(rank)],
        )
    }
}
