//! A time as a key, and as Python gives it.

use std::ops::Range;

use numpy::PyReadonlyArray1;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyFloat;

use crate::arguments::{Imported, plain_integer};
use crate::pace::{Pace, STEP, paced};
use crate::{ensure, memory};

/// Any float but NaN, or an integer of up to 116 bits. The two compare exactly, as in Python, and
/// any `datetime64` of days or less fits as nanoseconds.
///
/// The high half is the nearest float, in bits that sort as it does. What rounding an integer to
/// that float left over is added to the whole.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(i128);

/// Turns the order of the negative floats round. It is its own inverse.
fn sortable(bits: i64) -> i64 {
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

impl Time {
    /// Bounds that no time reaches, not even an infinite one.
    pub const ALL: Range<Self> = Self(i128::MIN)..Self(i128::MAX);

    pub fn new(nearest: f64, rest: i64) -> PyResult<Self> {
        ensure(!nearest.is_nan(), || "a time is missing (NaN)".into())?;
        // Adding 0 turns -0 into 0.
        let high = sortable((nearest + 0.0).to_bits().cast_signed());
        Ok(Self((i128::from(high) << 64) + i128::from(rest)))
    }

    /// The arguments of [`new`](Self::new).
    pub fn parts(self) -> (f64, i64) {
        let rest = self.0 as i64;
        let high = ((self.0 - i128::from(rest)) >> 64) as i64;
        (f64::from_bits(sortable(high).cast_unsigned()), rest)
    }

    /// The least key above this one.
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    fn of_integer(time: i128) -> PyResult<Self> {
        // The CPU converts 64 bits itself, and 128 take a library call each way.
        if time.unsigned_abs() < 1 << 62 {
            let nearest = time as i64 as f64;
            return Self::new(nearest, time as i64 - nearest as i64);
        }
        ensure(time.unsigned_abs() < 1 << 116, || {
            "a whole time must be less than 2**116 in size".into()
        })?;
        let nearest = time as f64;
        Self::new(nearest, (time - nearest as i128) as i64)
    }
}

/// What times are. Those of different kinds have no order.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Datetime,
    Timedelta,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Datetime => "datetime",
            Self::Timedelta => "timedelta",
        }
    }
}

impl FromPyObject<'_, '_> for Kind {
    type Error = PyErr;

    fn extract(name: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let name: &str = name.extract()?;
        let mut kinds = [Self::Number, Self::Datetime, Self::Timedelta].into_iter();
        (kinds.find(|kind| kind.name() == name))
            .ok_or_else(|| PyValueError::new_err(format!("{name:?} is an unknown kind of time")))
    }
}

/// One time from Python. A date or a duration counts nanoseconds.
#[derive(Clone, Copy)]
pub struct Stamp(pub Kind, pub Time);

impl FromPyObject<'_, '_> for Stamp {
    type Error = PyErr;

