//! The single arguments of the collections. The usual types are read here, and the rest by the
//! package, whose rules and messages are then the only ones.

use std::ops::Range;

use pyo3::exceptions::{PyIndexError, PyOverflowError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyInt, PySlice};

use crate::ensure;

/// Something in a Python module, which is imported on first use.
pub struct Imported(&'static str, &'static str, PyOnceLock<Py<PyAny>>);

impl Imported {
    pub const fn new(module: &'static str, name: &'static str) -> Self {
        Self(module, name, PyOnceLock::new())
    }

    pub fn get<'py>(&self, py: Python<'py>) -> PyResult<&Bound<'py, PyAny>> {
        self.2.import(py, self.0, self.1)
    }

    pub fn is_type_of(&self, object: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(object.is_exact_instance(self.get(object.py())?))
    }
}

/// The value of an `int` or a `numpy.int64`, if it fits.
pub fn plain_integer(object: &Bound<'_, PyAny>) -> PyResult<Option<i64>> {
    static INT64: Imported = Imported::new("numpy", "int64");
    let is_plain = object.is_exact_instance_of::<PyInt>() || INT64.is_type_of(object)?;
    Ok(is_plain.then(|| object.extract().ok()).flatten())
}

/// A number that a float holds exactly, or NaN for a missing one.
pub struct Value(pub f64);

impl FromPyObject<'_, '_> for Value {
    type Error = PyErr;

    #[inline]
    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match value.is_exact_instance_of::<PyFloat>() {
            true => value.extract().map(Self),
            false => Self::of_other(&value),
        }
    }
}

impl Value {
    #[inline(never)]
    fn of_other(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        static EXACT_FLOAT: Imported = Imported::new("rankfold._arguments", "exact_float");
        Ok(Self(match plain_integer(value)? {
            Some(whole) if whole.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS => whole as f64,
            _ if value.is_none() => f64::NAN,
            _ if value.is_instance_of::<PyFloat>() => value.extract()?,
            _ => EXACT_FLOAT.get(value.py())?.call1((value,))?.extract()?,
        }))
    }
}

/// An index as a list takes it. One that fits no machine word is out of range all the same.
#[derive(Clone, Copy)]
pub struct Index(pub isize);

impl FromPyObject<'_, '_> for Index {
    type Error = PyErr;

    #[inline]
    fn extract(index: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let py = index.py();
        match index.extract::<isize>() {
            Err(error) if error.is_instance_of::<PyOverflowError>(py) => {
                let is_negative = index.call_method0(intern!(py, "__index__"))?.lt(0)?;
                Ok(Self(if is_negative { isize::MIN } else { isize::MAX }))
            }
            fitting => fitting.map(Self),
        }
    }
}

impl Index {
    /// The rank of an item.
    #[inline]
    pub fn rank(self, len: usize) -> PyResult<usize> {
        let Self(index) = self;
        let rank = usize::try_from(index).ok();
        let rank = rank.or(len.checked_add_signed(index));
        rank.filter(|&rank| rank < len).ok_or_else(|| {
            PyIndexError::new_err(format!("index {index} is out of range for {len} values"))
        })
    }

    /// The gap before an item. An index beyond either end means that end.
    pub fn gap(self, len: usize) -> usize {
        usize::try_from(self.0).map_or(len.saturating_add_signed(self.0), |gap| gap.min(len))
    }

    /// The gap after an item, likewise.
    fn gap_after(self, len: usize) -> usize {
        match self.0 {
            -1 => len,
            index => Self(index.saturating_add(1)).gap(len),
        }
    }
}

/// The ranks of `start:stop`.
pub fn run(start: Option<Index>, stop: Option<Index>, len: usize) -> Range<usize> {
    let start = start.map_or(0, |start| start.gap(len));
    start..stop.map_or(len, |stop| stop.gap(len)).max(start)
}

/// A slice with no `__index__` left to run.
pub struct Slice {
    start: Option<Index>,
    stop: Option<Index>,
    pub step: isize,
}

impl Slice {
    pub const ALL: Self = Self {
        start: None,
        stop: None,
        step: 1,
    };

    /// `None` if `index` is not a slice.
    #[inline]
    pub fn of(index: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if !index.is_exact_instance_of::<PySlice>() {
            return Ok(None);
        }
        let py = index.py();
        let part = |name| index.getattr(name)?.extract::<Option<Index>>();
        let (start, stop) = (part(intern!(py, "start"))?, part(intern!(py, "stop"))?);
        let step = part(intern!(py, "step"))?.map_or(1, |step| step.0);
        ensure(step != 0, || "slice step cannot be zero".into())?;
        Ok(Some(Self { start, stop, step }))
    }

    /// The run that the slice steps through: from its front, or its back if `step` is negative.
    pub fn span(&self, len: usize) -> Range<usize> {
        if self.step > 0 {
            return run(self.start, self.stop, len);
        }
        let end = self.start.map_or(len, |start| start.gap_after(len));
        self.stop.map_or(0, |stop| stop.gap_after(len)).min(end)..end
    }

    /// The ranks that it selects, in its order.
    pub fn ranks(&self, len: usize) -> impl ExactSizeIterator<Item = usize> + use<> {
        let (span, step) = (self.span(len), self.step);
        let offsets = (0..span.len()).step_by(step.unsigned_abs());
        offsets.map(move |offset| match step > 0 {
            true => span.start + offset,
            false => span.end - 1 - offset,
        })
    }
}
