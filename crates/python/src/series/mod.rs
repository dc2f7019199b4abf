//! Values by rank: the base of `rankfold.Series`.
//!
//! The package builds on the methods named `_native_*`, a prefix that no subclass will have chosen.
//! The others are public as they stand.

mod iterator;
mod slices;

use std::ops::Range;

use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use rankfold_stats as stats;

use self::iterator::SeriesIterator;
use crate::arguments::{self, Imported, Index, Slice, Value};
use crate::memory;
use crate::pace::{STEP, paced};
use crate::shared::Shared;
use crate::summaries::Stats;

/// A value with its share of a full leaf and of the branches, rounded up.
const BYTES_PER_VALUE: usize = 14;

type Array<'py> = Bound<'py, PyArray1<f64>>;

/// A list of floats that keeps summaries.
#[pyclass(frozen, subclass, sequence, module = "rankfold._native")]
pub struct Series(Shared<stats::Series>);

#[pymethods]
impl Series {
    fn __len__(&self, py: Python<'_>) -> usize {
        self.0.lock(py).len()
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        static SERIES: Imported = Imported::new("rankfold", "Series");
        let py = index.py();
        if let Some(slice) = Slice::of(index)? {
            let values = slices::get(&self.0.lock(py), &slice)?;
            return SERIES.get(py)?.call1((PyArray1::from_vec(py, values),));
        }
        let index: Index = index.extract()?;
        let value = {
            let series = self.0.lock(py);
            series[index.rank(series.len())?]
        };
        Ok(value.into_pyobject(py)?.into_any())
    }

    fn __setitem__(&self, index: &Bound<'_, PyAny>, value: &Bound<'_, PyAny>) -> PyResult<()> {
        static FLOAT_VECTOR: Imported = Imported::new("rankfold._columns", "float_vector");
        let py = index.py();
        if let Some(slice) = Slice::of(index)? {
            let new = build(FLOAT_VECTOR.get(py)?.call1((value, "values"))?.extract()?)?;
            return slices::set(self.0.lock(py).edit(), &slice, new);
        }
        let (index, Value(value)): (Index, _) = (index.extract()?, value.extract()?);
        let mut series = self.0.lock(py);
        let rank = index.rank(series.len())?;
        series.edit().set(rank, value);
        Ok(())
    }

    fn __delitem__(&self, index: &Bound<'_, PyAny>) -> PyResult<()> {
        match Slice::of(index)? {
            Some(slice) => slices::delete(self.0.lock(index.py()).edit(), &slice),
            None => drop(self.pop(index.py(), index.extract()?)?),
        }
        Ok(())
    }

    /// Puts `value` at the end.
    fn append(&self, py: Python<'_>, value: Value) -> PyResult<()> {
        let mut series = self.0.lock(py);
        memory::ensure_growth(series.len(), 1, BYTES_PER_VALUE)?;
        series.edit().push(value.0);
        Ok(())
    }

    /// Puts `value` before `index`.
    fn insert(&self, py: Python<'_>, index: Index, value: Value) -> PyResult<()> {
        let mut series = self.0.lock(py);
        let len = series.len();
        memory::ensure_growth(len, 1, BYTES_PER_VALUE)?;
        match index.gap(len) {
            rank if rank < len => series.edit().insert(rank, value.0),
            _ => series.edit().push(value.0),
        }
        Ok(())
    }

    /// Removes the value at `index`, and returns it.
    #[pyo3(signature = (index = Index(-1)), text_signature = "($self, index=-1)")]
    fn pop(&self, py: Python<'_>, index: Index) -> PyResult<f64> {
        let mut series = self.0.lock(py);
        let rank = index.rank(series.len())?;
        Ok(series.edit().remove(rank))
    }

    /// Removes every value.
    fn clear(&self, py: Python<'_>) {
        self.0.lock(py).edit().clear();
    }

    /// Reverses the values in place.
    fn reverse(&self, py: Python<'_>) -> PyResult<()> {
        let mut series = self.0.lock(py);
        memory::ensure_room(series.len(), size_of::<f64>() + BYTES_PER_VALUE)?;
        series.edit().reverse();
        Ok(())
    }

