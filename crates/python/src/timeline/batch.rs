//! Sorting many readings and building their tree, in steps between which Ctrl-C is answered.

use std::iter;

use pyo3::prelude::*;

use super::time::Reading;
use super::{BYTES_PER_READING, Readings};
use crate::memory;
use crate::pace::{Pace, STEP};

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
    let (mut merged, mut both) = (Vec::new(), merge(left, right));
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
pub fn build(earlier: &[Reading], later: &[Reading], pace: &mut Pace) -> PyResult<Readings> {
    let len = earlier.len() + later.len();
    memory::ensure_growth(0, len, BYTES_PER_READING)?;
    let (mut tree, mut both) = (Readings::new(), merge(earlier, later));
    let mut part = Vec::with_capacity(len.min(STEP));
    while tree.len() < len {
        part.extend(both.by_ref().take(STEP));
        tree.append(&mut part.drain(..).collect());
        pace.tick()?;
    }
    Ok(tree)
}

/// At one time, the readings of `earlier` come first.
fn merge<'a>(
    mut earlier: &'a [Reading],
    mut later: &'a [Reading],
) -> impl Iterator<Item = Reading> {
    iter::from_fn(move || {
        let source = match (earlier.first(), later.first()) {
            (Some(ours), Some(theirs)) if theirs.0 < ours.0 => &mut later,
            (Some(_), _) => &mut earlier,
            (None, _) => &mut later,
        };
        source.split_off_first().copied()
    })
}
