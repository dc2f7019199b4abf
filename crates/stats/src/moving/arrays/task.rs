//! [`Task`]: one statistic of one part of an array.

use std::fmt;

use smallvec::SmallVec;

use crate::moving::bounds::Bounds;
use crate::moving::corrected::{SampleKurtosis, SampleSkewness};
use crate::moving::pairs::{Covariance, Slope};
use crate::moving::part::{Lines, Part, TaskError, ensure_exact, ensure_room};
use crate::moving::statistics::{
    self, Correlation, Dispersion, Kurtosis, Max, Mean, Min, Skewness, Sum,
};
use crate::moving::windows::Windows;
use crate::moving::{argmax, argmin, count, quantile, rank, run};

/// The most memory that a function of one line takes for each row, its copies included.
const BYTES_PER_ROW: usize = 48;

/// One of the functions of [`moving`](crate::moving), with its arguments.
///
/// ```
/// use rankfold_stats::moving::arrays::Statistic;
///
/// assert_eq!(Statistic::StdDev { ddof: 1 }.arrays(), 1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is named after its function")]
pub enum Statistic {
    Count,
    Sum,
    Mean,
    Min,
    Max,
    Argmin,
    Argmax,
    Variance { ddof: usize },
    StdDev { ddof: usize },
    Skewness,
    SampleSkewness,
    ExcessKurtosis,
    SampleExcessKurtosis,
    Quantile { q: f64 },
    Rank,
    Correlation,
    Covariance { ddof: usize },
    Slope,
}

impl Statistic {
    /// How many arrays it is a statistic of.
    ///
    /// ```
    /// assert_eq!(rankfold_stats::moving::arrays::Statistic::Slope.arrays(), 2);
    /// ```
    pub fn arrays(self) -> usize {
        match self {
            Self::Correlation | Self::Covariance { .. } | Self::Slope => 2,
            _ => 1,
        }
    }
}

/// The work for one part of the results, which any thread can do. See [the module](super).
#[must_use = "a task writes its results only when it is run"]
pub struct Task<'a> {
    pub(super) statistic: Statistic,
    pub(super) columns: SmallVec<[Lines<'a>; 2]>,
    pub(super) windows: Windows<'a>,
    pub(super) part: Part<'a>,
}

type GoOn<'a> = &'a mut dyn FnMut() -> bool;

