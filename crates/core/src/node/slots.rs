//! Shifting the elements of partly filled arrays.

use core::ops::Range;
use core::ptr;

/// Shifts `array[at..len]` up by `width`, leaving a gap at `at`.
///
/// # Safety
///
/// `at <= len`, and the array has room for `len + width` elements.
#[inline]
pub(super) unsafe fn open<X>(array: *mut X, len: usize, at: usize, width: usize) {
    if at < len {
        // SAFETY: source and target lie within `len + width` elements.
        unsafe { ptr::copy(array.add(at), array.add(at + width), len - at) }
    }
}

/// Shifts `array[gap.end..len]` down over the gap.
///
/// # Safety
///
/// `gap.start <= gap.end <= len`, and the array has room for `len` elements.
#[inline]
pub(super) unsafe fn close<X>(array: *mut X, len: usize, gap: Range<usize>) {
    if gap.end < len {
        // SAFETY: source and target lie within `len` elements.
        unsafe { ptr::copy(array.add(gap.end), array.add(gap.start), len - gap.end) }
    }
}

/// A move of `range` out of an array of `from_len` elements, to index `at` of one of `to_len`.
pub(super) struct Transfer {
    pub range: Range<usize>,
    pub from_len: usize,
    pub at: usize,
    pub to_len: usize,
}

impl Transfer {
    /// # Safety
    ///
    /// The arrays are distinct, `range` and `at` lie within their lengths, and `to` has room.
    pub(super) unsafe fn apply<X>(&self, from: *mut X, to: *mut X) {
        let moved = self.range.len();
        // SAFETY: these are the caller's promises.
        unsafe {
            open(to, self.to_len, self.at, moved);
            ptr::copy_nonoverlapping(from.add(self.range.start), to.add(self.at), moved);
            close(from, self.from_len, self.range.clone());
        }
    }

    /// The same move on two arrays of bits.
    pub(super) fn apply_to_bits(&self, from: u32, to: u32) -> (u32, u32) {
        let (kept, moved) = take_bits(from, self.range.clone());
        (kept, insert_bits(to, self.at, self.range.len(), moved))
    }
}

/// Inserts the low `width` bits of `new` at index `at`.
pub(super) fn insert_bits(bits: u32, at: usize, width: usize, new: u32) -> u32 {
    let (bits, new) = (u64::from(bits), u64::from(new));
    (bits & low(at) | new << at | bits >> at << (at + width)) as u32
}

/// Removes a range of bits. Returns the rest, closed up, and the removed ones.
pub(super) fn take_bits(bits: u32, range: Range<usize>) -> (u32, u32) {
    let bits = u64::from(bits);
    let kept = bits & low(range.start) | bits >> range.end << range.start;
    (kept as u32, (bits >> range.start & low(range.len())) as u32)
}

fn low(width: usize) -> u64 {
    (1 << width) - 1
}