    fn _native_sort(&self, py: Python<'_>, descending: bool) -> PyResult<()> {
        let order = |a: &f64, b: &f64| match a.partial_cmp(b) {
            Some(order) if descending => order.reverse(),
            Some(order) => order,
            None => a.is_nan().cmp(&b.is_nan()),
        };
        self.0.detached(py, |mut series| {
            memory::ensure_room(series.len(), 2 * size_of::<f64>() + BYTES_PER_VALUE)?;
            series.edit().sort_by(order);
            Ok(())
        })
    }

    fn _native_extend(&self, values: PyReadonlyArray1<'_, f64>) -> PyResult<()> {
        let (py, mut new) = (values.py(), build(values)?);
        let mut series = self.0.lock(py);
        memory::ensure_growth(series.len(), new.len().min(STEP), BYTES_PER_VALUE)?;
        series.edit().append(&mut new);
        Ok(())
    }

    /// A copy of the values, and the number of edits that made them.
    fn _native_snapshot<'py>(&self, py: Python<'py>) -> PyResult<(Array<'py>, u64)> {
        let series = self.0.lock(py);
        let (values, edits) = (slices::get(&series, &Slice::ALL)?, self.0.edits());
        drop(series);
        Ok((PyArray1::from_vec(py, values), edits))
    }

    /// Replaces all the values, unless `edits` is given and out of date. Says whether it did.
    fn _native_assign(
        &self,
        values: PyReadonlyArray1<'_, f64>,
        edits: Option<u64>,
    ) -> PyResult<bool> {
        let (py, new) = (values.py(), build(values)?);
        let mut series = self.0.lock(py);
        let is_current = edits.is_none_or(|edits| edits == self.0.edits());
        if is_current {
            *series.edit() = new;
        }
        Ok(is_current)
    }

    /// The length, and up to `count` values from each end.
    fn _native_ends(&self, py: Python<'_>, count: usize) -> (usize, Vec<f64>, Vec<f64>) {
        let series = self.0.lock(py);
        let (len, count) = (series.len(), count.min(series.len()));
        let copy = |ranks| series.range(ranks).copied().collect();
        (len, copy(0..count), copy(len - count..len))
    }

    fn _native_stats(&self, py: Python<'_>, start: Option<Index>, stop: Option<Index>) -> Stats {
        let series = self.0.lock(py);
        Stats(series.summary(arguments::run(start, stop, series.len())))
    }

    fn _native_iterate(series: Py<Self>, py: Python<'_>, backwards: bool) -> SeriesIterator {
        SeriesIterator::new(py, series, backwards)
    }

    fn _native_index(
        &self,
        py: Python<'_>,
        wanted: f64,
        start: Option<Index>,
        stop: Option<Index>,
    ) -> Option<usize> {
        let series = self.0.lock(py);
        find(&series, wanted, arguments::run(start, stop, series.len()))
    }

    fn _native_count(&self, py: Python<'_>, wanted: f64) -> usize {
        let series = self.0.lock(py);
        series.chunks(..).map(|leaf| count(leaf, wanted)).sum()
    }

    /// Says whether there was such a value.
    fn _native_remove(&self, py: Python<'_>, wanted: f64) -> bool {
        let mut series = self.0.lock(py);
        let rank = find(&series, wanted, 0..series.len());
        rank.map(|rank| series.edit().remove(rank)).is_some()
    }
}

/// A tree of its own, so that a collection is locked only to join it, and not at all on failure.
fn build(values: PyReadonlyArray1<'_, f64>) -> PyResult<stats::Series> {
    let (py, values) = (values.py(), values.as_slice()?);
    memory::ensure_growth(0, values.len(), BYTES_PER_VALUE)?;
    paced(py, values.len(), |pace| {
        let mut series = stats::Series::new();
        for part in values.chunks(STEP) {
            series.extend_from_slice(part);
            pace.tick()?;
        }
        Ok(series)
    })
}

/// Equal, or both missing.
#[inline]
fn same(value: f64, wanted: f64) -> bool {
    (value == wanted) | (value.is_nan() & wanted.is_nan())
}

/// With no early exit, this compiles to vector instructions.
fn count(leaf: &[f64], wanted: f64) -> usize {
    leaf.iter().filter(|&&value| same(value, wanted)).count()
}

fn find(series: &stats::Series, wanted: f64, ranks: Range<usize>) -> Option<usize> {
    let mut start = ranks.start;
    for leaf in series.chunks(ranks) {
        if count(leaf, wanted) > 0 {
            return Some(start + leaf.iter().position(|&value| same(value, wanted))?);
        }
        start += leaf.len();
    }
    None
}
