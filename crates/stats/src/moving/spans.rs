//! Windows whose lengths vary: long ones in tiles, and short ones each from its own rows.

use std::array;
use std::ops::Range;

use rankfold_augment::fearless_simd::{f64x4, prelude::*};

use super::abreast;
use super::bounds::Span;
use crate::kernels::windows::lanes::{Lanes, WIDTH};
use crate::kernels::windows::slider::Queue;
use crate::kernels::windows::sums::{REACH, Sums};

/// The rows in a chunk. Chunks lie on a fixed grid, so a tile also sums the rows up to the grid.
const CHUNK: usize = 32;

/// Windows of up to this many rows share too few to be worth a tile.
const SHORT: usize = 24;

/// A run of short windows takes in those of up to this many, so that it seldom ends early.
const NEARLY_SHORT: usize = 36;

/// Writes the `answer` of each row's window, and leaves runs of `short` ones to [`each_alone`].
pub(super) fn run<T: Sums<f64, C>, const C: usize>(
    columns: [&[f64]; C],
    mut span: Span<'_>,
    out: &mut [f64],
    answer: impl Fn(T) -> f64,
    short: impl Fn(&[Range<usize>], &mut [f64]),
) {
    let mut tiles = Tiles {
        rows: Rows {
            columns,
            copy: Vec::new(),
        },
        chunks: Queue::new(),
        suffixes: [T::empty(0.0); REACH + 1],
    };
    let mut tile = [const { 0..0 }; REACH];
    // Of the rows before `searched`, none from `whole_from` on has a missing value.
    let (mut row, mut searched, mut whole_from) = (0, 0, 0);
    while row < out.len() {
        let tile = next_tile(&mut span, row..out.len(), &mut tile);
        let out = &mut out[row..][..tile.len()];
        row += tile.len();
        if tile[0].len() <= SHORT {
            short(tile, out);
            continue;
        }
        let (start, end) = (tile[0].start, tile[tile.len() - 1].end);
        if tiles.rows.has_gap(searched..end) {
            whole_from = end;
        }
        searched = end;
        if start < whole_from {
            tiles.answer::<true>(tile, &answer, out);
        } else {
            tiles.answer::<false>(tile, &answer, out);
        }
    }
}

/// Writes the `answer` of each of some short `windows`, which get a lane each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn each_alone<S: Simd, T: Sums<f64x4<S>, C>, const C: usize>(
    simd: S,
    columns: [&[f64]; C],
    windows: &[Range<usize>],
    out: &mut [f64],
    answer: impl Fn(T) -> f64x4<S>,
) {
    let missing = f64x4::splat(simd, f64::NAN);
    let mut rows = [[missing; C]; NEARLY_SHORT.next_multiple_of(WIDTH)];
    for (windows, out) in windows.chunks(WIDTH).zip(out.chunks_mut(WIDTH)) {
        let (mut starts, mut lens, mut longest) = ([0; WIDTH], [0.0; WIDTH], 1);
        for (lane, window) in windows.iter().enumerate() {
            let len = window.end - window.start;
            (starts[lane], lens[lane], longest) =
                (window.start, len as i32 as f64, longest.max(len));
        }
        let rows = &mut rows[..longest.next_multiple_of(WIDTH)];
        for (column, values) in columns.into_iter().enumerate() {
            let mut left = f64x4::load_array_ref(simd, &lens);
            for (index, square) in rows.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
                let read = abreast::read(simd, values, starts, index * WIDTH);
                for (row, values) in square.iter_mut().zip(read) {
                    row[column] = Lanes::choose(left.constant(0.0).below(left), values, missing);
                    left -= 1.0;
                }
            }
        }
        let answers = answer(T::of_core(&T::summarise::<true>(rows))).to_array();
        match out.first_chunk_mut() {
            Some(whole) => *whole = answers,
            None => out.copy_from_slice(&answers[..out.len()]),
        }
    }
}

