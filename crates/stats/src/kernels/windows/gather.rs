//! From the lines of an array, of any type and strides, to the lanes of vectors.

use std::cell::Cell;
use std::ops::Range;

use rankfold_augment::fearless_simd::{f32x4, f64x4, i64x4, prelude::*};
use rankfold_augment::kernel::prefetch;

use super::batch::Batch;
use super::course::Course;
use super::lanes::{WIDTH, turn};
use crate::numeric::number::Number;

/// How many values ahead a line is asked for. A CPU does not foresee so many streams that move in
/// bursts.
pub(super) const AHEAD: usize = 128;

/// The memory of an array, in one of the types that are read without a copy.
///
/// ```
/// use rankfold_stats::moving::arrays::{Array, Values};
///
/// let levels = Array::new(Values::I32(&[3, 1, 4, 1, 5, 9]), 0, &[2, 3], &[3, 1]);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Values<'a> {
    /// NaN is a missing value.
    F64(&'a [f64]),
    /// NaN is a missing value.
    F32(&'a [f32]),
    /// One that is no `f64` is refused.
    I64(&'a [i64]),
    /// All of these are exact as an `f64`.
    I32(&'a [i32]),
}

macro_rules! of_any_type {
    ($any:expr, $values:ident => $work:expr) => {
        match $any {
            Values::F64($values) => $work,
            Values::F32($values) => $work,
            Values::I64($values) => $work,
            Values::I32($values) => $work,
        }
    };
}

impl Values<'_> {
    pub(crate) fn len(self) -> usize {
        of_any_type!(self, values => values.len())
    }
}

/// Lines of `rows` values each, which lie `step` apart.
pub(crate) struct Source<'a> {
    values: Values<'a>,
    rows: usize,
    step: isize,
    /// An integer that was read and is no `f64`.
    pub(crate) rounded: Cell<Option<i64>>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(values: Values<'a>, rows: usize, step: isize) -> Self {
        Self {
            values,
            rows,
            step,
            rounded: Cell::new(None),
        }
    }

    /// Some `rows` of the line at `origin`: where they are if that can be, and else as a `copy`.
    pub(crate) fn line<'b>(
        &self,
        origin: usize,
        rows: Range<usize>,
        copy: &'b mut Vec<f64>,
    ) -> &'b [f64]
    where
        'a: 'b,
    {
        if let (Values::F64(values), 1) = (self.values, self.step) {
            return &values[origin..][rows];
        }
        copy.clear();
        if self.step == 1 {
            of_any_type!(self.values, values => copy.extend(values[origin..][rows].iter().map(|x| x.widen(self))));
            return copy;
        }
        let indices = rows.map(|row| self.index(origin, row as isize));
        of_any_type!(self.values, values => copy.extend(indices.map(|at| values[at].widen(self))));
        copy
    }

    /// Fills one `column` of a `batch`. The rows outside a line are NaN if `pad` is, and otherwise
    /// hold any value.
    #[inline(never)]
    pub(crate) fn gather<S: Simd, const C: usize>(
        &self,
        simd: S,
        course: Course,
        pad: f64,
        batch: &mut Batch<[f64x4<S>; C]>,
        column: usize,
    ) {
        let pad = f64x4::splat(simd, pad);
        of_any_type!(self.values, values => simd.vectorize(
            #[inline(always)]
            || match self.step {
                _ if course.is_abreast() => self.across(values, course, pad, batch, column),
                1 => self.along(values, course, pad, batch.group_mut(0), column),
                _ => self.one_by_one(values, course, pad, batch.group_mut(0), column),
            },
        ));
    }

    #[inline(always)]
    fn index(&self, origin: usize, row: isize) -> usize {
        origin.wrapping_add_signed(row * self.step)
    }

    /// Lines that lie side by side are lanes as they are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn across<S: Simd, T: Element, const C: usize>(
        &self,
        values: &[T],
        course: Course,
        pad: f64x4<S>,
        batch: &mut Batch<[f64x4<S>; C]>,
        column: usize,
    ) {
        let within = course.within(0, batch.len(), self.rows);
        for row in (0..within.start).chain(within.end..batch.len()) {
            (0..batch.groups).for_each(|group| batch.at(group, row)[column] = pad);
        }
        for row in within {
            let first = self.index(course.origins[0], course.firsts[0] + row as isize);
            let fours = values[first..][..batch.groups * WIDTH].as_chunks().0;
            for (group, four) in fours.iter().enumerate() {
                batch.at(group, row)[column] = T::widen_four(pad.simd, four, self);
            }
        }
    }

    /// Lines that are contiguous are read in squares, which are turned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn along<S: Simd, T: Element, const C: usize>(
        &self,
        values: &[T],
        course: Course,
        pad: f64x4<S>,
        rows: &mut [[f64x4<S>; C]],
        column: usize,
    ) {
        assert!(column < C, "checked once, and not in every step");
        let (simd, squares) = (pad.simd, rows.as_chunks_mut::<WIDTH>().0);
        let (interior, is_idle) = course.interior(squares.len(), self.rows);
        for at in (0..interior.start).chain(interior.end..squares.len()) {
            let mut loaded = [pad; WIDTH];
            for (lane, loaded) in loaded.iter_mut().enumerate() {
                let (line, row) = (
                    &values[course.origins[lane]..][..self.rows],
                    course.row(lane, at * WIDTH),
                );
                if let Some(four) = line.get(row..).and_then(<[T]>::first_chunk) {
                    *loaded = T::widen_four(simd, four, self);
                } else if row.wrapping_add(WIDTH - 1) < line.len() + (WIDTH - 1) {
                    let value = |k| {
                        line.get(row.wrapping_add(k))
                            .map_or(pad[0], |x| x.widen(self))
                    };
                    *loaded = f64x4::load_array(simd, [value(0), value(1), value(2), value(3)]);
                }
            }
            store_turned(loaded, &mut squares[at], column);
        }
        if interior.is_empty() {
            return;
        }
        let squares = &mut squares[interior.clone()];
        let Some(busy) = is_idle.iter().position(|is_idle| !is_idle) else {
            return rows.iter_mut().for_each(|row| row[column] = pad);
        };
        // An idle lane reads along with a busy one, which does no harm unless gaps are due.
        let run = |lane: usize| {
            let lane = if is_idle[lane] { busy } else { lane };
            let first = course.origins[lane] + course.row(lane, interior.start * WIDTH);
            &values[first..].as_chunks().0[..squares.len()]
        };
        let runs = [run(0), run(1), run(2), run(3)];
        for (at, square) in squares.iter_mut().enumerate() {
            let mut loaded = [pad; WIDTH];
            for lane in 0..WIDTH {
                prefetch(runs[lane].as_ptr().wrapping_add(at + AHEAD / WIDTH));
                loaded[lane] = T::widen_four(simd, &runs[lane][at], self);
            }
            store_turned(loaded, square, column);
        }
        for lane in (0..WIDTH).filter(|&lane| is_idle[lane] && pad[0].is_nan()) {
            (squares.as_flattened_mut().iter_mut()).for_each(|row| row[column][lane] = f64::NAN);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn one_by_one<S: Simd, T: Element, const C: usize>(
        &self,
        values: &[T],
        course: Course,
        pad: f64x4<S>,
        rows: &mut [[f64x4<S>; C]],
        column: usize,
    ) {
        for lane in 0..WIDTH {
            let within = course.within(lane, rows.len(), self.rows);
            for row in (0..within.start).chain(within.end..rows.len()) {
                rows[row][column][lane] = pad[0];
            }
            let first = course.firsts[lane] + within.start as isize;
            let mut at = self.index(course.origins[lane], first);
            let step = self.step;
            for row in &mut rows[within] {
                prefetch(
                    values
                        .as_ptr()
                        .wrapping_add(at)
                        .wrapping_offset(step.wrapping_mul(AHEAD as isize)),
                );
                row[column][lane] = values[at].widen(self);
                at = at.wrapping_add_signed(step);
            }
        }
    }
}

#[inline(always)]
fn store_turned<S: Simd, const C: usize>(
    lines: [f64x4<S>; WIDTH],
    rows: &mut [[f64x4<S>; C]; WIDTH],
    column: usize,
) {
    let turned = turn(lines);
    for row in 0..WIDTH {
        rows[row][column] = turned[row];
    }
}

/// A number that can be read as an `f64`.
trait Element: Copy {
    /// Tells `source` if it had to round.
    fn widen(self, source: &Source) -> f64;

    fn widen_four<S: Simd>(simd: S, four: &[Self; WIDTH], source: &Source) -> f64x4<S>;
}

impl Element for f64 {
    #[inline(always)]
    fn widen(self, _: &Source) -> f64 {
        self
    }

    #[inline(always)]
    fn widen_four<S: Simd>(simd: S, four: &[Self; WIDTH], _: &Source) -> f64x4<S> {
        f64x4::load_array_ref(simd, four)
    }
}

impl Element for f32 {
    #[inline(always)]
    fn widen(self, _: &Source) -> f64 {
        self.into()
    }

    #[inline(always)]
    fn widen_four<S: Simd>(simd: S, four: &[Self; WIDTH], _: &Source) -> f64x4<S> {
        let four = f32x4::load_array_ref(simd, four);
        simd.widen_f32x8(four.combine(four)).0
    }
}

impl Element for i32 {
    #[inline(always)]
    fn widen(self, _: &Source) -> f64 {
        self.into()
    }

    #[inline(always)]
    fn widen_four<S: Simd>(simd: S, &[a, b, c, d]: &[Self; WIDTH], _: &Source) -> f64x4<S> {
        f64x4::load_array(simd, [a.into(), b.into(), c.into(), d.into()])
    }
}

impl Element for i64 {
    #[inline(always)]
    fn widen(self, source: &Source) -> f64 {
        let Number { rounded, residue } = Number::of(&self);
        if residue != 0 {
            source.rounded.set(Some(self));
        }
        rounded
    }

    /// AVX2 cannot convert these. But among floats that are 1 apart, adding to the bits adds to
    /// the value.
    #[inline(always)]
    fn widen_four<S: Simd>(simd: S, four: &[Self; WIDTH], source: &Source) -> f64x4<S> {
        const LEAST: f64 = (1u64 << 52) as f64;
        const MIDDLE: f64 = 1.5 * LEAST;
        let moved = i64x4::load_array_ref(simd, four) + MIDDLE.to_bits().cast_signed();
        let moved: f64x4<S> = moved.bitcast();
        if (moved.simd_ge(LEAST) & moved.simd_lt(2.0 * LEAST)).all_true() {
            return moved - MIDDLE;
        }
        std::hint::cold_path();
        f64x4::from_fn(simd, |lane| four[lane].widen(source))
    }
}
