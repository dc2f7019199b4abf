//! The running counts of a branch, and the search for the child that holds a rank.

use fearless_simd::Level;

use super::BRANCH_CAPACITY as CAPACITY;

/// Entry `i` is the number of items before child `i`, and the one after the last child is the total.
/// The rest are [`ABSENT`], so a search need not know how many children there are, and a push at
/// the end changes one entry.
#[repr(C)]
pub(super) struct Counts([u64; CAPACITY + 1]);

/// Greater than any count, and the only entry whose highest bit is set.
const ABSENT: u64 = u64::MAX;

/// Zeros, then ones. The window that starts at `CAPACITY - slot` selects the lanes from `slot` up.
static STEP: [u64; 2 * CAPACITY] = {
    let mut step = [u64::MAX; 2 * CAPACITY];
    let mut lane = 0;
    while lane < CAPACITY {
        step[lane] = 0;
        lane += 1;
    }
    step
};

impl Counts {
    pub(super) const EMPTY: Self = {
        let mut entries = [ABSENT; CAPACITY + 1];
        entries[0] = 0;
        Self(entries)
    };

    /// The running counts of children with these sizes.
    pub(super) fn from_sizes(sizes: &[u64]) -> Self {
        let mut counts = Self::EMPTY;
        for (slot, size) in sizes.iter().enumerate() {
            counts.0[slot + 1] = counts.0[slot] + size;
        }
        counts
    }

    /// The size of each child, followed by numbers that mean nothing.
    pub(super) fn sizes(&self) -> [u64; CAPACITY] {
        core::array::from_fn(|slot| self.0[slot + 1] - self.0[slot])
    }

    #[inline]
    pub(super) fn start_of(&self, slot: usize) -> usize {
        self.0[slot] as usize
    }

    /// The child that holds item `offset`, which is less than the total. It is the number of
    /// children that end at or before the item, so it can be counted with no branch to mispredict.
    #[inline(always)]
    pub(super) fn slot_of(&self, cpu: Level, offset: usize) -> usize {
        // Only vectors of 512 bits beat the six comparisons below.
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(simd) = cpu.as_avx512().filter(|_| CAPACITY >= 8) {
            use fearless_simd::{prelude::*, u64x8};
            // A function of its own is optimised once, and inlined when it has become small.
            return simd.vectorize(
                #[inline(always)]
                move || {
                    let mut slot = CAPACITY;
                    for ends in self.0[1..].chunks_exact(8) {
                        let later = u64x8::from_slice(simd, ends).simd_gt(offset as u64);
                        slot -= later.to_bitmask().count_ones() as usize;
                    }
                    // Changes nothing, but lets the compiler drop the bounds checks of the callers.
                    slot % CAPACITY
                },
            );
        }
        let _ = cpu;
        self.compare_in_turn(offset)
    }

    #[inline]
    fn compare_in_turn(&self, offset: usize) -> usize {
        let has_ended = |slot: usize| usize::from(self.0[slot + 1] <= offset as u64);
        // First the group of four, then the place within it.
        let mut group = 0;
        for later in 1..CAPACITY / 4 {
            group += has_ended(4 * later - 1);
        }
        let first = 4 * group;
        first + has_ended(first) + has_ended(first + 1) + has_ended(first + 2)
    }

    /// Changes the size of one child by `delta`.
    #[inline(always)]
    pub(super) fn add(&mut self, slot: usize, delta: isize) {
        // A copy cannot overlap the counts. Unsure of that, the compiler would add lane by lane.
        let mut selected = [0; CAPACITY];
        selected.copy_from_slice(&STEP[CAPACITY - slot % CAPACITY..][..CAPACITY]);
        for (end, mask) in self.0[1..].iter_mut().zip(selected) {
            let is_absent = (*end as i64 >> 63) as u64;
            *end = end.wrapping_add(delta as u64 & mask & !is_absent);
        }
    }

    /// Adds items to the last child, which is at `slot`.
    #[inline(always)]
    pub(super) fn add_to_last(&mut self, slot: usize, gained: usize) {
        self.0[slot % CAPACITY + 1] += gained as u64;
    }

    /// Gives one child a new size, and the next child the difference.
    #[inline]
    pub(super) fn move_boundary(&mut self, slot: usize, size: usize) {
        self.0[slot + 1] = self.0[slot] + size as u64;
    }

    pub(super) fn insert(&mut self, slot: usize, size: usize) {
        self.0.copy_within(slot..CAPACITY, slot + 1);
        self.add(slot, size as isize);
    }

    pub(super) fn remove(&mut self, slot: usize) {
        self.add(slot, -((self.0[slot + 1] - self.0[slot]) as isize));
        self.0.copy_within(slot + 1.., slot);
        self.0[CAPACITY] = ABSENT;
    }
}
