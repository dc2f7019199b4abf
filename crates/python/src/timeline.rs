//! Readings by time.

use std::cmp::Ordering;
use std::ops::Bound::{Excluded, Included, Unbounded};

use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::PyFloat;
use rankfold_stats as stats;

use crate::summaries::Stats;
use crate::{detached, ensure, ensure_same_length};

/// Any float but NaN, or an integer of up to 116 bits. The two compare exactly, as in Python, and
/// any `datetime64` of days or less fits as nanoseconds.
#[derive(Clone, Copy, PartialEq)]
struct Time {
    nearest: f64,
    /// What rounding an integer to `nearest` left over.
    rest: i64,
}

impl Time {
    fn new(nearest: f64, rest: i64) -> PyResult<Self> {
        ensure(!nearest.is_nan(), || "a time must not be NaN".into())?;
        // Adding 0 turns -0 into 0.
        let nearest = nearest + 0.0;
        Ok(Self { nearest, rest })
    }

    fn of_integer(time: Option<i128>) -> PyResult<Self> {
        let time = time.unwrap_or(i128::MAX);
        ensure(time.unsigned_abs() < 1 << 116, || {
            "a whole time must be less than 2**116 in size".into()
        })?;
        let nearest = time as f64;
        Self::new(nearest, (time - nearest as i128) as i64)
    }

    fn of_number(time: &Bound<'_, PyAny>) -> PyResult<Self> {
        match time.cast::<PyFloat>() {
            Ok(time) => Self::new(time.value(), 0),
            Err(_) => Self::of_integer(time.extract().ok()),
        }
    }
}

impl Eq for Time {}

impl Ord for Time {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.nearest.total_cmp(&other.nearest)).then(self.rest.cmp(&other.rest))
    }
}

impl PartialOrd for Time {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Times as an array, or as Python numbers where no array holds them all exactly.
#[derive(FromPyObject)]
enum Times<'py> {
    Whole(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
    Mixed(Vec<Bound<'py, PyAny>>),
}

/// A stored reading: `nearest`, `rest` and the value, each in eight little-endian bytes.
type Record = [[u8; 8]; 3];

/// Readings in the order of their times.
#[pyclass(module = "rankfold._native")]
pub struct Timeline(stats::Timeline<Time>);

#[pymethods]
impl Timeline {
    /// Times in an array of integers are multiplied by `scale`.
    #[new]
    fn new(times: Times<'_>, scale: i64, values: PyReadonlyArray1<'_, f64>) -> PyResult<Self> {
        let scaled = |&time: &i64| Time::of_integer(Some(i128::from(time) * i128::from(scale)));
        let times: PyResult<Vec<Time>> = match times {
            Times::Whole(times) => times.as_slice()?.iter().map(scaled).collect(),
            Times::Floats(times) => times.as_slice()?.iter().map(|&t| Time::new(t, 0)).collect(),
            Times::Mixed(times) => times.iter().map(Time::of_number).collect(),
        };
        let (py, times, values) = (values.py(), times?, values.as_slice()?);
        ensure_same_length(["times", "values"], [times.len(), values.len()])?;
        let readings = times.into_iter().zip(values.iter().copied());
        detached(py, || Self(readings.collect()))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn add(&mut self, time: &Bound<'_, PyAny>, value: f64) -> PyResult<()> {
        self.0.insert(Time::of_number(time)?, value);
        Ok(())
    }

    /// Takes the readings out of `new`, whose tree was built without the GIL.
    fn absorb(&mut self, new: &mut Self) {
        let new = std::mem::take(&mut new.0);
        if self.0.is_empty() {
            self.0 = new;
        } else {
            self.0.extend(new);
        }
    }

    #[pyo3(signature = (start, stop))]
    fn stats(
        &self,
        start: Option<&Bound<'_, PyAny>>,
        stop: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Stats> {
        let start = start.map(Time::of_number).transpose()?;
        let stop = stop.map(Time::of_number).transpose()?;
        if start.zip(stop).is_some_and(|(start, stop)| start >= stop) {
            return Ok(Stats(stats::Stats::new()));
        }
        let start = start.map_or(Unbounded, Included);
        let stop = stop.map_or(Unbounded, Excluded);
        Ok(Stats(self.0.summary((start, stop))))
    }

    fn drop_before(&mut self, time: &Bound<'_, PyAny>) -> PyResult<usize> {
        Ok(self.0.remove_range(..Time::of_number(time)?))
    }

    fn store(&self) -> Vec<u8> {
        let record = |(time, value): (&Time, &f64)| -> Record {
            let Time { nearest, rest } = time;
            [
                nearest.to_le_bytes(),
                rest.to_le_bytes(),
                value.to_le_bytes(),
            ]
        };
        let records: Vec<Record> = self.0.iter().map(record).collect();
        records.into_flattened().into_flattened()
    }

    #[staticmethod]
    fn load(py: Python<'_>, stored: &[u8]) -> PyResult<Self> {
        ensure(stored.len().is_multiple_of(size_of::<Record>()), || {
            "the stored timeline is cut short".into()
        })?;
        let reading = |&[nearest, rest, value]: &Record| {
            let time = Time::new(f64::from_le_bytes(nearest), i64::from_le_bytes(rest))?;
            Ok((time, f64::from_le_bytes(value)))
        };
        let (records, _) = stored.as_chunks().0.as_chunks();
        detached(py, || {
            let readings: PyResult<_> = records.iter().map(reading).collect();
            readings.map(Self)
        })?
    }
}
