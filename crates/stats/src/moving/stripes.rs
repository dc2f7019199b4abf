//! Windows of a fixed number of rows, eight at a time.
//!
//! The rows are cut into one stripe for each lane. All lanes then take the same steps, each in its
//! own stripe, and every running sum is a plain addition of vectors.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x8, prelude::*};

use super::slider::Queue;
use super::sums::{REACH, Sums};
use super::transpose::{SIDE, gather};
use crate::passes::LANES;

/// Short tiles are fetched together, up to this many rows. It keeps a batch in the nearest cache.
const BATCH: usize = 64;

/// How the windows that end at some rows are cut into stripes, tiles and chunks.
#[derive(Clone, Copy)]
pub(crate) struct Stripes {
    window: usize,
    first_row: usize,
    /// The rows in a stripe. The last stripes may run past the end.
    pub(crate) stride: usize,
    /// The windows in a tile, and the rows in a chunk.
    tile: usize,
    /// The whole chunks in a core, the last of which ends with the tile's first row.
    chunks: usize,
}

impl Stripes {
    /// `rows` is not empty.
    pub(crate) fn new(window: usize, rows: Range<usize>) -> Self {
        let window = window.min(rows.end);
        // A core is at least half of a window, and as little of it as can be is left over.
        let sizes = (REACH / 2 + SIDE..=REACH).rev().step_by(SIDE);
        let tile = match window.div_ceil(2) {
            half @ ..=REACH => half,
            _ => sizes
                .min_by_key(|size| (window + 1) % size)
                .unwrap_or(REACH),
        };
        Self {
            window,
            first_row: rows.start,
            stride: rows.len().div_ceil(LANES),
            tile,
            chunks: (window + 1) / tile - 1,
        }
    }

    /// Takes the `answer` of every window, and hands them to `emit` in runs, each with its offset
    /// in the stripes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run<S: Simd, T: Sums<f64x8<S>, C>, A: Copy, const C: usize>(
        self,
        simd: S,
        columns: [&[f64]; C],
        answer: impl Fn(&T::Core, T) -> A,
        mut emit: impl FnMut(usize, &[A]),
    ) {
        let Self {
            window,
            stride,
            tile,
            chunks,
            ..
        } = self;
        let batch = (BATCH / tile).min(stride.div_ceil(tile)) * tile;
        // The rows of a tile's first window that come before the whole chunks.
        let loose = window - chunks * tile;
        let zeros = f64x8::splat(simd, 0.0);
        let buffer = |rows: usize| vec![[zeros; C]; rows.next_multiple_of(SIDE)];
        let (mut starts, mut ends) = (buffer(batch - tile + loose), buffer(batch));
        let mut suffixes = vec![T::empty(zeros); tile];

        let mut queue = Queue::new();
        for back in (1..=chunks).rev() {
            let rows = &mut ends[..tile.next_multiple_of(SIDE)];
            self.fetch(simd, columns, 1 - (back * tile) as isize, rows);
            queue.push(T::summarise(&rows[..tile]));
        }
        let mut core = queue.summary(
            #[inline(always)]
            |long, short| T::merge(long, short),
        );
        let mut answers = vec![answer(&core, T::empty(zeros)); batch];

        for offset in (0..stride).step_by(batch) {
            self.fetch(
                simd,
                columns,
                (offset + 1) as isize - window as isize,
                &mut starts,
            );
            self.fetch(simd, columns, (offset + 1) as isize, &mut ends);
            let mut at = 0;
            while at < batch {
                let (entering, answers) = (&ends[at..][..tile], &mut answers[at..][..tile]);
                let suffixes = &mut suffixes[..tile];
                T::scan_back(&core, &starts[at..][..loose], suffixes);
                let mut prefix = T::empty(zeros);
                for k in 0..tile {
                    answers[k] = answer(&core, suffixes[k].plus(prefix));
                    prefix = prefix.plus(T::of_row(&core, entering[k]));
                }
                core = T::summarise(entering);
                if chunks > 1 {
                    queue.push(core);
                    queue.start_at(queue.end() - chunks);
                    core = queue.summary(
                        #[inline(always)]
                        |long, short| T::merge(long, short),
                    );
                }
                at += tile;
            }
            emit(offset, &answers[..batch.min(stride - offset)]);
        }
    }

    /// Fills `rows` from `offset` in the stripes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fetch<S: Simd, const C: usize>(
        self,
        simd: S,
        columns: [&[f64]; C],
        offset: isize,
        rows: &mut [[f64x8<S>; C]],
    ) {
        let place = (self.first_row as isize + offset, self.stride);
        for (column, values) in columns.into_iter().enumerate() {
            gather(simd, values, place, rows, column);
        }
    }
}
