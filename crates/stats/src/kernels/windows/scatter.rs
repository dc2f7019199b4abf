//! From the lanes of vectors to the lines of an array of results.

use std::ops::Range;

use num_traits::AsPrimitive;
use rankfold_augment::fearless_simd::{f64x4, prelude::*};
use rankfold_augment::kernel::prefetch;

use super::batch::{BATCH, Batch};
use super::course::Course;
use super::gather::AHEAD;
use super::lanes::{WIDTH, turn};

/// How many rows ahead the columns of a wide matrix are asked for.
const ROWS_AHEAD: usize = 8;

/// The part of an array of results that one task writes. Its lines run down the columns.
pub(crate) enum Sheet<'a, O> {
    /// Row-major matrices, one after another.
    Matrices {
        values: &'a mut [O],
        rows: usize,
        width: usize,
    },
    /// Some columns of one matrix, row by row.
    Strip(Vec<&'a mut [O]>),
}

/// A [`Sheet`] of either type.
pub(crate) enum Sink<'a> {
    F64(Sheet<'a, f64>),
    F32(Sheet<'a, f32>),
}

macro_rules! of_either_type {
    ($sink:expr, $sheet:ident => $work:expr) => {
        match $sink {
            Sink::F64($sheet) => $work,
            Sink::F32($sheet) => $work,
        }
    };
}

impl Sink<'_> {
    /// Where a `line` starts, and how many lines from it on lie side by side.
    #[inline]
    pub(crate) fn origin(&self, line: usize) -> (usize, usize) {
        of_either_type!(self, sheet => match *sheet {
            Sheet::Matrices { rows, width: 1, .. } => (line * rows, 1),
            Sheet::Matrices { rows, width, .. } => {
                (line / width * rows * width + line % width, width - line % width)
            }
            Sheet::Strip(ref rows) => (line, rows[0].len() - line),
        })
    }

    /// The line at `origin`, if it can be written where it is.
    pub(crate) fn line(&mut self, origin: usize) -> Option<&mut [f64]> {
        match self {
            Self::F64(Sheet::Matrices {
                values,
                rows,
                width: 1,
            }) => Some(&mut values[origin..][..*rows]),
            _ => None,
        }
    }

    /// Replaces `copy` with some `rows` of the line at `origin`.
    pub(crate) fn read(&mut self, origin: usize, rows: Range<usize>, copy: &mut Vec<f64>) {
        copy.clear();
        if let Some(line) = self.line(origin) {
            return copy.extend(&line[rows]);
        }
        of_either_type!(self, sheet => {
            copy.extend(rows.map(|row| AsPrimitive::<f64>::as_(sheet.row(row)[origin])));
        });
    }

    /// Writes the line at `origin`, from its row `first` on.
    pub(crate) fn write(&mut self, origin: usize, first: usize, results: &[f64]) {
        of_either_type!(self, sheet => sheet.write(origin, first, results.iter().copied()));
    }

    /// Makes the `first` rows of every line NaN.
    pub(crate) fn blank(&mut self, first: usize) {
        of_either_type!(self, sheet => match sheet {
            Sheet::Matrices { values, rows, width } => {
                for matrix in values.chunks_mut(*rows * *width) {
                    matrix[..first * *width].fill(f64::NAN.as_());
                }
            }
            Sheet::Strip(rows) => rows[..first].iter_mut().for_each(|row| row.fill(f64::NAN.as_())),
        });
    }

    /// Writes those of a `batch` that fall within a line.
    #[inline(never)]
    pub(crate) fn scatter<S: Simd>(
        &mut self,
        simd: S,
        course: Course,
        batch: &mut Batch<f64x4<S>>,
    ) {
        of_either_type!(self, sheet => simd.vectorize(
            #[inline(always)]
            || match sheet {
                _ if course.is_abreast() => sheet.across(course, batch),
                Sheet::Matrices { values, rows, width: 1 } => along(values, *rows, course, batch.group(0)),
                _ => sheet.one_by_one(course, batch.group(0)),
            },
        ));
    }
}