    fn extract(time: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        static READ_TIME: Imported = Imported::new("rankfold._times", "read_time");
        if let Some(stamp) = Self::of_usual(&time)? {
            return Ok(stamp);
        }
        let read = READ_TIME.get(time.py())?.call1((time,))?;
        let (kind, number): (Kind, Bound<'_, PyAny>) = read.extract()?;
        let time = match number.cast::<PyFloat>() {
            Ok(float) => Time::new(float.value(), 0),
            Err(_) => Time::of_integer(number.extract().unwrap_or(i128::MAX)),
        };
        Ok(Self(kind, time?))
    }
}

impl Stamp {
    /// Reads the types that need no help from the package.
    fn of_usual(time: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        static DATETIME: Imported = Imported::new("datetime", "datetime");
        static TIMEDELTA: Imported = Imported::new("datetime", "timedelta");
        static EPOCH: Imported = Imported::new("rankfold._times", "EPOCH");
        static UTC_EPOCH: Imported = Imported::new("rankfold._times", "UTC_EPOCH");
        let py = time.py();
        Ok(Some(if let Some(whole) = plain_integer(time)? {
            Self(Kind::Number, Time::of_integer(whole.into())?)
        } else if DATETIME.is_type_of(time)? {
            let is_naive = time.getattr(intern!(py, "tzinfo"))?.is_none();
            let epoch = if is_naive { &EPOCH } else { &UTC_EPOCH };
            match time.sub(epoch.get(py)?) {
                // A zone may decline to give an offset.
                Err(error) if error.is_instance_of::<PyTypeError>(py) => return Ok(None),
                elapsed => Self(Kind::Datetime, nanoseconds(&elapsed?)?),
            }
        } else if let Ok(float) = time.cast::<PyFloat>() {
            Self(Kind::Number, Time::new(float.value(), 0)?)
        } else if TIMEDELTA.is_type_of(time)? {
            Self(Kind::Timedelta, nanoseconds(time)?)
        } else {
            return Ok(None);
        }))
    }
}

fn nanoseconds(delta: &Bound<'_, PyAny>) -> PyResult<Time> {
    let py = delta.py();
    let part = |name| delta.getattr(name)?.extract::<i64>().map(i128::from);
    let seconds = part(intern!(py, "days"))? * 86_400 + part(intern!(py, "seconds"))?;
    Time::of_integer((seconds * 1_000_000 + part(intern!(py, "microseconds"))?) * 1000)
}

/// A time and its value.
pub type Reading = (Time, f64);

/// A column of times, each with room for a value. Only an empty one has no kind.
#[pyclass(module = "rankfold._native")]
pub struct Times {
    pub kind: Option<Kind>,
    pub readings: Vec<Reading>,
}

#[pymethods]
impl Times {
    /// From an array of `int64`, whose ticks are multiplied by `scale`, or of `float64`.
    #[staticmethod]
    fn of_array(ticks: &Bound<'_, PyAny>, kind: Kind, scale: i64) -> PyResult<Self> {
        let scaled = |tick: i64| Time::of_integer(i128::from(tick) * i128::from(scale));
        let readings = match ticks.extract() {
            Ok(whole) => convert(whole, scaled),
            Err(_) => convert(ticks.extract()?, |tick| Time::new(tick, 0)),
        }?;
        let kind = (!readings.is_empty()).then_some(kind);
        Ok(Self { kind, readings })
    }

    /// From about `expected` single times. If `kind` is given, they are numbers that stand for it.
    #[staticmethod]
    fn of_items(times: &Bound<'_, PyAny>, expected: usize, kind: Option<Kind>) -> PyResult<Self> {
        let (mut readings, mut first, mut pace) = (Vec::new(), None, Pace::new());
        memory::reserve(&mut readings, expected)?;
        for time in times.try_iter()? {
            let Stamp(kind, time) = time?.extract()?;
            if *first.get_or_insert(kind) != kind {
                let [first, other] = [first.unwrap_or(kind), kind].map(Kind::name);
                let complaint = format!("the times mix kinds: {first} and {other}");
                return Err(PyTypeError::new_err(complaint));
            }
            memory::reserve(&mut readings, 1)?;
            readings.push((time, f64::NAN));
            if readings.len().is_multiple_of(STEP) {
                pace.tick()?;
            }
        }
        let kind = first.map(|first| kind.unwrap_or(first));
        Ok(Self { kind, readings })
    }
}

fn convert<T: numpy::Element + Copy + Sync>(
    ticks: PyReadonlyArray1<'_, T>,
    time: impl Sync + Fn(T) -> PyResult<Time>,
) -> PyResult<Vec<Reading>> {
    let (py, ticks) = (ticks.py(), ticks.as_slice()?);
    paced(py, ticks.len(), |pace| {
        let mut readings = Vec::new();
        memory::reserve(&mut readings, ticks.len())?;
        for part in ticks.chunks(STEP) {
            for &tick in part {
                readings.push((time(tick)?, f64::NAN));
            }
            pace.tick()?;
        }
        Ok(readings)
    })
}
