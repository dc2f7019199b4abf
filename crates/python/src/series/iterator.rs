//! Iteration that sees edits, as a list's does, without a descent for each value.

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use super::Series;
use crate::shared::Shared;

/// How many values are read at a time.
const AHEAD: usize = 64;

/// Goes through a series by rank.
#[pyclass(frozen, module = "rankfold._native")]
pub struct SeriesIterator {
    series: Py<Series>,
    backwards: bool,
    place: Shared<Place>,
}

#[derive(Default)]
struct Place {
    /// The gap that the next value borders on, or `None` once the end has been met.
    gap: Option<usize>,
    /// The coming values, last first, as they were after this many edits.
    ahead: Vec<f64>,
    edits: u64,
}

impl SeriesIterator {
    pub fn new(py: Python<'_>, series: Py<Series>, backwards: bool) -> Self {
        let (len, place) = (series.get().__len__(py), Shared::<Place>::default());
        place.lock(py).edit().gap = Some(if backwards { len } else { 0 });
        Self {
            series,
            backwards,
            place,
        }
    }

    #[cold]
    fn read_ahead(&self, py: Python<'_>, place: &mut Place, gap: usize) {
        let shared = &self.series.get().0;
        let series = shared.lock(py);
        place.edits = shared.edits();
        place.ahead.clear();
        if gap > series.len() {
            return;
        }
        let ranks = match self.backwards {
            true => gap.saturating_sub(AHEAD)..gap,
            false => gap..series.len().min(gap + AHEAD),
        };
        (series.chunks(ranks)).for_each(|part| place.ahead.extend_from_slice(part));
        if !self.backwards {
            place.ahead.reverse();
        }
    }
}

#[pymethods]
impl SeriesIterator {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> Option<f64> {
        let mut place = self.place.lock(py);
        let place = place.edit();
        let gap = place.gap?;
        if place.ahead.is_empty() || place.edits != self.series.get().0.edits() {
            self.read_ahead(py, place, gap);
        }
        let value = place.ahead.pop();
        place.gap = value.map(|_| if self.backwards { gap - 1 } else { gap + 1 });
        value
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.series)
    }
}
