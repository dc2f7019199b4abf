//! The running counts of a branch, and the search for the child that holds a rank.

use fearless_simd::{i64x8, prelude::*};

use super::BRANCH_CAPACITY as CAPACITY;
use crate::cpu::CpuLevel;

/// Entry `i` is the number of items before child `i`. Absent children count as empty, so the last
/// entry is the total, and neither search nor update needs to know how many children there are.
///
/// The entries are signed so that an update can add a negative change.
#[repr(C)]
pub(super) struct Counts([i64; CAPACITY + 1]);

/// Zeros, then ones. The window that starts at `CAPACITY - slot` selects the lanes from `slot` up.
static STEP: [i64; 2 * CAPACITY] = {
    let mut step = [-1; 2 * CAPACITY];
    let mut lane = 0;
    while lane < CAPACITY {
        step[lane] = 0;
        lane += 1;
    }
    step
};

impl Counts {
    pub(super) const EMPTY: Self = Self([0; CAPACITY + 1]);

    /// The running counts of children with these sizes.
    pub(super) fn from_sizes(sizes: &[i64]) -> Self {
        let mut counts = Self::EMPTY;
        for slot in 0..CAPACITY {
            counts.0[slot + 1] = counts.0[slot] + sizes.get(slot).unwrap_or(&0);
        }
        counts
    }

    pub(super) fn sizes(&self) -> [i64; CAPACITY] {
        core::array::from_fn(|slot| self.0[slot + 1] - self.0[slot])
    }

    #[inline]
    pub(super) fn start_of(&self, slot: usize) -> usize {
        self.0[slot] as usize
    }

    /// The child that holds item `offset`, which is less than the total. It is the number of
    /// children that end at or before the item, so it can be counted with no branch to mispredict.
    #[inline(always)]
    pub(super) fn slot_of<S: Simd>(&self, simd: S, offset: usize) -> usize {
        // A function of its own is optimised once, and inlined when it has become small.
        simd.vectorize(
            #[inline(always)]
            move || self.count_ended(simd, offset),
        )
    }

    #[inline(always)]
    fn count_ended<S: Simd>(&self, simd: S, offset: usize) -> usize {
        let (ends, offset) = (&self.0[1..], offset as i64);
        let mut slot = 0;
        if CAPACITY >= 8 && CpuLevel::of(simd.level()) == CpuLevel::Avx512 {
            slot = CAPACITY;
            for lanes in ends.chunks_exact(8) {
                let later = i64x8::from_slice(simd, lanes).simd_gt(offset);
                slot -= later.to_bitmask().count_ones() as usize;
            }
        } else {
            // Narrower vectors are no quicker than six plain comparisons: first the group of four,
            // then the place within it.
            for group in 1..CAPACITY / 4 {
                slot += 4 * usize::from(ends[4 * group - 1] <= offset);
            }
            let group = slot % CAPACITY;
            for place in 0..3 {
                slot += usize::from(ends[group + place] <= offset);
            }
        }
        // Changes nothing, but lets the compiler drop the bounds checks of the callers.
        slot % CAPACITY
    }

    /// Changes the size of one child by `delta`.
    #[inline(always)]
    pub(super) fn add(&mut self, slot: usize, delta: isize) {
        // A copy cannot overlap the counts. Unsure of that, the compiler would add lane by lane.
        let mut selected = [0; CAPACITY];
        selected.copy_from_slice(&STEP[CAPACITY - slot % CAPACITY..][..CAPACITY]);
        for (end, mask) in self.0[1..].iter_mut().zip(selected) {
            *end += delta as i64 & mask;
        }
    }

    pub(super) fn insert(&mut self, slot: usize, size: usize) {
        self.0.copy_within(slot..CAPACITY, slot + 1);
        self.add(slot, size as isize);
    }

    pub(super) fn remove(&mut self, slot: usize) {
        self.add(slot, (self.0[slot] - self.0[slot + 1]) as isize);
        self.0.copy_within(slot + 1.., slot);
    }
}
