//! Windows whose lengths vary, one at a time.

use std::array;
use std::ops::Range;

use super::bounds::Span;
use crate::kernels::windows::slider::Queue;
use crate::kernels::windows::sums::{REACH, Sums};

/// The rows in a chunk. Chunks lie on a fixed grid, so a tile also sums the rows up to the grid.
const CHUNK: usize = 32;

/// Writes the `answer` of each row's window.
pub(super) fn run<T: Sums<f64, C>, const C: usize>(
    columns: [&[f64]; C],
    mut span: Span<'_>,
    out: &mut [f64],
    answer: impl Fn(T) -> f64,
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
        let (start, end) = (tile[0].start, tile[tile.len() - 1].end);
        if tiles.rows.has_gap(searched..end) {
            whole_from = end;
        }
        searched = end;
        let out = &mut out[row..][..tile.len()];
        if start == end {
            out.fill(answer(T::empty(0.0)));
        } else if start < whole_from {
            tiles.answer::<true>(tile, &answer, out);
        } else {
            tiles.answer::<false>(tile, &answer, out);
        }
        row += tile.len();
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

/// The windows of as many of `rows` as share at least half of the first.
#[inline(never)]
fn next_tile<'a>(
    span: &mut Span<'_>,
    rows: Range<usize>,
    tile: &'a mut [Range<usize>; REACH],
) -> &'a [Range<usize>] {
    let first = span.window(rows.start);
    let reach = (first.len() / 2).min(REACH);
    let (last_start, last_end) = (first.start + reach, first.end + reach);
    tile[0] = first;
    // A copy can stay in registers.
    let (mut ahead, mut len) = (*span, 1);
    for (slot, row) in tile.iter_mut().zip(rows).skip(1) {
        *slot = ahead.window(row);
        if slot.start > last_start || slot.end > last_end {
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
