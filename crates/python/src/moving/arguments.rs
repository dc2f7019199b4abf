//! The arguments of the `move_*` functions, with bottleneck's errors.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt};
use rankfold_stats::moving::Windows;
use rankfold_stats::moving::arrays::Statistic;

use crate::{ensure, ensure_same_length};

pub fn statistic(name: &str, ddof: &Bound<'_, PyAny>, q: f64) -> PyResult<Statistic> {
    let signed = integer(ddof, "ddof")?;
    ensure(signed >= 0, || {
        format!("`ddof` must not be negative, but is {ddof}")
    })?;
    ensure((0.0..=1.0).contains(&q), || {
        format!("`q` must be between 0 and 1, not {q}")
    })?;
    let ddof = size(signed);
    Ok(match name {
        "sum" => Statistic::Sum,
        "mean" => Statistic::Mean,
        "min" => Statistic::Min,
        "max" => Statistic::Max,
        "argmin" => Statistic::Argmin,
        "argmax" => Statistic::Argmax,
        "var" => Statistic::Variance { ddof },
        "std" => Statistic::StdDev { ddof },
        "skew" => Statistic::Skewness,
        "kurt" => Statistic::ExcessKurtosis,
        "median" => Statistic::Quantile { q: 0.5 },
        "quantile" => Statistic::Quantile { q },
        "rank" => Statistic::Rank,
        "corr" => Statistic::Correlation,
        _ => {
            return Err(PyValueError::new_err(format!(
                "there is no statistic `{name}`"
            )));
        }
    })
}

/// The windows, and the axis counted from the first.
///
/// The checks come in bottleneck's order, so that two faults give the same error.
pub fn windows<'a>(
    shape: &[usize],
    window: &Bound<'_, PyAny>,
    min_count: Option<&Bound<'_, PyAny>>,
    axis: &Bound<'_, PyAny>,
    times: Option<&'a [i64]>,
) -> PyResult<(Windows<'a>, usize)> {
    let width = integer(window, "window")?;
    let least = min_count.map(|given| {
        let least = integer(given, "min_count")?;
        ensure(least <= width || times.is_some(), || {
            format!("min_count ({given}) cannot be greater than window ({window})")
        })?;
        ensure(least > 0, || {
            "`min_count` must be greater than zero.".into()
        })?;
        PyResult::Ok(size(least))
    });
    let least = least.transpose()?;
    let axis = along(axis, shape.len())?;
    let rows = shape[axis];
    let windows = match times {
        Some(times) => span(times, rows, width)?,
        None => {
            ensure(
                width > 0 && (size(width) <= rows || least.is_some()),
                || {
                    let remedy = if width > 0 {
                        ", unless `min_count` is given"
                    } else {
                        ""
                    };
                    format!("`window` (={window}) must be between 1 and {rows}, inclusive{remedy}")
                },
            )?;
            Windows::rows(size(width))
        }
    };
    Ok((
        least.map_or(windows, |least| windows.min_count(least)),
        axis,
    ))
}

fn along(axis: &Bound<'_, PyAny>, dimensions: usize) -> PyResult<usize> {
    ensure(dimensions > 0, || {
        "moving window functions require ndim > 0".into()
    })?;
    let (signed, dimensions) = (integer(axis, "axis")?, dimensions as i64);
    ensure((-dimensions..dimensions).contains(&signed), || {
        format!("axis(={axis}) out of bounds")
    })?;
    Ok(size(signed.rem_euclid(dimensions)))
}

fn span(times: &[i64], rows: usize, width: i64) -> PyResult<Windows<'_>> {
    ensure(width > 0, || "`window` must be positive".into())?;
    ensure_same_length(["times", "a"], [times.len(), rows])?;
    ensure(times.is_sorted(), || {
        let row = 1 + times.windows(2).take_while(|t| t[0] <= t[1]).count();
        format!("`times` must be sorted, but row {row} is earlier than the row before it")
    })?;
    Ok(Windows::span(times, width))
}

/// An integer of any library, or the nearest `i64`. As in bottleneck, a bool is not one.
fn integer(value: &Bound<'_, PyAny>, name: &str) -> PyResult<i64> {
    let whole = match value.is_instance_of::<PyInt>() {
        true if !value.is_instance_of::<PyBool>() => value.clone(),
        false
            if value.hasattr("__index__")?
                && !value.is_instance(&numpy::dtype::<bool>(value.py()).getattr("type")?)? =>
        {
            value.call_method0("__index__")?
        }
        _ => {
            let kind = value.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "`{name}` must be an integer, not {kind}"
            )));
        }
    };
    let whole = whole.cast::<PyInt>()?;
    whole
        .extract()
        .or_else(|_| Ok(if whole.lt(0)? { i64::MIN } else { i64::MAX }))
}

/// `count` is not negative.
fn size(count: i64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}
