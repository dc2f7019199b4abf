//! Values by rank.
//!
//! Each method resolves its indices and makes its edit under one hold of the GIL, and runs no
//! Python in between, so threads may share a series.

use std::ops::Range;

use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PySlice;
use rankfold_stats as stats;

use crate::summaries::Stats;
use crate::{detached, ensure};

/// A list of floats that keeps summaries. Slices given to it hold plain integers or `None`.
#[pyclass(module = "rankfold._native")]
pub struct Series(stats::Series);

/// The ranks that a slice selects.
enum Selection {
    Run(Range<usize>),
    Stepped(Vec<usize>),
}

impl Series {
    fn rank(&self, index: isize) -> PyResult<usize> {
        let len = self.0.len();
        let rank = usize::try_from(index).ok();
        let rank = rank.or(len.checked_add_signed(index));
        rank.filter(|&rank| rank < len).ok_or_else(|| {
            PyIndexError::new_err(format!("index {index} is out of range for {len} values"))
        })
    }

    fn select(&self, slice: &Bound<'_, PySlice>) -> PyResult<Selection> {
        let slice = slice.indices(self.0.len().try_into()?)?;
        let rank = |i: usize| (slice.start + i as isize * slice.step) as usize;
        Ok(match slice.step {
            1 => Selection::Run(rank(0)..rank(slice.slicelength)),
            _ => Selection::Stepped((0..slice.slicelength).map(rank).collect()),
        })
    }
}

#[pymethods]
impl Series {
    #[new]
    fn new(values: PyReadonlyArray1<'_, f64>) -> PyResult<Self> {
        let (py, values) = (values.py(), values.as_slice()?);
        detached(py, || Self(values.into()))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn get(&self, index: isize) -> PyResult<f64> {
        Ok(self.0[self.rank(index)?])
    }

    fn set(&mut self, index: isize, value: f64) -> PyResult<()> {
        self.0.set(self.rank(index)?, value);
        Ok(())
    }

    fn pop(&mut self, index: isize) -> PyResult<f64> {
        Ok(self.0.remove(self.rank(index)?))
    }

    /// As for a list, an index beyond either end means that end.
    fn insert(&mut self, index: isize, value: f64) {
        let len = self.0.len();
        match usize::try_from(index).unwrap_or(len.saturating_add_signed(index)) {
            rank if rank < len => self.0.insert(rank, value),
            _ => self.0.push(value),
        }
    }

    fn reverse(&mut self) {
        self.0.reverse();
    }

    fn get_slice<'py>(&self, slice: &Bound<'py, PySlice>) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let values = match self.select(slice)? {
            Selection::Run(run) => self.0.range(run).copied().collect(),
            Selection::Stepped(ranks) => ranks.into_iter().map(|rank| self.0[rank]).collect(),
        };
        Ok(PyArray1::from_vec(slice.py(), values))
    }

    /// Takes the values out of `new`, whose tree was built without the GIL.
    fn set_slice(&mut self, slice: &Bound<'_, PySlice>, new: &mut Self) -> PyResult<()> {
        match self.select(slice)? {
            Selection::Run(run) => {
                let mut tail = self.0.split_off(run.end);
                self.0.truncate(run.start);
                self.0.append(&mut new.0);
                self.0.append(&mut tail);
            }
            Selection::Stepped(ranks) => {
                let (given, places) = (new.0.len(), ranks.len());
                ensure(given == places, || {
                    format!("cannot assign {given} values to an extended slice of {places}")
                })?;
                for (rank, &value) in ranks.into_iter().zip(&new.0) {
                    self.0.set(rank, value);
                }
            }
        }
        Ok(())
    }

    fn delete_slice(&mut self, slice: &Bound<'_, PySlice>) -> PyResult<()> {
        match self.select(slice)? {
            Selection::Run(run) => drop(self.0.drain(run)),
            Selection::Stepped(mut ranks) => {
                // From the back, so that the other ranks hold.
                ranks.sort_unstable();
                for rank in ranks.into_iter().rev() {
                    self.0.remove(rank);
                }
            }
        }
        Ok(())
    }

    fn stats(&self, slice: &Bound<'_, PySlice>) -> PyResult<Stats> {
        Ok(Stats(match self.select(slice)? {
            Selection::Run(run) => self.0.summary(run),
            Selection::Stepped(ranks) => ranks.into_iter().map(|rank| self.0[rank]).collect(),
        }))
    }
}