impl Task<'_> {
    /// Writes its results. See [the module](super).
    ///
    /// # Errors
    ///
    /// If it reads an integer that is no `f64`, or finds no memory for a very long window.
    pub fn run(self) -> Result<(), TaskError> {
        self.run_while(&mut || true)
    }

    /// As [`run`](Self::run), but it asks `go_on` before it starts, and between slow lines.
    ///
    /// # Errors
    ///
    /// As `run`, and if `go_on` returns `false`.
    ///
    /// ```
    /// # use rankfold_stats::moving::{Windows, arrays::*};
    /// let (array, mut out) = (Array::new(Values::I32(&[1, 2]), 0, &[2], &[1]), [0.0; 2]);
    /// for task in tasks(Statistic::Sum, &[array], 0, Windows::rows(2), Results::F64(&mut out)) {
    ///     assert_eq!(task.run_while(&mut || false), Err(TaskError::Stopped));
    /// }
    /// ```
    pub fn run_while(self, go_on: &mut dyn FnMut() -> bool) -> Result<(), TaskError> {
        if !go_on() {
            return Err(TaskError::Stopped);
        }
        match self.statistic {
            Statistic::Sum => self.by_sums(Sum, go_on),
            Statistic::Mean => self.by_sums(Mean, go_on),
            Statistic::Min => self.by_sums(Min, go_on),
            Statistic::Max => self.by_sums(Max, go_on),
            Statistic::Variance { ddof } => {
                self.by_sums(Dispersion::<false> { ddof: ddof as f64 }, go_on)
            }
            Statistic::StdDev { ddof } => {
                self.by_sums(Dispersion::<true> { ddof: ddof as f64 }, go_on)
            }
            Statistic::Skewness => self.by_sums(Skewness, go_on),
            Statistic::SampleSkewness => self.by_sums(SampleSkewness, go_on),
            Statistic::ExcessKurtosis => self.by_sums(Kurtosis, go_on),
            Statistic::SampleExcessKurtosis => self.by_sums(SampleKurtosis, go_on),
            Statistic::Correlation => self.by_sums(Correlation, go_on),
            Statistic::Covariance { ddof } => self.by_sums(Covariance { ddof: ddof as f64 }, go_on),
            Statistic::Slope => self.by_sums(Slope, go_on),
            Statistic::Count => self.by_function(&count, go_on),
            Statistic::Argmin => self.by_function(&argmin, go_on),
            Statistic::Argmax => self.by_function(&argmax, go_on),
            Statistic::Rank => self.by_function(&rank, go_on),
            Statistic::Quantile { q } => self.by_function(
                &|values, windows, out| quantile(values, windows, q, out),
                go_on,
            ),
        }
    }

    /// Windows of rows take the lines as lanes. Those of time take one line after another.
    fn by_sums<const C: usize>(
        mut self,
        statistic: impl statistics::Statistic<C>,
        go_on: GoOn<'_>,
    ) -> Result<(), TaskError> {
        let columns = self.columns.first_chunk().expect("the arrays were counted");
        match self.windows.bounds(self.columns[0].rows) {
            Bounds::Rows(reach) => {
                run::of_part(statistic, columns, (self.windows, reach), &mut self.part)
            }
            Bounds::Span(_) => self.line_by_line(
                &|values, windows, out| run::of_slices(statistic, values, windows, out),
                go_on,
            ),
        }
    }

    fn by_function(self, function: OfLine<'_>, go_on: GoOn<'_>) -> Result<(), TaskError> {
        let infallible = |[values]: [&[f64]; 1], windows: Windows<'_>, out: &mut [f64]| {
            function(values, windows, out);
            Ok(())
        };
        self.line_by_line(&infallible, go_on)
    }

    /// Gives `function` the rows of each line that the part's windows hold.
    fn line_by_line<const C: usize>(
        mut self,
        function: OfLines<'_, C>,
        go_on: GoOn<'_>,
    ) -> Result<(), TaskError> {
        let columns: &[Lines; C] = self.columns.first_chunk().expect("the arrays were counted");
        let (sources, rows) = (
            columns.each_ref().map(Lines::source),
            self.part.rows.clone(),
        );
        let held = self.windows.bounds(columns[0].rows).held(rows.clone());
        let windows = self.windows.within(held.clone());
        ensure_room(held.len(), BYTES_PER_ROW)?;
        let (mut copies, mut results) = ([const { Vec::new() }; C], Vec::new());
        for line in self.part.lines.clone() {
            if rows.len() >= SLOW_LINE && !go_on() {
                return Err(TaskError::Stopped);
            }
            let mut inputs = sources.iter().zip(&mut copies);
            let values = columns.each_ref().map(|column| {
                let (source, copy) = inputs.next().expect("each column has a source");
                source.line(column.origin(line), held.clone(), copy)
            });
            let origin = self.part.origin(line).0;
            match self.part.sink.line(origin) {
                Some(out) if held == rows => function(values, windows, out)?,
                _ => {
                    results.resize(held.len(), 0.0);
                    function(values, windows, &mut results)?;
                    let wanted = &results[rows.start - held.start..][..rows.len()];
                    self.part.sink.write(origin, 0, wanted);
                }
            }
        }
        ensure_exact(&sources)
    }
}

/// From this many rows on, a line takes far longer than asking whether to go on.
const SLOW_LINE: usize = 1000;

type OfLine<'a> = &'a dyn Fn(&[f64], Windows<'_>, &mut [f64]);
type OfLines<'a, const C: usize> =
    &'a dyn Fn([&[f64]; C], Windows<'_>, &mut [f64]) -> Result<(), TaskError>;

impl fmt::Debug for Task<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task")
            .field("statistic", &self.statistic)
            .field("lines", &self.part.lines)
            .field("rows", &self.part.rows)
            .finish_non_exhaustive()
    }
}
