//! [`Part`]: some rows of some lines of an array, with the place for their results.

use std::error::Error;
use std::fmt;
use std::hint::black_box;
use std::ops::Range;

use smallvec::SmallVec;

use crate::kernels::windows::gather::{Source, Values};
use crate::kernels::windows::scatter::{Sheet, Sink};

/// An array as the lines along one axis, numbered in the row-major order of the other axes.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    pub(super) values: Values<'a>,
    pub(super) first: usize,
    pub(super) rows: usize,
    pub(super) step: isize,
    /// The length and stride of each other axis, from the last to the first.
    pub(super) axes: SmallVec<[(usize, isize); 2]>,
}

impl<'a> Lines<'a> {
    pub(super) fn of_slice(values: &'a [f64]) -> Self {
        Self {
            values: Values::F64(values),
            first: 0,
            rows: values.len(),
            step: 1,
            axes: SmallVec::new(),
        }
    }

    pub(super) fn source(&self) -> Source<'a> {
        Source::new(self.values, self.rows, self.step)
    }

    /// The index of a line's first value.
    #[inline]
    pub(super) fn origin(&self, mut line: usize) -> usize {
        let mut origin = self.first;
        for &(len, stride) in &self.axes {
            let index = if line < len {
                std::mem::take(&mut line)
            } else {
                let index = line % len;
                line /= len;
                index
            };
            origin = origin.wrapping_add_signed(index as isize * stride);
        }
        origin
    }

    /// How many lines from this one on lie side by side.
    #[inline]
    pub(super) fn abreast(&self, line: usize) -> usize {
        match self.axes.first() {
            Some(&(len, 1)) => len - line % len,
            _ => 1,
        }
    }
}

/// `sink` counts its lines and rows from the first of `lines` and of `rows`.
pub(super) struct Part<'a> {
    pub(super) lines: Range<usize>,
    pub(super) rows: Range<usize>,
    pub(super) sink: Sink<'a>,
}

impl<'a> Part<'a> {
    /// The rows from `first` on of a single line.
    pub(super) fn of_slice(first: usize, out: &'a mut [f64]) -> Self {
        let rows = out.len();
        Self {
            lines: 0..1,
            rows: first..first + rows,
            sink: Sink::F64(Sheet::Matrices {
                values: out,
                rows,
                width: 1,
            }),
        }
    }

    /// Where the results of a line start in the sink, and how many lines lie side by side there.
    #[inline]
    pub(super) fn origin(&self, line: usize) -> (usize, usize) {
        self.sink.origin(line - self.lines.start)
    }
}

/// Why a task did not write all of its results.
///
/// ```
/// use rankfold_stats::moving::arrays::TaskError;
///
/// assert_eq!(TaskError::Stopped.to_string(), "the task was stopped");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TaskError {
    /// It read this integer, which is no `f64`.
    Inexact(i64),
    /// There is no room for the memory that it needs beside its results.
    OutOfMemory,
    /// Its caller told it to stop.
    Stopped,
}

impl fmt::Display for TaskError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inexact(integer) => write!(f, "an f64 cannot hold {integer} exactly"),
            Self::OutOfMemory => f.write_str("there is not enough memory for windows this long"),
            Self::Stopped => f.write_str("the task was stopped"),
        }
    }
}

impl Error for TaskError {}

/// Asks for the memory that some buffers will grow to, since growing them aborts where it fails.
pub(super) fn ensure_room(items: usize, bytes_each: usize) -> Result<(), TaskError> {
    const NOT_WORTH_ASKING: usize = 1 << 20;
    let bytes = items.saturating_mul(bytes_each);
    if bytes > NOT_WORTH_ASKING {
        let mut room = Vec::<u8>::new();
        (room.try_reserve_exact(bytes)).map_err(|_| TaskError::OutOfMemory)?;
        black_box(room);
    }
    Ok(())
}

pub(super) fn ensure_exact(sources: &[Source<'_>]) -> Result<(), TaskError> {
    let rounded = sources.iter().find_map(|source| source.rounded.get());
    rounded.map_or(Ok(()), |integer| Err(TaskError::Inexact(integer)))
}
