//! The first round of a statistic: plain sums for every window.

use std::array;
use std::ops::Range;

use rankfold_augment::dispatch;
use rankfold_augment::fearless_simd::{f64x4, prelude::*};

use super::bounds::{Bounds, Reach};
use super::part::{Lines, Part, TaskError, ensure_exact, ensure_room};
use super::spans;
use super::statistics::{Statistic, UNSETTLED, undefined_if};
use super::windows::Windows;
use crate::kernels::windows::course::Course;
use crate::kernels::windows::lanes::{Lanes, WIDTH};
use crate::kernels::windows::stripes::Stripes;
use crate::kernels::windows::sums::Sums;
use crate::kernels::windows::tiling::Tiling;

/// The most groups of lanes that take turns. They read a few whole cache lines of each row.
const MOST_GROUPS: usize = 16;

/// A line, and rows of it among which an answer may be [`UNSETTLED`].
pub(super) type Doubt = (usize, Range<usize>);

/// Writes the answer of at least the `wanted` rows of a single line.
pub(super) fn of_slices<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: [&[f64]; C],
    windows: Windows<'_>,
    wanted: Range<usize>,
    out: &mut [f64],
) -> Result<Vec<Doubt>, TaskError> {
    let needed = statistic.least_count().max(windows.min_count as f64);
    match windows.bounds(out.len()) {
        Bounds::Rows(reach) => {
            let mut part = Part::of_slice(wanted.start, &mut out[wanted]);
            of_part(
                statistic,
                &columns.map(Lines::of_slice),
                reach,
                windows.min_count,
                &mut part,
            )
        }
        Bounds::Span(span) => {
            spans::run(columns, span, out, move |sums| {
                answer(statistic, needed, sums)
            });
            let is_in_doubt = !Q::IS_EXACT && out.contains(&UNSETTLED);
            Ok(Vec::from_iter(is_in_doubt.then_some((0, wanted))))
        }
    }
}

/// Writes the answers of a `part`, for windows of rows.
pub(super) fn of_part<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: &[Lines<'_>; C],
    reach: Reach,
    min_count: usize,
    part: &mut Part<'_>,
) -> Result<Vec<Doubt>, TaskError> {
    let needed = statistic.least_count().max(min_count as f64);
    // The first windows may have too few rows for an answer, whatever those hold.
    let first = match needed as usize {
        needed if needed > reach.len() => part.rows.end,
        needed => (needed.saturating_sub(reach.onwards)).clamp(part.rows.start, part.rows.end),
    };
    let mut doubts = Ok(Vec::new());
    if first < part.rows.end {
        let (plan, part) = (Plan::new(reach, first..part.rows.end), &mut *part);
        doubts = dispatch!(simd => in_blocks(simd, (statistic, needed), columns, &plan, part));
    }
    part.sink.blank(first - part.rows.start);
    doubts
}

/// How the `wanted` rows of each line are given to lanes.
struct Plan {
    tiling: Tiling,
    wanted: Range<usize>,
    /// Where the first lane of a line starts.
    start: usize,
    /// From a row to the last of its window.
    lead: isize,
    /// What is read outside a line.
    pad: f64,
}

/// Lanes that run together.
struct Block {
    lines: [usize; WIDTH],
    firsts: [usize; WIDTH],
    groups: usize,
    steps: usize,
}

impl Plan {
    fn new(reach: Reach, wanted: Range<usize>) -> Self {
        let tiling = tiling(reach);
        let stays_inside =
            reach.before <= wanted.start && wanted.end + reach.onwards <= reach.rows + 1;
        // A window of no rows is one row that lies before the line.
        let (lead, stays_inside) = match reach.len() {
            0 => (-(reach.rows as isize), false),
            _ => (reach.onwards as isize - 1, stays_inside),
        };
        Self {
            tiling,
            start: wanted.start - wanted.start % tiling.grid(),
            wanted,
            lead,
            // Where only spare windows see it, a value saves the time of looking out for gaps.
            pad: if stays_inside { 0.0 } else { f64::NAN },
        }
    }

