//! Windows whose lengths vary, one at a time.

use std::array;
use std::ops::Range;

use super::slider::Queue;
use super::sums::{REACH, Sums};
use super::windows::Edges;

/// The rows in a chunk. Chunks lie on a fixed grid, so a tile also sums the rows up to the grid.
const CHUNK: usize = 32;

/// Writes the `answer` of each row's window.
pub(super) fn run<T: Sums<f64, C>, const C: usize>(
    columns: [&[f64]; C],
    mut edges: Edges<'_>,
    out: &mut [f64],
    mut answer: impl FnMut(T) -> f64,
) {
    let mut rows = Rows {
        columns,
        copy: Vec::new(),
    };
    let mut queue = Queue::new();
    let mut tile = [const { 0..0 }; REACH];
    let mut suffixes = [T::empty(0.0); REACH + 1];
    let mut row = 0;
    while row < out.len() {
        let tile = next_tile(&mut edges, row..out.len(), &mut tile);
        let (first, last) = (&tile[0], &tile[tile.len() - 1]);

        let chunks = last.start.div_ceil(CHUNK)..first.end / CHUNK;
        let (core, held) = if chunks.len() * CHUNK * 2 >= first.len() {
            queue.start_at(chunks.start);
            for chunk in queue.end()..chunks.end {
                queue.push(T::summarise(rows.get(chunk * CHUNK..(chunk + 1) * CHUNK)));
            }
            (
                queue.summary(T::merge),
                chunks.start * CHUNK..chunks.end * CHUNK,
            )
        } else {
            let shared = last.start..first.end;
            (T::summarise(rows.get(shared.clone())), shared)
        };

        let suffixes = &mut suffixes[..=last.start - first.start];
        T::scan_back(&core, rows.get(first.start..held.start), suffixes);
        let after = rows.get(held.end..last.end);
        let (mut prefix, mut added) = (T::empty(0.0), 0);
        for (window, out) in tile.iter().zip(&mut out[row..]) {
            while added < window.end - held.end {
                prefix = prefix.plus(T::of_row(&core, after[added]));
                added += 1;
            }
            *out = answer(suffixes[window.start - first.start].plus(prefix));
        }
        row += tile.len();
    }
}

/// The windows of as many of `rows` as share at least half of the first.
fn next_tile<'a>(
    edges: &mut Edges<'_>,
    rows: Range<usize>,
    tile: &'a mut [Range<usize>; REACH],
) -> &'a [Range<usize>] {
    let first = edges.window(rows.start);
    let reach = (first.len() / 2).min(REACH);
    let (last_start, last_end) = (first.start + reach, first.end + reach);
    tile[0] = first;
    let mut len = 1;
    while len < rows.len().min(REACH) {
        let window = edges.window(rows.start + len);
        if window.start > last_start || window.end > last_end {
            break;
        }
        tile[len] = window;
        len += 1;
    }
    &tile[..len]
}

/// Columns, read as rows.
struct Rows<'a, const C: usize> {
    columns: [&'a [f64]; C],
    copy: Vec<[f64; C]>,
}

impl<const C: usize> Rows<'_, C> {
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
