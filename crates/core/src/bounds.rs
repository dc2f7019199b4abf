//! Checking ranks, ranges and lengths, with the same verdicts as `Vec`.

use core::fmt;
use core::ops::{Bound, Range, RangeBounds};

/// The most items that a tree holds. Only zero-sized items can get there.
const MAX_LEN: usize = isize::MAX as usize;

/// A range of ranks that starts after its end, or ends past the length of the sequence.
///
/// ```
/// let tree: rankfold_core::Tree<u8> = (0..3).collect();
/// let error = tree.try_cover(1..5).unwrap_err();
/// assert_eq!(error.to_string(), "range 1..5 is out of bounds for a sequence of length 3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RangeError {
    /// The start that was asked for.
    pub start: Bound<usize>,
    /// The end that was asked for.
    pub end: Bound<usize>,
    /// The length of the sequence.
    pub len: usize,
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("range ")?;
        match self.start {
            Bound::Included(start) => write!(f, "{start}")?,
            Bound::Excluded(start) => write!(f, "(after {start})")?,
            Bound::Unbounded => {}
        }
        match self.end {
            Bound::Included(end) => write!(f, "..={end}")?,
            Bound::Excluded(end) => write!(f, "..{end}")?,
            Bound::Unbounded => f.write_str("..")?,
        }
        let len = self.len;
        if self.end != Bound::Unbounded && end_of(self.end, len).is_some() {
            write!(f, " starts after its end, in a sequence of length {len}")
        } else {
            write!(f, " is out of bounds for a sequence of length {len}")
        }
    }
}

impl core::error::Error for RangeError {}

#[inline]
fn end_of(end: Bound<usize>, len: usize) -> Option<usize> {
    match end {
        Bound::Included(last) => (last < len).then(|| last + 1),
        Bound::Excluded(end) => (end <= len).then_some(end),
        Bound::Unbounded => Some(len),
    }
}

#[inline]
pub(crate) fn try_range(
    range: impl RangeBounds<usize>,
    len: usize,
) -> Result<Range<usize>, RangeError> {
    let (start, end) = (range.start_bound().cloned(), range.end_bound().cloned());
    let first = match start {
        Bound::Included(first) => first,
        Bound::Excluded(before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    match end_of(end, len) {
        Some(end) if first <= end => Ok(first..end),
        _ => Err(RangeError { start, end, len }),
    }
}

/// The ranks of a range. Panics if it is reversed or ends past `len`.
#[inline]
#[track_caller]
pub fn range(range: impl RangeBounds<usize>, len: usize) -> Range<usize> {
    match try_range(range, len) {
        Ok(range) => range,
        Err(error) => bad_range(error),
    }
}

/// Panics unless an item has this rank.
#[inline]
#[track_caller]
pub fn item(rank: usize, len: usize) {
    if rank >= len {
        bad_rank(rank, len);
    }
}

/// Panics unless the rank is an item's, or the length.
#[inline]
#[track_caller]
pub fn gap(rank: usize, len: usize) {
    if rank > len {
        bad_rank(rank, len);
    }
}

/// Panics unless a tree of `len` items can take `more`.
#[inline]
#[track_caller]
pub fn growth(len: usize, more: usize) {
    assert!(
        more <= MAX_LEN - len,
        "capacity overflow: a sequence holds at most isize::MAX items"
    );
}

/// Panics if `items` promises more than a tree of `len` items can take. Only zero-sized items can
/// be that many before memory runs out, so the size hint of any others is not even asked for.
#[track_caller]
pub fn promised_growth<I: Iterator>(len: usize, items: &I) {
    if size_of::<I::Item>() == 0 {
        growth(len, items.size_hint().0);
    }
}

#[cold]
#[track_caller]
fn bad_range(error: RangeError) -> ! {
    panic!("{error}")
}

#[cold]
#[track_caller]
fn bad_rank(rank: usize, len: usize) -> ! {
    panic!("rank {rank} is out of bounds for a sequence of length {len}")
}
