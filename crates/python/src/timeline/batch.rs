//! Sorting many readings and building their tree, in steps between which Ctrl-C is answered.

use std::{iter, mem};

use pyo3::prelude::*;

use super::time::{Reading, Time};
use crate::memory;
use crate::pace::{Pace, STEP};

pub type Tree = rankfold_stats::Timeline<Time>;

/// A time and a value with their shares of full leaves and of the branches, rounded up.
pub const BYTES_PER_READING: usize = 36;

/// A merge sort, so readings at one time keep their order.
pub fn sort(readings: &mut [Reading], pace: &mut Pace) -> PyResult<()> {
    if readings.len() <= STEP {
        // The standard sort takes a buffer.
        memory::ensure_growth(0, readings.len(), size_of::<Reading>())?;
        readings.sort_by_key(|&(time, _)| time);
        return pace.tick();
    }
    let middle = readings.len() / 2;
    let (left, right) = readings.split_at_mut(middle);
    sort(left, pace)?;
    sort(right, pace)?;
    // Only where the halves overlap does anything move, which in a feed is not far.
    let start = left.partition_point(|reading| reading.0 <= right[0].0);
    let end = right.partition_point(|reading| reading.0 < left[middle - 1].0);
    let (left, right) = (&left[start..], &right[..end]);
    let (mut merged, mut both) = (
        Vec::new(),
        merge(left.iter().copied(), right.iter().copied()),
    );
    memory::reserve(&mut merged, left.len() + right.len())?;
    while let Some(first) = both.next() {
        merged.extend(iter::once(first).chain(both.by_ref().take(STEP)));
        pace.tick()?;
    }
    drop(both);
    readings[start..middle + end].copy_from_slice(&merged);
    Ok(())
}

/// One tree of two sorted runs.
pub fn build(earlier: &[Reading], later: &[Reading], pace: &mut Pace) -> PyResult<Tree> {
    let len = earlier.len() + later.len();
    memory::ensure_growth(0, len, BYTES_PER_READING)?;
    let (mut tree, mut both) = (
        Tree::new(),
        merge(earlier.iter().copied(), later.iter().copied()),
    );
    let mut part = Vec::with_capacity(len.min(STEP));
    while tree.len() < len {
        part.extend(both.by_ref().take(STEP));
        tree.append(&mut part.drain(..).collect());
        pace.tick()?;
    }
    Ok(tree)
}

/// At one time, the readings of `earlier` come first.
pub fn merge(
    mut earlier: impl Iterator<Item = Reading>,
    mut later: impl Iterator<Item = Reading>,
) -> impl Iterator<Item = Reading> {
    let (mut ours, mut theirs) = (earlier.next(), later.next());
    iter::from_fn(move || match (ours, theirs) {
        (Some(a), Some(b)) if b.0 < a.0 => mem::replace(&mut theirs, later.next()),
        (Some(_), _) => mem::replace(&mut ours, earlier.next()),
        (None, _) => mem::replace(&mut theirs, later.next()),
    })
}
