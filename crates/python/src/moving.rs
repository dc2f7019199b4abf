//! The moving statistics, along one axis of an array.

use numpy::{PyReadonlyArray1, PyReadonlyArray3, PyReadwriteArray3, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rankfold_stats::moving::{self, Windows};

use crate::{detached, ensure, ensure_same_length};

/// A statistic of one column, or of two.
type Kernel = Box<dyn Fn(&[&[f64]], Windows<'_>, &mut [f64]) + Sync>;

/// Writes the statistic `name` of each window along the middle axis of `columns` to `out`.
#[pyfunction]
#[pyo3(signature = (name, columns, out, window, min_count, times, ddof, q))]
#[expect(clippy::too_many_arguments, reason = "they are the Python function's")]
pub fn slide(
    py: Python<'_>,
    name: &str,
    columns: Vec<PyReadonlyArray3<'_, f64>>,
    mut out: PyReadwriteArray3<'_, f64>,
    window: i64,
    min_count: usize,
    times: Option<PyReadonlyArray1<'_, i64>>,
    ddof: usize,
    q: f64,
) -> PyResult<()> {
    let kernel = kernel(name, columns.len(), ddof, q)?;
    let (rows, stride) = (out.shape()[1], out.shape()[2]);
    let alike = columns.iter().all(|column| column.shape() == out.shape());
    ensure(alike, || "the arrays differ in shape".into())?;
    let times = times.as_ref().map(|times| times.as_slice()).transpose()?;
    let windows = windows(rows, window, times)?.min_count(min_count);

    let columns = columns.iter().map(|column| column.as_slice());
    let columns = columns.collect::<Result<Vec<_>, _>>()?;
    let out = out.as_slice_mut()?;
    if out.is_empty() {
        return Ok(());
    }
    let kernel = |columns: &[&[f64]], out: &mut [f64]| kernel(columns, windows, out);
    detached(py, || {
        let size = rows * stride;
        let mut planes = columns.clone();
        for (index, out) in out.chunks_mut(size).enumerate() {
            for (plane, column) in planes.iter_mut().zip(&columns) {
                *plane = &column[index * size..][..size];
            }
            match stride {
                1 => kernel(&planes, out),
                _ => down_each_lane(&planes, stride, out, kernel),
            }
        }
    })
}

fn kernel(name: &str, columns: usize, ddof: usize, q: f64) -> PyResult<Kernel> {
    fn of_one(kernel: impl Fn(&[f64], Windows<'_>, &mut [f64]) + Sync + 'static) -> Kernel {
        Box::new(move |columns, windows, out| kernel(columns[0], windows, out))
    }
    Ok(match (name, columns) {
        ("sum", 1) => of_one(moving::sum),
        ("mean", 1) => of_one(moving::mean),
        ("min", 1) => of_one(moving::min),
        ("max", 1) => of_one(moving::max),
        ("median", 1) => of_one(moving::median),
        ("skew", 1) => of_one(moving::skewness),
        ("kurt", 1) => of_one(moving::excess_kurtosis),
        ("var", 1) => of_one(move |x, windows, out| moving::variance(x, windows, ddof, out)),
        ("std", 1) => of_one(move |x, windows, out| moving::std_dev(x, windows, ddof, out)),
        ("quantile", 1) => {
            ensure((0.0..=1.0).contains(&q), || {
                format!("`q` must be between 0 and 1, not {q}")
            })?;
            of_one(move |x, windows, out| moving::quantile(x, windows, q, out))
        }
        ("corr", 2) => Box::new(|xy, windows, out| moving::correlation(xy[0], xy[1], windows, out)),
        _ => {
            let complaint = format!("there is no statistic `{name}` of {columns} columns");
            return Err(PyValueError::new_err(complaint));
        }
    })
}

fn windows(rows: usize, window: i64, times: Option<&[i64]>) -> PyResult<Windows<'_>> {
    ensure(window > 0, || "`window` must be positive".into())?;
    let Some(times) = times else {
        return Ok(Windows::rows(usize::try_from(window)?));
    };
    ensure_same_length(["times", "a"], [times.len(), rows])?;
    ensure(times.is_sorted(), || {
        let row = 1 + times.windows(2).take_while(|t| t[0] <= t[1]).count();
        format!("`times` must be sorted, but row {row} is earlier than the row before it")
    })?;
    Ok(Windows::span(times, window))
}

/// Runs `kernel` down each of the `stride` lanes of some row-major matrices.
///
/// Lanes are gathered a batch at a time: up to the eight that share a cache line, but few enough
/// that the copies stay small beside the array.
fn down_each_lane(
    planes: &[&[f64]],
    stride: usize,
    out: &mut [f64],
    kernel: impl Fn(&[&[f64]], &mut [f64]),
) {
    let rows = out.len() / stride;
    let batch = (stride / 8).clamp(1, 8);
    let mut results = vec![0.0; batch * rows];
    let mut gathered = vec![results.clone(); planes.len()];
    for first in (0..stride).step_by(batch) {
        let lanes = first..stride.min(first + batch);
        for (plane, gathered) in planes.iter().zip(&mut gathered) {
            for (row, values) in plane.chunks(stride).enumerate() {
                for (lane, &value) in values[lanes.clone()].iter().enumerate() {
                    gathered[lane * rows + row] = value;
                }
            }
        }
        for (lane, results) in results.chunks_mut(rows).take(lanes.len()).enumerate() {
            let columns = gathered.iter().map(|all| &all[lane * rows..][..rows]);
            kernel(&columns.collect::<Vec<_>>(), results);
        }
        for (row, out) in out.chunks_mut(stride).enumerate() {
            for (lane, out) in out[lanes.clone()].iter_mut().enumerate() {
                *out = results[lane * rows + row];
            }
        }
    }
}
