//! How windows of a fixed number of rows are cut into tiles and chunks.

use super::lanes::WIDTH;
use super::sums::REACH;

/// A line has about this many places or more at which a lane can start.
const LEAST_STARTS: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Tiling {
    pub(super) window: usize,
    /// The windows in a tile, and the rows in a chunk.
    pub(super) tile: usize,
    /// The whole chunks in a core, the last of which ends with the tile's first row.
    pub(super) chunks: usize,
    /// After this many tiles, the chunks are merged in the same order again.
    pub(super) period: usize,
}

impl Tiling {
    /// `window` is not 0.
    pub(crate) fn new(window: usize) -> Self {
        // A core is at least half of a window, and as little of it as can be is left over.
        let sizes = (REACH / 2 + WIDTH..=REACH).rev().step_by(WIDTH);
        let tile = match window.div_ceil(2) {
            half @ ..=REACH => half,
            _ => sizes
                .min_by_key(|size| (window + 1) % size)
                .unwrap_or(REACH),
        };
        let chunks = (window + 1) / tile - 1;
        Self {
            window,
            tile,
            chunks,
            period: chunks,
        }
    }

    /// With a [`grid`](Self::grid) that is fine enough to cut `rows` evenly. Each period merges
    /// all of a core's chunks anew, so it is no shorter than it has to be.
    pub(crate) fn over(mut self, rows: usize) -> Self {
        self.period = (rows / self.tile / LEAST_STARTS).clamp(1, self.chunks);
        self
    }

    /// Lanes that start at multiples of this take the very steps of a lane that started at row 0.
    /// So no bit depends on how a line is shared out among lanes and threads.
    pub(crate) fn grid(self) -> usize {
        self.tile * self.period
    }

    /// How many of a window's rows lie outside the whole chunks.
    #[inline(always)]
    pub(super) fn loose(self) -> usize {
        self.window - self.chunks * self.tile
    }
}
