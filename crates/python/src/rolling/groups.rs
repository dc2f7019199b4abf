//! Rows gathered by their keys, each group in its own order.

use std::ops::Range;

use pyo3::prelude::*;
use rustc_hash::FxHashMap;

use crate::ensure;
use crate::pace::{Pace, STEP};

/// The key of a row that is in no group.
const MISSING: i64 = i64::MIN;

/// Where each row goes when the groups stand one after another.
///
/// The rows without a key come first, and then the groups by their size.
pub struct Groups {
    places: Vec<u32>,
    /// Where the rows without a key end, and then each group.
    ends: Vec<usize>,
}

impl Groups {
    /// A group's rows agree in all of `keys`, which are one or more columns of equal length.
    pub fn new(keys: &[&[i64]], pace: &mut Pace) -> PyResult<Self> {
        let rows = keys[0].len();
        ensure(rows < i32::MAX as usize, || {
            format!("`by` takes fewer than 2^31 rows, not {rows}")
        })?;
        let (mut labels, mut count) = label(keys[0], pace)?;
        for column in &keys[1..] {
            let (others, width) = label(column, pace)?;
            let pair = |(&label, &other): (&u32, &u32)| match label.min(other) {
                0 => MISSING,
                _ => i64::from(label) * width as i64 + i64::from(other),
            };
            let pairs = Vec::from_iter(labels.iter().zip(&others).map(pair));
            (labels, count) = label(&pairs, pace)?;
        }

        let mut next = vec![0u32; count];
        for labels in labels.chunks(STEP) {
            labels.iter().for_each(|&label| next[label as usize] += 1);
            pace.tick()?;
        }
        let mut order = Vec::from_iter((0..count).filter(|&label| label == 0 || next[label] > 0));
        order[1..].sort_unstable_by_key(|&label| next[label]);
        let mut end = 0;
        let ends = Vec::from_iter(order.into_iter().map(|label| {
            let start = end;
            end += std::mem::replace(&mut next[label], start);
            end as usize
        }));
        for labels in labels.chunks_mut(STEP) {
            for label in labels {
                let place = &mut next[*label as usize];
                (*label, *place) = (*place, *place + 1);
            }
            pace.tick()?;
        }
        let places = labels;
        Ok(Self { places, ends })
    }

    /// The places of the rows without a key.
    pub fn keyless(&self) -> Range<usize> {
        0..self.ends[0]
    }

    /// The places of each group.
    pub fn each(&self) -> impl Iterator<Item = Range<usize>> {
        self.ends.windows(2).map(|ends| ends[0]..ends[1])
    }

    /// The places of each group and its size, or of all those of one size if they may be `joined`.
    pub fn blocks(&self, joined: bool) -> Vec<(Range<usize>, usize)> {
        let mut blocks: Vec<(Range<usize>, usize)> = Vec::new();
        for group in self.each() {
            match blocks.last_mut() {
                Some((places, size)) if joined && *size == group.len() => places.end = group.end,
                _ => blocks.push((group.clone(), group.len())),
            }
        }
        blocks
    }

    /// The first row whose place `is_wanted`, and that place.
    pub fn find(&self, is_wanted: impl Fn(usize) -> bool) -> Option<(usize, usize)> {
        let mut places = self.places.iter().map(|&place| place as usize).enumerate();
        places.find(|&(_, place)| is_wanted(place))
    }

    /// Copies each row of `width` values to its place.
    pub fn gather<T: Copy>(
        &self,
        rows: &[T],
        width: usize,
        grouped: &mut [T],
        pace: &mut Pace,
    ) -> PyResult<()> {
        self.each_value(width, pace, |own, placed| grouped[placed] = rows[own])
    }

    /// Undoes [`gather`](Self::gather).
    pub fn restore(
        &self,
        grouped: &[f64],
        width: usize,
        rows: &mut [f64],
        pace: &mut Pace,
    ) -> PyResult<()> {
        self.each_value(width, pace, |own, placed| rows[own] = grouped[placed])
    }

    /// Visits each value's index in the order of the rows, with that in the order of the groups.
    fn each_value(
        &self,
        width: usize,
        pace: &mut Pace,
        mut visit: impl FnMut(usize, usize),
    ) -> PyResult<()> {
        let step = STEP.div_ceil(width.max(1));
        for (first, places) in (0..).step_by(step).zip(self.places.chunks(step)) {
            let rows = (first..).zip(places.iter().map(|&place| place as usize));
            match width {
                1 => rows.for_each(|(row, place)| visit(row, place)),
                _ => rows.for_each(|(row, place)| {
                    (0..width).for_each(|at| visit(row * width + at, place * width + at));
                }),
            }
            pace.tick()?;
        }
        Ok(())
    }
}

/// A small label for each key, which is 0 for a missing one, and a number above them all.
fn label(keys: &[i64], pace: &mut Pace) -> PyResult<(Vec<u32>, usize)> {
    // One less than the missing key wraps around to the greatest number.
    let (below, most) = keys
        .iter()
        .fold((i64::MAX, MISSING), |(below, most), &key| {
            (below.min(key.wrapping_sub(1)), most.max(key))
        });
    let mut labels = Vec::with_capacity(keys.len());
    let spread = most.abs_diff(below);
    if below < most && spread <= keys.len() as u64 {
        labels.extend(keys.iter().map(|&key| (key.max(below) - below) as u32));
        return Ok((labels, spread as usize + 1));
    }
    let mut seen = FxHashMap::from_iter([(MISSING, 0)]);
    for keys in keys.chunks(STEP) {
        labels.extend(keys.iter().map(|&key| {
            let fresh = seen.len() as u32;
            *seen.entry(key).or_insert(fresh)
        }));
        pace.tick()?;
    }
    Ok((labels, seen.len()))
}
