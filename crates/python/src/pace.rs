//! Long work that lets other threads run and answers Ctrl-C.

use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::detached;

/// How many items are handled between two ticks. Work on no more than this is not long.
pub const STEP: usize = 1 << 14;

/// Each break may wait 5 ms for the GIL, so they must be much further apart than that.
const BETWEEN_BREAKS: Duration = Duration::from_millis(40);

/// The clock of one piece of work, unless that is short.
pub struct Pace(Option<Instant>);

impl Pace {
    pub fn new() -> Self {
        Self(Some(Instant::now()))
    }

    /// Takes a break if one is due, with or without the GIL: other threads get their turn, and
    /// signal handlers run. Those may do anything, so no lock may be held.
    pub fn tick(&mut self) -> PyResult<()> {
        if self.0.is_none_or(|last| last.elapsed() < BETWEEN_BREAKS) {
            return Ok(());
        }
        let outcome = Python::try_attach(|py| {
            py.detach(|| ());
            py.check_signals()
        });
        *self = Self::new();
        outcome.unwrap_or(Ok(()))
    }
}

/// Runs `work` on `len` items, without the GIL if that is long.
///
/// Signals are checked last, so that an edit which follows is not made after Ctrl-C.
pub fn paced<T: Send>(
    py: Python<'_>,
    len: usize,
    work: impl Send + FnOnce(&mut Pace) -> PyResult<T>,
) -> PyResult<T> {
    let result = match len > STEP {
        true => detached(py, || work(&mut Pace::new()))??,
        false => work(&mut Pace(None))?,
    };
    py.check_signals()?;
    Ok(result)
}
