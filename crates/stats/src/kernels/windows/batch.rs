//! The rows and answers that groups of lanes hold at one time.

use std::ops::Range;

use smallvec::{Array, SmallVec};

/// Short tiles are fetched together, up to this many rows. It keeps a batch in the nearest cache.
pub(super) const BATCH: usize = 96;

/// The same rows in the buffer of each group.
pub(crate) struct Batch<'a, R> {
    buffers: &'a mut [R],
    /// From one group's buffer to the next.
    pitch: usize,
    rows: Range<usize>,
    pub(crate) groups: usize,
}

impl<R> Batch<'_, R> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.rows.end - self.rows.start
    }

    #[inline(always)]
    pub(crate) fn group(&self, group: usize) -> &[R] {
        &self.buffers[group * self.pitch..][self.rows.clone()]
    }

    #[inline(always)]
    pub(super) fn group_mut(&mut self, group: usize) -> &mut [R] {
        &mut self.buffers[group * self.pitch..][self.rows.clone()]
    }

    /// One row of one group.
    #[inline(always)]
    pub(super) fn at(&mut self, group: usize, row: usize) -> &mut R {
        &mut self.buffers[group * self.pitch + self.rows.start + row]
    }
}

/// A buffer for each group.
pub(super) struct Buffers<A: Array> {
    all: SmallVec<A>,
    pitch: usize,
}

impl<R: Copy, A: Array<Item = R>> Buffers<A> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let all = SmallVec::new();
        Self { all, pitch: 0 }
    }

    #[inline(always)]
    pub(super) fn make_room(&mut self, groups: usize, rows: usize, blank: R) {
        // An odd pitch spreads the groups over the sets of the cache.
        self.pitch = rows | 1;
        if self.all.len() < groups * self.pitch {
            fill_up(&mut self.all, groups * self.pitch, blank);
        }
    }

    #[inline(always)]
    pub(super) fn batch(&mut self, groups: usize, rows: Range<usize>) -> Batch<'_, R> {
        Batch {
            buffers: &mut self.all,
            pitch: self.pitch,
            rows,
            groups,
        }
    }

    #[inline(always)]
    pub(super) fn group(&mut self, group: usize) -> &mut [R] {
        &mut self.all[group * self.pitch..]
    }
}

/// Unlike `resize`, it grows to no more than `len`.
#[inline(always)]
pub(super) fn fill_up<A: Array<Item: Copy>>(buffer: &mut SmallVec<A>, len: usize, blank: A::Item) {
    buffer.reserve_exact(len - buffer.len());
    buffer.resize(len, blank);
}
