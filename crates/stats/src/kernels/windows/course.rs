//! [`Course`]: where lanes read or write.

use std::ops::Range;

use super::lanes::WIDTH;

/// Where the four lanes of a group are. Further groups have the lines that follow, which must
/// then lie side by side.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    /// The index of row 0 of each lane's line.
    pub(crate) origins: [usize; WIDTH],
    /// Each lane's row, which may be outside its line.
    pub(crate) firsts: [isize; WIDTH],
}

impl Course {
    #[inline(always)]
    pub(crate) fn on(mut self, rows: isize) -> Self {
        self.firsts = self.firsts.map(|first| first + rows);
        self
    }

    /// Whether a vector is four neighbours in memory.
    #[inline(always)]
    pub(super) fn is_abreast(&self) -> bool {
        let Self { origins, firsts } = self;
        (1..WIDTH).all(|lane| origins[lane] == origins[0] + lane && firsts[lane] == firsts[0])
    }

    /// Which of `steps` steps a `lane` spends within a line of `rows`.
    #[inline(always)]
    pub(super) fn within(&self, lane: usize, steps: usize, rows: usize) -> Range<usize> {
        let step_to = |row: isize| (row - self.firsts[lane]).clamp(0, steps as isize) as usize;
        step_to(0)..step_to(rows as isize)
    }

    /// Which of some `squares`, of as many steps as lanes, all lanes spend within their lines. The
    /// idle ones, which spend none there, do not count.
    #[inline(always)]
    pub(super) fn interior(&self, squares: usize, rows: usize) -> (Range<usize>, [bool; WIDTH]) {
        let (mut start, mut end, mut is_idle) = (0, squares, [true; WIDTH]);
        for (lane, is_idle) in is_idle.iter_mut().enumerate() {
            let within = self.within(lane, squares * WIDTH, rows);
            if !within.is_empty() {
                (start, end) = (
                    start.max(within.start.div_ceil(WIDTH)),
                    end.min(within.end / WIDTH),
                );
                *is_idle = false;
            }
        }
        (start.min(end)..end, is_idle)
    }

    /// A lane's row after some `steps`. One before the line wraps around to one far after it.
    #[inline(always)]
    pub(super) fn row(&self, lane: usize, steps: usize) -> usize {
        steps.wrapping_add_signed(self.firsts[lane])
    }
}
