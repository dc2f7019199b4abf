//! Windows of a fixed number of rows, four at a time.
//!
//! The rows are cut into one stripe for each lane. All lanes then take the same steps, each in its
//! own stripe, and every running sum is a plain addition of vectors.

use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x4, prelude::*};

use super::lanes::WIDTH;
use super::slider::Queue;
use super::sums::{REACH, Sums};
use super::transpose::gather;

/// Short tiles are fetched together, up to this many rows. It keeps a batch in the nearest cache.
const BATCH: usize = 96;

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
        let sizes = (REACH / 2 + WIDTH..=REACH).rev().step_by(WIDTH);
        let tile = match window.div_ceil(2) {
            half @ ..=REACH => half,
            _ => sizes
                .min_by_key(|size| (window + 1) % size)
                .unwrap_or(REACH),
        };
        Self {
            window,
            first_row: rows.start,
            stride: rows.len().div_ceil(WIDTH),
            tile,
            chunks: (window + 1) / tile - 1,
        }
    }

    /// Takes the `answer` of every window, and hands them to `emit` in runs, each with its offset
    /// in the stripes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run<S: Simd, T: Sums<f64x4<S>, C>, A: Copy, const C: usize>(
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
            ..
        } = self;
        let batch = (BATCH / tile).min(stride.div_ceil(tile)) * tile;
        let zeros = f64x4::splat(simd, 0.0);
        let buffer = |rows: usize| vec![[zeros; C]; rows.next_multiple_of(WIDTH)];
        let (mut starts, mut ends) = (buffer(batch - tile + self.loose()), buffer(batch));
        let mut tiles = Tiles::<S, T, C>::new(simd, self, columns, &mut ends);
        let mut answers = vec![answer(&tiles.core, T::empty(zeros)); batch];

        for offset in (0..stride).step_by(batch) {
            let next = (offset + 1) as isize;
            let has_gaps = self.fetch(simd, columns, next - window as isize, &mut starts)
                | self.fetch(simd, columns, next, &mut ends);
            let len = batch.min(stride - offset);
            let mut at = 0;
            while at < len {
                let before = &starts[at..][..self.loose()];
                let (entering, answers) = (&ends[at..][..tile], &mut answers[at..][..tile]);
                if has_gaps {
                    tiles.advance::<A, true>(before, entering, &answer, answers);
                } else {
                    tiles.advance::<A, false>(before, entering, &answer, answers);
                }
                at += tile;
            }
            emit(offset, &answers[..len]);
        }
    }

    /// How many of a window's rows lie outside the whole chunks.
    #[inline(always)]
    fn loose(self) -> usize {
        self.window - self.chunks * self.tile
    }

    /// Fills `rows` from `offset` in the stripes on. Returns `false` if no value is missing.
    #[inline(always)]
    fn fetch<S: Simd, const C: usize>(
        self,
        simd: S,
        columns: [&[f64]; C],
        offset: isize,
        rows: &mut [[f64x4<S>; C]],
    ) -> bool {
        let (first, mut has_gaps) = (self.first_row as isize + offset, false);
        for (column, values) in columns.into_iter().enumerate() {
            has_gaps |= gather(simd, values, (first, self.stride), rows, column);
        }
        has_gaps
    }
}

/// What one tile hands on to the next.
struct Tiles<S: Simd, T: Sums<f64x4<S>, C>, const C: usize> {
    simd: S,
    stripes: Stripes,
    core: T::Core,
    /// The core's chunks, where it has several.
    chunks: Queue<T::Core>,
    suffixes: Vec<T>,
}

impl<S: Simd, T: Sums<f64x4<S>, C>, const C: usize> Tiles<S, T, C> {
    /// Reads the chunks before the first tile, through `buffer`.
    #[inline(never)]
    fn new(simd: S, stripes: Stripes, columns: [&[f64]; C], buffer: &mut [[f64x4<S>; C]]) -> Self {
        let (tile, mut chunks) = (stripes.tile, Queue::new());
        let rows = &mut buffer[..tile.next_multiple_of(WIDTH)];
        simd.vectorize(
            #[inline(always)]
            || {
                for back in (1..=stripes.chunks).rev() {
                    chunks.push(
                        match stripes.fetch(simd, columns, 1 - (back * tile) as isize, rows) {
                            true => T::summarise::<true>(&rows[..tile]),
                            false => T::summarise::<false>(&rows[..tile]),
                        },
                    );
                }
            },
        );
        Self {
            simd,
            stripes,
            core: Self::merged(simd, &mut chunks),
            chunks,
            suffixes: vec![T::empty(f64x4::splat(simd, 0.0)); tile],
        }
    }

    /// Answers one tile, and moves the core on by the `entering` chunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<A, const GAPS: bool>(
        &mut self,
        before: &[[f64x4<S>; C]],
        entering: &[[f64x4<S>; C]],
        answer: &impl Fn(&T::Core, T) -> A,
        answers: &mut [A],
    ) {
        let (core, tile) = (self.core, entering.len());
        let (suffixes, answers) = (&mut self.suffixes[..tile], &mut answers[..tile]);
        T::scan_back::<GAPS>(&core, before, suffixes);
        let first_count = *suffixes[0].count();
        let mut prefix = T::empty(first_count);
        for k in 0..tile {
            let mut sums = suffixes[k].plus(prefix);
            if !GAPS {
                *sums.count() = first_count;
            }
            answers[k] = answer(&core, sums);
            prefix = prefix.plus(T::of_row::<GAPS>(&core, entering[k]));
        }

        self.core = prefix.into_chunk::<GAPS>(entering);
        if self.stripes.chunks > 1 {
            self.chunks.push(self.core);
            self.chunks
                .start_at(self.chunks.end() - self.stripes.chunks);
            self.core = Self::merged(self.simd, &mut self.chunks);
        }
    }

    /// Merges are long and rare, so they are compiled apart from the loops over rows.
    #[inline(never)]
    fn merged(simd: S, chunks: &mut Queue<T::Core>) -> T::Core {
        simd.vectorize(
            #[inline(always)]
            || {
                chunks.summary(
                    #[inline(always)]
                    |long, short| T::merge(long, short),
                )
            },
        )
    }
}
