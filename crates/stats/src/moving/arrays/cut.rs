//! Cuts the results of an array into parts. The cuts depend on the shape and the windows alone.

use std::mem;
use std::ops::Range;

use crate::kernels::windows::lanes::WIDTH;
use crate::kernels::windows::scatter::{Sheet, Sink};
use crate::moving::bounds::Bounds;
use crate::moving::by_sums::tiling;
use crate::moving::part::Part;

/// About how many results a part has: enough to be worth a thread, and few enough to stay cached.
const PART: usize = 1 << 17;

/// A lane first reads the window before its rows, so it gets at least this many windows of them.
const LEAST_WINDOWS: usize = 8;

/// A wide matrix is cut into strips of a multiple of this many columns.
const STRIP: usize = 64;

/// And of at least this many rows, which spreads the cost of starting each block of lanes.
const LEAST_STRIP_ROWS: usize = 256;

/// `out` is row-major matrices of `rows` and `width`, whose columns are the lines.
pub(super) fn cut<'a, O>(
    out: &'a mut [O],
    (rows, width): (usize, usize),
    bounds: Bounds<'_>,
    sink: fn(Sheet<'a, O>) -> Sink<'a>,
    mut each: impl FnMut(Part<'a>),
) {
    let mut add = |lines, rows, sheet| {
        let sink = sink(sheet);
        each(Part { lines, rows, sink });
    };
    let size = rows * width;
    if size <= PART / WIDTH || out.len() <= PART {
        let matrices = (PART / size).next_multiple_of(WIDTH).max(WIDTH);
        for (index, values) in out.chunks_mut(matrices * size).enumerate() {
            let first = index * matrices * width;
            let lines = first..first + values.len() / rows;
            add(
                lines,
                0..rows,
                Sheet::Matrices {
                    values,
                    rows,
                    width,
                },
            );
        }
        return;
    }
    let bands = bands(rows, width, bounds);
    for (index, mut matrix) in out.chunks_mut(size).enumerate() {
        for band in &bands {
            let (first, rows) = (index * width, band.len());
            let values;
            (values, matrix) = mem::take(&mut matrix).split_at_mut(rows * width);
            let columns = (PART / rows).max(1).next_multiple_of(STRIP);
            if width <= columns {
                add(
                    first..first + width,
                    band.clone(),
                    Sheet::Matrices {
                        values,
                        rows,
                        width,
                    },
                );
                continue;
            }
            let starts = (first..first + width).step_by(columns);
            let mut strips = Vec::from_iter(starts.map(|start| (start, Vec::with_capacity(rows))));
            for row in values.chunks_mut(width) {
                for ((_, strip), piece) in strips.iter_mut().zip(row.chunks_mut(columns)) {
                    strip.push(piece);
                }
            }
            for (start, strip) in strips {
                add(
                    start..start + strip[0].len(),
                    band.clone(),
                    Sheet::Strip(strip),
                );
            }
        }
    }
}

/// Runs of rows, which are equal in length if the windows are.
fn bands(rows: usize, width: usize, bounds: Bounds<'_>) -> Vec<Range<usize>> {
    let least = (PART / width).max(LEAST_STRIP_ROWS);
    let Bounds::Rows(reach) = bounds else {
        return bounds.pieces(0..rows, (least, LEAST_WINDOWS)).collect();
    };
    // A line that has no three others beside it is shared among the lanes.
    let lanes = if width < WIDTH { WIDTH } else { 1 };
    let least = least.max(reach.len().saturating_mul(LEAST_WINDOWS * lanes));
    let even = rows.div_ceil((rows / least).max(1));
    let band = even.next_multiple_of(tiling(reach).grid() * lanes);
    let starts = (0..rows).step_by(band);
    starts.map(|start| start..rows.min(start + band)).collect()
}
