//! Searching by summary.
//!
//! A scan passes whatever leaves the predicate false. It brackets the items otherwise than a range's
//! summary does, so where `combine` rounds, its result is only a guess, which is then checked against
//! the summaries themselves.

use rankfold_core::Probe;

use crate::in_order::attach;
use crate::{Monoid, NodeAlloc, Side, Summaries, Tree};

/// Goes `towards` one side from the gap before `rank`. Returns the number of items that leave `holds`
/// false and their summary, if there is one more that makes it true.
#[inline]
#[track_caller]
pub(crate) fn pass<T, M: Monoid<T>, A: NodeAlloc>(
    tree: &Tree<T, Summaries<M>, A>,
    rank: usize,
    towards: Side,
    holds: impl FnMut(&M::Summary) -> bool,
) -> Option<(usize, M::Summary)> {
    let passed = M::identity();
    let mut scan = Scan::<T, M, _> {
        passed,
        towards,
        holds,
    };
    let found = tree.scan(rank, towards, &mut scan);
    let (guess, most) = match towards {
        Side::Before => (found.map(|found| rank - 1 - found), rank),
        Side::After => (found.map(|found| found - rank), tree.len() - rank),
    };
    let Scan { passed, holds, .. } = scan;
    if M::is_exact() {
        // Rust leaks a return value if a drop panics on the way out.
        drop(holds);
        return Some((guess?, passed));
    }
    drop(passed);
    let summary_of = |count: usize| {
        crate::summary_of::<T, M>(tree.cover(match towards {
            Side::Before => rank - count..rank,
            Side::After => rank..rank + count,
        }))
    };
    settle(guess.unwrap_or(most), most, summary_of, holds)
}

/// Finds a count whose summary does not hold, or which is 0, and whose successor's does. A right
/// `guess` takes two summaries, and one that is off by d takes O(log d).
#[inline]
fn settle<V>(
    guess: usize,
    most: usize,
    summary_of: impl Fn(usize) -> V,
    mut holds: impl FnMut(&V) -> bool,
) -> Option<(usize, V)> {
    // The greatest count known to be too small, and the least known to be enough.
    let (mut short, mut enough): (Option<(usize, V)>, Option<usize>) = (None, None);
    let (mut count, mut step) = (guess, 1usize);
    loop {
        let summary = summary_of(count);
        if count > 0 && holds(&summary) {
            enough = Some(count);
        } else {
            short = Some((count, summary));
        }
        count = match (short.as_ref().map(|(count, _)| *count), enough) {
            (Some(short), Some(enough)) if short + 1 == enough => break,
            (Some(short), Some(enough)) => short.midpoint(enough),
            (Some(short), None) if short == most => return None,
            (Some(short), None) => short.saturating_add(step).min(most),
            (None, _) => count.saturating_sub(step),
        };
        step = step.saturating_mul(2);
    }
    drop(holds);
    short
}

struct Scan<T, M: Monoid<T>, F> {
    /// The summary of what the scan has passed.
    passed: M::Summary,
    towards: Side,
    holds: F,
}

impl<T, M: Monoid<T>, F: FnMut(&M::Summary) -> bool> Probe<T, M::Summary> for Scan<T, M, F> {
    #[inline]
    fn stops_at(&mut self, item: &T) -> bool {
        self.stops_within(&M::lift(item))
    }

    #[inline]
    fn stops_within(&mut self, summary: &M::Summary) -> bool {
        let with_it = attach::<T, M>(&self.passed, self.towards, summary);
        let stops = (self.holds)(&with_it);
        if !stops {
            self.passed = with_it;
        }
        stops
    }
}
