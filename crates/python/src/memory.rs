//! `MemoryError` in place of an abort.
//!
//! Rust aborts when an allocation fails. A vector can be asked for politely, but a tree's nodes
//! cannot, so before a tree grows we ask for as much in one piece and hand it straight back.

use std::hint::black_box;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// Single edits look for room once in this many items.
const STRIDE: usize = 1 << 12;

/// Makes room in `items` for `more`.
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> PyResult<()> {
    items.try_reserve(more).map_err(|_| {
        let bytes = more.saturating_mul(size_of::<T>());
        PyMemoryError::new_err(format!("cannot allocate {bytes} more bytes"))
    })
}

/// A vector of `items`, of which there are `len` at most.
pub fn collect<T>(len: usize, items: impl Iterator<Item = T>) -> PyResult<Vec<T>> {
    let mut all = Vec::new();
    reserve(&mut all, len)?;
    // A tree's iterator folds a leaf at a time, and `extend` would step through it.
    items.for_each(|item| all.push(item));
    Ok(all)
}

/// Raises `MemoryError` unless `count` things of `bytes_each` can be allocated now.
pub fn ensure_room(count: usize, bytes_each: usize) -> PyResult<()> {
    let mut probe = Vec::<u8>::new();
    reserve(&mut probe, count.saturating_mul(bytes_each))?;
    // Or the compiler would leave the allocation out.
    black_box(probe);
    Ok(())
}

/// As [`ensure_room`] before `more` items join `len` others, but free for most small edits. It
/// looks ahead to the next look, with leaves half full and the allocator's own steps allowed for.
#[inline]
pub fn ensure_growth(len: usize, more: usize, bytes_each: usize) -> PyResult<()> {
    match len % STRIDE + more < STRIDE {
        true => Ok(()),
        false => ensure_room(more + 32 * STRIDE, bytes_each),
    }
}