impl<O: Copy + 'static> Sheet<'_, O>
where
    f64: AsPrimitive<O>,
{
    #[inline(always)]
    fn rows(&self) -> usize {
        match self {
            Self::Matrices { rows, .. } => *rows,
            Self::Strip(rows) => rows.len(),
        }
    }

    /// A slice that has this `row` of each line at the line's origin.
    #[inline(always)]
    fn row(&mut self, row: usize) -> &mut [O] {
        match self {
            Self::Matrices { values, width, .. } => &mut values[row * *width..],
            Self::Strip(rows) => rows[row],
        }
    }

    #[inline(always)]
    fn write(&mut self, origin: usize, first: usize, results: impl Iterator<Item = f64>) {
        match self {
            Self::Matrices {
                values, width: 1, ..
            } => {
                (values[origin + first..].iter_mut().zip(results))
                    .for_each(|(place, result)| *place = result.as_());
            }
            Self::Matrices { values, width, .. } => {
                let (values, width) = (&mut **values, *width);
                let mut at = origin + first * width;
                for result in results {
                    prefetch(values.as_ptr().wrapping_add(at + AHEAD * width));
                    values[at] = result.as_();
                    at += width;
                }
            }
            Self::Strip(rows) => (rows[first..].iter_mut().zip(results))
                .for_each(|(row, result)| row[origin] = result.as_()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn across<S: Simd>(&mut self, course: Course, batch: &mut Batch<f64x4<S>>) {
        let (origin, last) = (course.origins[0], self.rows() - 1);
        for step in course.within(0, batch.len(), self.rows()) {
            let row = course.row(0, step);
            let ahead = self
                .row(last.min(row + ROWS_AHEAD))
                .as_ptr()
                .wrapping_add(origin);
            let fours = self.row(row)[origin..][..batch.groups * WIDTH]
                .as_chunks_mut()
                .0;
            for (group, four) in fours.iter_mut().enumerate() {
                prefetch(ahead.wrapping_add(group * WIDTH));
                *four = narrow(*batch.at(group, step));
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one_by_one<S: Simd>(&mut self, course: Course, answers: &[f64x4<S>]) {
        for lane in 0..WIDTH {
            let within = course.within(lane, answers.len(), self.rows());
            if !within.is_empty() {
                let first = course.row(lane, within.start);
                let results = answers[within].iter().map(|answer| answer[lane]);
                self.write(course.origins[lane], first, results);
            }
        }
    }
}

/// Contiguous lines of so many `rows` are written in squares.
#[cfg_attr(not(debug_assertions), inline(always))]
fn along<S: Simd, O: Copy + 'static>(
    values: &mut [O],
    rows: usize,
    course: Course,
    answers: &[f64x4<S>],
) where
    f64: AsPrimitive<O>,
{
    let squares = answers.as_chunks().0;
    let (interior, is_idle) = course.interior(squares.len(), rows);
    let steps = interior.start * WIDTH..interior.end * WIDTH;
    if steps.len() < answers.len() {
        for lane in 0..WIDTH {
            let (line, within) = (
                &mut values[course.origins[lane]..],
                course.within(lane, answers.len(), rows),
            );
            for edge in [
                within.start..within.end.min(steps.start),
                within.start.max(steps.end)..within.end,
            ] {
                for step in edge {
                    line[course.row(lane, step)] = answers[step][lane].as_();
                }
            }
        }
    }
    if interior.is_empty() {
        return;
    }
    let run = |lane: usize| {
        if is_idle[lane] {
            return 0..0;
        }
        let first = course.origins[lane] + course.row(lane, steps.start);
        first..first + steps.len()
    };
    let runs = values.get_disjoint_mut([run(0), run(1), run(2), run(3)]);
    let mut runs = runs.expect("no two lanes share a result");
    let mut bins;
    if is_idle.contains(&true) {
        bins = [[0.0.as_(); BATCH]; WIDTH];
        for (run, bin) in runs
            .iter_mut()
            .zip(&mut bins)
            .filter(|(run, _)| run.is_empty())
        {
            *run = bin;
        }
    }
    let [a, b, c, d] = runs;
    let fours = |run| <[O]>::as_chunks_mut::<WIDTH>(run).0.iter_mut();
    let places = fours(a).zip(fours(b)).zip(fours(c).zip(fours(d)));
    for (&square, ((a, b), (c, d))) in squares[interior].iter().zip(places) {
        for (place, turned) in [a, b, c, d].into_iter().zip(turn(square)) {
            prefetch(place.as_ptr().wrapping_add(AHEAD));
            *place = narrow(turned);
        }
    }
}

#[inline(always)]
fn narrow<S: Simd, O: Copy + 'static>(answers: f64x4<S>) -> [O; WIDTH]
where
    f64: AsPrimitive<O>,
{
    let [a, b, c, d] = answers.to_array();
    [a.as_(), b.as_(), c.as_(), d.as_()]
}
