//! `rankfold.rolling`: windows in any placing, within groups.

mod groups;
mod times;

use std::ops::Range;

use numpy::{
    PyReadonlyArray1, PyReadonlyArray2, PyReadwriteArray2, PyReadwriteArray3, PyUntypedArrayMethods,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rankfold_stats::moving::arrays::{self, Array, Results, Statistic, Task, Values};
use rankfold_stats::moving::{Closed, Windows};

use crate::moving::input::Input;
use crate::moving::threads;
use crate::pace::paced;
use crate::{ensure, ensure_same_length};
use groups::Groups;

/// The tasks for so many blocks of groups are made at a time, which bounds their memory.
const BLOCKS_AT_ONCE: usize = 4096;

/// Which rows the window of each row holds. It serves any number of columns and statistics.
#[pyclass(frozen, module = "rankfold._native")]
pub struct Plan {
    rows: usize,
    /// A number of rows, or with `times` a width.
    size: i64,
    min_count: usize,
    is_centred: bool,
    closed: Closed,
    /// In the order of the groups.
    times: Option<Vec<i64>>,
    groups: Option<Groups>,
}

#[pymethods]
impl Plan {
    /// An error calls a row by its entry in `numbers`, if there are any.
    #[new]
    #[expect(clippy::too_many_arguments, reason = "they are the Python function's")]
    fn new(
        py: Python<'_>,
        rows: usize,
        size: i64,
        min_count: usize,
        is_centred: bool,
        closed: &str,
        times: Option<PyReadonlyArray1<'_, i64>>,
        keys: Vec<PyReadonlyArray1<'_, i64>>,
        numbers: Option<PyReadonlyArray1<'_, i64>>,
    ) -> PyResult<Self> {
        ensure(size > 0, || "`window` must be positive".into())?;
        let closed = match closed {
            "right" => Closed::Right,
            "left" => Closed::Left,
            "both" => Closed::Both,
            "neither" => Closed::Neither,
            _ => return Err(PyValueError::new_err("`closed` names no ends")),
        };
        for column in times.iter().chain(&keys).chain(&numbers) {
            ensure_same_length(["a column", "data"], [column.len(), rows])?;
        }
        let keys = keys.iter().map(|key| key.as_slice());
        let keys = keys.collect::<Result<Vec<_>, _>>()?;
        let times = times.as_ref().map(|times| times.as_slice()).transpose()?;
        let numbers = numbers.as_ref().map(|all| all.as_slice()).transpose()?;
        let number = |row: usize| numbers.map_or(row as i64, |numbers| numbers[row]);

        paced(py, rows * (keys.len() + times.iter().len()), |pace| {
            let groups = (!keys.is_empty()).then(|| Groups::new(&keys, pace));
            let groups = groups.transpose()?;
            let times = times.map(|times| times::rising(times, groups.as_ref(), number, pace));
            Ok(Self {
                rows,
                size,
                min_count,
                is_centred,
                closed,
                times: times.transpose()?,
                groups,
            })
        })
    }

    #[getter]
    fn has_groups(&self) -> bool {
        self.groups.is_some()
    }

    /// Writes a `statistic` of each window along the middle axis of contiguous `columns` to `out`.
    fn roll(
        &self,
        statistic: Named,
        columns: Vec<Bound<'_, PyAny>>,
        mut out: PyReadwriteArray3<'_, f64>,
    ) -> PyResult<()> {
        let (py, statistic) = (out.py(), statistic.of(columns.len())?);
        let mut inputs = Vec::new();
        for column in &columns {
            let input = Input::new(column, column)?.filter(|input| *input.shape == *out.shape());
            inputs.push(input.ok_or_else(|| PyValueError::new_err(MISFIT))?);
        }
        ensure(out.shape()[1] == self.rows && !self.has_groups(), || {
            MISFIT.into()
        })?;
        let views = inputs
            .iter()
            .map(Input::view)
            .collect::<PyResult<Vec<_>>>()?;
        let (len, results) = (out.len(), Results::F64(out.as_slice_mut()?));
        threads::run(py, len, || {
            arrays::tasks(statistic, &views, 1, self.windows(0..self.rows), results)
        })
    }

    /// As `roll` within each group, along the first axis of row-major `columns`.
    ///
    /// It needs one more of the `spares` than there are columns, and leaves the results in the first.
    fn roll_groups(
        &self,
        statistic: Named,
        columns: Vec<PyReadonlyArray2<'_, f64>>,
        mut spares: Vec<PyReadwriteArray2<'_, f64>>,
    ) -> PyResult<()> {
        let statistic = statistic.of(columns.len())?;
        let (py, shape) = (columns[0].py(), columns[0].shape());
        let mut shapes =
            (columns.iter().map(|a| a.shape())).chain(spares.iter().map(|a| a.shape()));
        let fits = spares.len() == columns.len() + 1
            && shape[0] == self.rows
            && shapes.all(|other| other == shape);
        let groups = self.groups.as_ref().filter(|_| fits);
        let groups = groups.ok_or_else(|| PyValueError::new_err(MISFIT))?;
        let (width, len) = (shape[1], shape[0] * shape[1]);
        let columns = columns.iter().map(|column| column.as_slice());
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let spares = spares.iter_mut().map(|spare| spare.as_slice_mut());
        let mut gathered = spares.collect::<Result<Vec<_>, _>>()?;
        let results = gathered.pop().expect("they were counted");

        paced(py, len, |pace| {
            let mut pairs = columns.iter().zip(&mut gathered);
            pairs.try_for_each(|(column, spare)| groups.gather(column, width, spare, pace))
        })?;
        let (keyless, mut rest) = results.split_at_mut(groups.keyless().end * width);
        keyless.fill(f64::NAN);
        // With windows of rows, groups of one size are the lines of an array, and share vectors.
        let blocks = groups.blocks(self.times.is_none());
        for blocks in blocks.chunks(BLOCKS_AT_ONCE) {
            let layouts = Vec::from_iter(blocks.iter().map(|(places, size)| {
                let strides = [size * width, width, 1].map(usize::cast_signed);
                ([places.len() / size, *size, width], strides)
            }));
            let mut tasks: Vec<Task<'_>> = Vec::new();
            for ((places, _), (shape, strides)) in blocks.iter().zip(&layouts) {
                let view = |column: usize| {
                    Array::new(
                        Values::F64(gathered[column]),
                        places.start * width,
                        shape,
                        strides,
                    )
                };
                let views = [0, gathered.len() - 1].map(view);
                let out = rest
                    .split_off_mut(..places.len() * width)
                    .expect("blocks fill the rest");
                let windows = self.windows(places.clone());
                tasks.extend(arrays::tasks(
                    statistic,
                    &views[..gathered.len()],
                    1,
                    windows,
                    Results::F64(out),
                ));
            }
            threads::run(py, len, || tasks)?;
        }
        paced(py, len, |pace| {
            groups.restore(results, width, gathered[0], pace)
        })
    }
}

const MISFIT: &str = "the arrays do not fit the plan";

/// A statistic as the package names it.
#[derive(FromPyObject)]
struct Named {
    name: String,
    ddof: usize,
    q: f64,
}

impl Named {
    fn of(self, columns: usize) -> PyResult<Statistic> {
        let Self { name, ddof, q } = self;
        Ok(match (name.as_str(), columns) {
            ("count", 1) => Statistic::Count,
            ("sum", 1) => Statistic::Sum,
            ("mean", 1) => Statistic::Mean,
            ("min", 1) => Statistic::Min,
            ("max", 1) => Statistic::Max,
            ("quantile", 1) if (0.0..=1.0).contains(&q) => Statistic::Quantile { q },
            ("var", 1) => Statistic::Variance { ddof },
            ("std", 1) => Statistic::StdDev { ddof },
            ("skew", 1) => Statistic::SampleSkewness,
            ("kurt", 1) => Statistic::SampleExcessKurtosis,
            ("cov", 2) => Statistic::Covariance { ddof },
            ("corr", 2) => Statistic::Correlation,
            ("slope", 2) => Statistic::Slope,
            _ => {
                return Err(PyValueError::new_err(format!(
                    "no such statistic: `{name}`"
                )));
            }
        })
    }
}

impl Plan {
    fn windows(&self, rows: Range<usize>) -> Windows<'_> {
        let windows = match &self.times {
            Some(times) => Windows::span(&times[rows], self.size),
            None => Windows::rows(self.size as usize),
        };
        let windows = windows.closed(self.closed).min_count(self.min_count);
        if self.is_centred {
            windows.centred()
        } else {
            windows
        }
    }
}