/// What one tile hands on to the next.
struct Tiles<'a, T: Sums<f64, C>, const C: usize> {
    rows: Rows<'a, C>,
    chunks: Queue<T::Core>,
    suffixes: [T; REACH + 1],
}

impl<T: Sums<f64, C>, const C: usize> Tiles<'_, T, C> {
    #[inline(never)]
    fn answer<const GAPS: bool>(
        &mut self,
        tile: &[Range<usize>],
        answer: &impl Fn(T) -> f64,
        out: &mut [f64],
    ) {
        let (first, last) = (tile[0].clone(), tile[tile.len() - 1].clone());
        let (core, held) = self.core::<GAPS>(last.start..first.end, first.len());
        let suffixes = &mut self.suffixes[..=last.start - first.start];
        T::scan_back::<GAPS>(&core, self.rows.get(first.start..held.start), suffixes);

        let after = self.rows.get(held.end..last.end);
        let (mut prefix, mut added) = (T::empty(0.0), 0);
        for (window, out) in tile.iter().zip(out) {
            while added < window.end - held.end {
                prefix = prefix.plus(T::of_row::<GAPS>(&core, after[added]));
                added += 1;
            }
            *out = answer(suffixes[window.start - first.start].plus(prefix));
        }
    }

    /// A core among the `shared` rows that is at least half of a `window`, and its rows.
    #[inline(always)]
    fn core<const GAPS: bool>(
        &mut self,
        shared: Range<usize>,
        window: usize,
    ) -> (T::Core, Range<usize>) {
        let chunks = shared.start.div_ceil(CHUNK)..shared.end / CHUNK;
        if chunks.len() * CHUNK * 2 < window {
            return (T::summarise::<GAPS>(self.rows.get(shared.clone())), shared);
        }
        self.chunks.start_at(chunks.start);
        for chunk in self.chunks.end()..chunks.end {
            let rows = self.rows.get(chunk * CHUNK..(chunk + 1) * CHUNK);
            self.chunks.push(T::summarise::<GAPS>(rows));
        }
        (
            self.chunks.summary(T::merge),
            chunks.start * CHUNK..chunks.end * CHUNK,
        )
    }
}

/// The windows of as many of `rows` as share at least half of the first, or are short like it.
#[inline(never)]
fn next_tile<'a>(
    span: &mut Span<'_>,
    rows: Range<usize>,
    tile: &'a mut [Range<usize>; REACH],
) -> &'a [Range<usize>] {
    let first = span.window(rows.start);
    let reach = (first.len() / 2).min(REACH);
    let (last_start, last_end, longest) = match first.len() {
        ..=SHORT => (usize::MAX, usize::MAX, NEARLY_SHORT),
        _ => (first.start + reach, first.end + reach, usize::MAX),
    };
    tile[0] = first;
    // A copy can stay in registers.
    let (mut ahead, mut len) = (*span, 1);
    for (slot, row) in tile.iter_mut().zip(rows).skip(1) {
        *slot = ahead.window(row);
        if slot.start > last_start || slot.end > last_end || slot.end - slot.start > longest {
            break;
        }
        len += 1;
    }
    *span = ahead;
    &tile[..len]
}

/// Columns, read as rows.
struct Rows<'a, const C: usize> {
    columns: [&'a [f64]; C],
    copy: Vec<[f64; C]>,
}

impl<const C: usize> Rows<'_, C> {
    /// Whether any of `rows` has a missing value. Without an early exit, the search is vectorised.
    #[inline(always)]
    fn has_gap(&self, rows: Range<usize>) -> bool {
        let has_gap = |values: &[f64]| values.iter().fold(false, |any, x| any | x.is_nan());
        (self.columns.iter()).any(|column| has_gap(&column[rows.clone()]))
    }

    #[inline(always)]
    fn get(&mut self, rows: Range<usize>) -> &[[f64; C]] {
        if C == 1 {
            return self.columns[0][rows].as_chunks().0;
        }
        self.copy.clear();
        (self.copy).extend(rows.map(|row| array::from_fn(|column| self.columns[column][row])));
        &self.copy
    }
}