    /// The block that starts with `line`. Four lines fill a vector, and each of the last few is
    /// cut into four stripes.
    fn block(&self, line: usize, columns: &[Lines<'_>], part: &Part<'_>) -> Block {
        let (left, rows) = (part.lines.end - line, self.wanted.end - self.start);
        if left < WIDTH {
            let stride = rows.div_ceil(WIDTH).next_multiple_of(self.tiling.grid());
            return Block {
                lines: [line; WIDTH],
                firsts: array::from_fn(|lane| self.start + lane * stride),
                groups: 1,
                steps: stride.min(rows),
            };
        }
        let abreast = columns.iter().map(|column| column.abreast(line));
        let abreast = abreast.fold(left.min(part.origin(line).1), usize::min);
        Block {
            lines: array::from_fn(|lane| line + lane),
            firsts: [self.start; WIDTH],
            groups: (abreast / WIDTH).clamp(1, MOST_GROUPS),
            steps: rows,
        }
    }
}

/// It depends on the window and the length of a line alone, and so do the bits.
pub(super) fn tiling(reach: Reach) -> Tiling {
    Tiling::new(reach.len().max(1)).over(reach.rows)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn in_blocks<S: Simd, Q: Statistic<C>, const C: usize>(
    simd: S,
    (statistic, needed): (Q, f64),
    columns: &[Lines<'_>; C],
    plan: &Plan,
    part: &mut Part<'_>,
) -> Result<Vec<Doubt>, TaskError> {
    let sources = columns.each_ref().map(Lines::source);
    let mut stripes = Stripes::<S, Q::Sums<f64x4<S>>, [f64x4<S>; 128], C>::new(simd, plan.tiling);
    let (mut line, mut doubts) = (part.lines.start, Vec::new());
    while line < part.lines.end {
        let block = plan.block(line, columns, part);
        ensure_room(block.groups, stripes.bytes_per_group())?;
        let inward = columns.each_ref().map(|column| Course {
            origins: block.lines.map(|line| column.origin(line)),
            firsts: block.firsts.map(|row| row as isize + plan.lead),
        });
        let outward = Course {
            origins: block.lines.map(|line| part.origin(line).0),
            firsts: (block.firsts).map(|row| row as isize - part.rows.start as isize),
        };
        // The steps of each group from its first unsettled answer to its last.
        let mut doubted = [(usize::MAX, 0); MOST_GROUPS];
        stripes.run(
            (block.groups, block.steps),
            |offset, rows| {
                for (column, source) in sources.iter().enumerate() {
                    source.gather(simd, inward[column].on(offset), plan.pad, rows, column);
                }
            },
            #[inline(always)]
            |_, sums| answer(statistic, needed, sums),
            #[inline(always)]
            |offset, answers| {
                for (group, steps) in doubted[..block.groups].iter_mut().enumerate() {
                    if !Q::IS_EXACT && any_unsettled(simd, answers.group(group)) {
                        *steps = (offset.min(steps.0), offset + answers.len());
                    }
                }
                (part.sink).scatter(simd, outward.on(offset as isize), answers);
            },
        );
        for (group, &(from, to)) in doubted[..block.groups].iter().enumerate() {
            if from < to {
                let lanes = block.lines.into_iter().zip(block.firsts);
                doubts.extend(lanes.map(|(line, first)| {
                    let rows = plan.wanted.start.max(first + from)..plan.wanted.end.min(first + to);
                    (line + group * WIDTH, rows)
                }));
            }
        }
        line = block.lines[WIDTH - 1] + 1 + (block.groups - 1) * WIDTH;
    }
    ensure_exact(&sources).map(|()| doubts)
}

#[inline(always)]
fn any_unsettled<S: Simd>(simd: S, answers: &[f64x4<S>]) -> bool {
    let unsettled = f64x4::splat(simd, UNSETTLED);
    let mut any = unsettled.is_nan();
    let (fours, rest) = answers.as_chunks();
    for [a, b, c, d] in fours {
        any |= (a.simd_eq(unsettled) | b.simd_eq(unsettled))
            | (c.simd_eq(unsettled) | d.simd_eq(unsettled));
    }
    for answer in rest {
        any |= answer.simd_eq(unsettled);
    }
    any.any_true()
}

#[inline(always)]
fn answer<N: Lanes, Q: Statistic<C>, const C: usize>(
    statistic: Q,
    needed: f64,
    mut sums: Q::Sums<N>,
) -> N {
    let count = *sums.count();
    undefined_if(count.below(count.constant(needed)), statistic.of(&sums))
}
