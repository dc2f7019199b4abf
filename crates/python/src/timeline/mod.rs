//! Readings by time: the base of `rankfold.Timeline`.
//!
//! The package builds on the methods named `_native_*`, a prefix that no subclass will have chosen.
//! The others are public as they stand.

mod batch;
mod readings;
mod time;

use std::ops::Range;
use std::{mem, thread};

use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::exceptions::{PyKeyError, PyTypeError};
use pyo3::prelude::*;
use rankfold_stats::Quantiles;

use self::batch::BYTES_PER_READING;
use self::readings::Readings;
pub use self::time::Times;
use self::time::{Kind, Reading, Stamp, Time};
use crate::arguments::{Imported, Value};
use crate::pace::{STEP, paced};
use crate::shared::{Locked, Shared};
use crate::summaries::{Buckets, Stats};
use crate::{detached, ensure, ensure_same_length, memory};

/// A stored reading: the parts of its time, and its value, each in eight little-endian bytes.
type Record = [[u8; 8]; 3];

/// The kind of a timeline's times, and the package's note on how to give them back.
type Form = (Kind, String);
type NamedForm = Option<(&'static str, String)>;

/// Readings in the order of their times.
#[pyclass(frozen, subclass, module = "rankfold._native")]
pub struct Timeline(Shared<State>);

#[derive(Default)]
struct State {
    readings: Readings,
    /// Settled by the first reading.
    form: Option<Form>,
}

impl State {
    fn require(&self, kind: Kind) -> PyResult<()> {
        match self.form {
            Some((ours, _)) if ours != kind => {
                let [ours, theirs] = [ours, kind].map(Kind::name);
                let complaint = format!("this timeline's times are {ours}s, not {theirs}s");
                Err(PyTypeError::new_err(complaint))
            }
            _ => Ok(()),
        }
    }

    fn named_form(&self) -> NamedForm {
        self.form.clone().map(|(kind, note)| (kind.name(), note))
    }

    /// The times `start <= t < stop`.
    fn span(&self, start: Option<Stamp>, stop: Option<Stamp>) -> PyResult<Range<Time>> {
        let time = |bound, open| match bound {
            Some(Stamp(kind, time)) => self.require(kind).map(|()| time),
            None => Ok(open),
        };
        let start = time(start, Time::ALL.start)?;
        Ok(start..time(stop, Time::ALL.end)?.max(start))
    }
}

impl Timeline {
    /// Takes the lock to add readings of `kind`. If they are the first, `sample` gives the form.
    fn admit(&self, kind: Kind, sample: &Bound<'_, PyAny>) -> PyResult<Locked<'_, State>> {
        static NOTE: Imported = Imported::new("rankfold._forms", "note");
        let py = sample.py();
        let mut state = self.0.lock(py);
        if state.form.is_none() {
            drop(state);
            let note = NOTE.get(py)?.call1((sample,))?.extract()?;
            state = self.0.lock(py);
            state.edit().form.get_or_insert((kind, note));
        }
        state.require(kind)?;
        Ok(state)
    }

    /// Makes an `edit` of the reading at `t`, which gives its old value if there is one.
    fn edit_at(
        &self,
        t: &Bound<'_, PyAny>,
        edit: impl FnOnce(&mut batch::Tree, &Time) -> Option<f64>,
    ) -> PyResult<f64> {
        let Stamp(kind, time) = t.extract()?;
        let mut state = self.0.lock(t.py());
        state.require(kind)?;
        let old = edit(state.edit().readings.settled(), &time);
        old.ok_or_else(|| PyKeyError::new_err(t.clone().unbind()))
    }

    /// Adds many sorted readings so that Ctrl-C can stop it up to the last moment: they are merged
    /// with a copy of those that they lie among, and the result takes the place of the originals.
    fn weave(&self, kind: Kind, sample: &Bound<'_, PyAny>, new: Vec<Reading>) -> PyResult<()> {
        let (py, span) = (sample.py(), readings::span(&new));
        let (old, edits) = self.0.detached(py, |state| {
            state.require(kind)?;
            let (len, old) = state.readings.range(span.clone());
            Ok((memory::collect(len, old)?, self.0.edits()))
        })?;
        let (mut merged, new) = paced(py, new.len(), move |pace| {
            let merged = batch::build(&old, &new, pace)?;
            Ok((merged, (!old.is_empty()).then_some(new)))
        })?;

        let mut state = self.admit(kind, sample)?;
        let is_current = edits == self.0.edits();
        let tree = state.edit().readings.settled();
        match new {
            None if tree.range(span.clone()).len() == 0 => {
                drop(readings::splice(tree, span, merged))
            }
            Some(new) if is_current => {
                let replaced = readings::splice(tree, span, merged);
                // Freeing them here would leave time for a Ctrl-C that came too late.
                drop(thread::Builder::new().spawn(move || drop((replaced, new))));
            }
            // Another thread got in between. A second try might fare no better.
            _ => {
                let len = merged.len();
                // `append` may rebuild everything, from two copies.
                memory::ensure_room(tree.len() + len, 2 * size_of::<Reading>())?;
                detached(py, || {
                    if let Some(new) = new {
                        merged = new.into_iter().collect();
                    }
                    tree.append(&mut merged);
                })?;
            }
        }
        Ok(())
    }
}

#[pymethods]
impl Timeline {
    fn __len__(&self, py: Python<'_>) -> usize {
        self.0.lock(py).readings.len()
    }

    /// Adds one reading, after any others at `t`, in amortised O(log n) time.
    fn add(&self, t: &Bound<'_, PyAny>, value: Value) -> PyResult<()> {
        let Stamp(kind, time) = t.extract()?;
        let mut state = self.admit(kind, t)?;
        memory::ensure_growth(state.readings.len(), 1, BYTES_PER_READING)?;
        state.edit().readings.add(time, value.0);
        Ok(())
    }

    /// Gives the reading at `t` a new value, and returns the old one, in O(log n) time.
    ///
    /// Of several at `t`, it takes the first that was added. Without one it raises `KeyError`.
    fn replace(&self, t: &Bound<'_, PyAny>, value: Value) -> PyResult<f64> {
        self.edit_at(t, |tree, time| tree.set_by_key(time, value.0))
    }

    /// Removes the reading at `t`, and returns its value, in O(log n) time.
    ///
    /// Of several at `t`, it takes the first that was added. Without one it raises `KeyError`.
    fn remove(&self, t: &Bound<'_, PyAny>) -> PyResult<f64> {
        self.edit_at(t, |tree, time| Some(tree.remove_by_key(time)?.1))
    }

    /// Drops the readings earlier than `t`, and returns how many they were.
    fn drop_before(&self, py: Python<'_>, t: Stamp) -> PyResult<usize> {
        let mut state = self.0.lock(py);
        state.require(t.0)?;
        Ok(state.edit().readings.settled().remove_range(..t.1))
    }

    /// Takes the readings out of `times`. `sample` is one of them, as the user gave it.
    fn _native_extend(
        &self,
        times: &mut Times,
        values: PyReadonlyArray1<'_, f64>,
        sample: &Bound<'_, PyAny>,
    ) -> PyResult<()> {
        let (py, values, mut new) = (
            values.py(),
            values.as_slice()?,
            mem::take(&mut times.readings),
        );
        let len = new.len();
        ensure_same_length(["times", "values"], [len, values.len()])?;
        let Some(kind) = times.kind else {
            return Ok(());
        };
        paced(py, len, |pace| {
            (new.iter_mut().zip(values)).for_each(|(reading, &value)| reading.1 = value);
            batch::sort(&mut new, pace)
        })?;
        if len > STEP {
            return self.weave(kind, sample, new);
        }
        let mut state = self.admit(kind, sample)?;
        // Among older readings, each new one may split a leaf in both trees.
        memory::ensure_growth(state.readings.len(), len, 2 * BYTES_PER_READING)?;
        state.edit().readings.extend(new);
        Ok(())
    }

    fn _native_stats(
        &self,
        py: Python<'_>,
        start: Option<Stamp>,
        stop: Option<Stamp>,
    ) -> PyResult<Stats> {
        let state = self.0.lock(py);
        Ok(Stats(state.readings.summary(state.span(start, stop)?)))
    }

    fn _native_buckets(&self, py: Python<'_>, edges: &Times) -> PyResult<Buckets> {
        let times = edges.readings.iter().map(|&(time, _)| time);
        ensure(times.clone().is_sorted(), || "`edges` must ascend".into())?;
        self.0.detached(py, |state| {
            edges.kind.map_or(Ok(()), |kind| state.require(kind))?;
            memory::collect(times.len(), state.readings.buckets(times).map(Stats)).map(Buckets)
        })
    }

    fn _native_quantile(
        &self,
        py: Python<'_>,
        q: f64,
        start: Option<Stamp>,
        stop: Option<Stamp>,
    ) -> PyResult<f64> {
        let state = self.0.lock(py);
        let (len, readings) = state.readings.range(state.span(start, stop)?);
        let values = memory::collect(len, readings.map(|(_, value)| value))?;
        drop(state);
        // A copy, the sort's buffer and a tree.
        memory::ensure_growth(0, values.len(), 4 * size_of::<f64>())?;
        let quantile = detached(py, || Quantiles::from_iter(values).quantile(q))?;
        Ok(quantile.unwrap_or(f64::NAN))
    }

    fn _native_describe(&self, py: Python<'_>) -> (NamedForm, usize) {
        let state = self.0.lock(py);
        (state.named_form(), state.readings.len())
    }

    /// The form, and the records of the readings with `start <= t < stop`.
    fn _native_store<'py>(
        &self,
        py: Python<'py>,
        start: Option<Stamp>,
        stop: Option<Stamp>,
    ) -> PyResult<(NamedForm, Bound<'py, PyArray1<u8>>)> {
        let record = |(time, value): Reading| -> Record {
            let (nearest, rest) = time.parts();
            [
                nearest.to_le_bytes(),
                rest.to_le_bytes(),
                value.to_le_bytes(),
            ]
        };
        let state = self.0.lock(py);
        let (len, readings) = state.readings.range(state.span(start, stop)?);
        let records = memory::collect(len, readings.map(record))?;
        let form = state.named_form();
        drop(state);
        let bytes = records.into_flattened().into_flattened();
        Ok((form, PyArray1::from_vec(py, bytes)))
    }

    /// Replaces everything by what `_native_store` gave.
    fn _native_load(&self, py: Python<'_>, form: Option<Form>, stored: &[u8]) -> PyResult<()> {
        let is_whole = stored.len().is_multiple_of(size_of::<Record>());
        ensure(is_whole, || "the stored timeline is cut short".into())?;
        let has_form = form.is_some() || stored.is_empty();
        ensure(has_form, || "the stored times are of no kind".into())?;
        let records: &[Record] = stored.as_chunks().0.as_chunks().0;
        let readings = paced(py, records.len(), |pace| {
            let mut all = Vec::new();
            memory::reserve(&mut all, records.len())?;
            for &[nearest, rest, value] in records {
                let time = Time::new(f64::from_le_bytes(nearest), i64::from_le_bytes(rest))?;
                all.push((time, f64::from_le_bytes(value)));
            }
            batch::sort(&mut all, pace)?;
            batch::build(&[], &all, pace).map(Readings::from)
        })?;
        *self.0.lock(py).edit() = State { readings, form };
        Ok(())
    }
}
