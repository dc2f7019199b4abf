//! The moving statistics, along one axis of an array.

mod arguments;
pub mod input;
pub mod threads;

use numpy::{Element, PyArrayDyn, PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;
use rankfold_stats::moving::Windows;
use rankfold_stats::moving::arrays::{self, Results, Statistic};
use smallvec::SmallVec;

use crate::ensure;
use input::Input;

/// The statistic `name` of each window along an `axis` of one array or two.
///
/// Each of `memories` is a contiguous array that spans its array. Returns `None` if one is not, or
/// has a type that must be converted. The other arguments are checked here, since on a short array
/// Python would take longer to check them than the kernel takes to run.
#[pyfunction]
#[pyo3(signature = (name, arrays, memories, window, min_count, axis, times, ddof, q, /))]
#[expect(clippy::too_many_arguments, reason = "they are the Python function's")]
pub fn slide<'py>(
    name: &str,
    arrays: &Bound<'py, PyTuple>,
    memories: &Bound<'py, PyTuple>,
    window: &Bound<'py, PyAny>,
    min_count: Option<&Bound<'py, PyAny>>,
    axis: &Bound<'py, PyAny>,
    times: Option<PyReadonlyArray1<'py, i64>>,
    ddof: &Bound<'py, PyAny>,
    q: f64,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    let statistic = arguments::statistic(name, ddof, q)?;
    let counts = [arrays.len(), memories.len()];
    ensure(counts == [statistic.arrays(); 2], || {
        format!("`{name}` takes {} arrays", statistic.arrays())
    })?;
    let mut inputs = SmallVec::<[_; 2]>::new();
    for (array, memory) in arrays.iter().zip(memories) {
        match Input::new(&array, &memory)? {
            Some(input) => inputs.push(input),
            None => return Ok(None),
        }
    }
    if inputs[0].shape != inputs[inputs.len() - 1].shape {
        let shape_of = |index| arrays.get_item(index)?.getattr("shape");
        let (shape, other) = (shape_of(0)?, shape_of(1)?);
        let complaint = format!("`x` and `y` differ in shape: {shape} and {other}");
        return Err(PyValueError::new_err(complaint));
    }
    let times = times.as_ref().map(|times| times.as_slice()).transpose()?;
    let (windows, axis) = arguments::windows(&inputs[0].shape, window, min_count, axis, times)?;
    let job = Job {
        statistic,
        inputs: &mut inputs,
        axis,
        windows,
    };
    Ok(Some(match job.inputs.iter().all(Input::is_float32) {
        true => job.run(arrays.py(), |out| Results::F32(out))?,
        false => job.run(arrays.py(), |out| Results::F64(out))?,
    }))
}

struct Job<'a, 'py> {
    statistic: Statistic,
    inputs: &'a mut [Input<'py>],
    axis: usize,
    windows: Windows<'a>,
}

impl<'py> Job<'_, 'py> {
    /// A new array, whose shape and order in memory are those of the inputs.
    fn run<O: Element>(
        mut self,
        py: Python<'py>,
        results: fn(&mut [O]) -> Results<'_>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let is_column_major = self.inputs.iter().all(Input::is_column_major);
        let array = allocate::<O>(py, &self.inputs[0].shape, is_column_major)?;
        if is_column_major {
            self.inputs.iter_mut().for_each(Input::transpose);
            self.axis = self.inputs[0].shape.len() - 1 - self.axis;
        }
        let mut out = array.try_readwrite()?;
        let count = self.inputs.len();
        let views = [self.inputs[0].view()?, self.inputs[count - 1].view()?];
        let (views, out) = (&views[..count], out.as_slice_mut()?);
        threads::run(py, out.len(), || {
            arrays::tasks(self.statistic, views, self.axis, self.windows, results(out))
        })?;
        Ok(array.into_any())
    }
}

/// numpy's own function raises `MemoryError` where the crate's would panic, but calling it takes as
/// long as a short line does.
fn allocate<'py, O: Element>(
    py: Python<'py>,
    shape: &[usize],
    is_column_major: bool,
) -> PyResult<Bound<'py, PyArrayDyn<O>>> {
    const SHORT: usize = 1024;
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if let &[len @ ..=SHORT] = shape {
        return Ok(PyArrayDyn::zeros(py, &[len][..], false));
    }
    let (empty, shape) = (
        EMPTY.import(py, "numpy", "empty")?,
        PyTuple::new(py, shape)?,
    );
    let order = if is_column_major { "F" } else { "C" };
    Ok(empty.call1((shape, O::get_dtype(py), order))?.cast_into()?)
}
