//! Runs tasks on threads that end with the call, so that a `fork` never inherits half a pool.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use rankfold_stats::moving::arrays::{Task, TaskError};

use crate::pace::{Pace, paced};

pyo3::create_exception!(
    _native,
    InexactError,
    PyValueError,
    "An integer that is no float64. The package words the complaint."
);

/// How long the caller's thread waits for the others before it looks for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(50);

static THREADS: AtomicUsize = AtomicUsize::new(1);

/// The most threads that one call uses, the caller's included.
#[pyfunction]
pub fn threads() -> usize {
    THREADS.load(Relaxed)
}

/// Sets that number, or without one takes as many as the process may run at once.
#[pyfunction]
pub fn set_threads(count: Option<usize>) {
    let available = || thread::available_parallelism().map_or(1, usize::from);
    THREADS.store(count.unwrap_or_else(available).max(1), Relaxed);
}

/// Makes some tasks for `size` results, and runs them all.
pub fn run<'a>(
    py: Python<'_>,
    size: usize,
    tasks: impl Send + FnOnce() -> Vec<Task<'a>>,
) -> PyResult<()> {
    paced(py, size, |pace| {
        let tasks = VecDeque::from(tasks());
        let helpers = threads().min(tasks.len()).saturating_sub(1);
        let team = Team {
            tasks: Mutex::new(tasks),
            failure: OnceLock::new(),
        };
        team.run(helpers, pace);
        team.failure.into_inner().map_or(Ok(()), Err)
    })
}

struct Team<'a> {
    tasks: Mutex<VecDeque<Task<'a>>>,
    /// The first one, which stops everyone.
    failure: OnceLock<PyErr>,
}

impl Team<'_> {
    fn run(&self, helpers: usize, pace: &mut Pace) {
        let mut heed_signals = || {
            if let Err(error) = pace.tick() {
                _ = self.failure.set(error);
            }
        };
        if helpers == 0 {
            return self.work(0, &mut heed_signals);
        }
        thread::scope(|scope| {
            let (busy, all_done) = mpsc::channel::<()>();
            for member in 1..=helpers {
                let busy = busy.clone();
                // If the system has no thread to give, the others do the work.
                _ = thread::Builder::new().spawn_scoped(scope, move || {
                    self.work(member, &mut || ());
                    drop(busy);
                });
            }
            drop(busy);
            self.work(0, &mut heed_signals);
            while all_done.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                heed_signals();
            }
        });
    }

    fn work(&self, member: usize, between: &mut dyn FnMut()) {
        let mut go_on = || {
            between();
            self.failure.get().is_none()
        };
        // Those who start at opposite ends seldom wait for the system to clear the same page.
        let take = [VecDeque::pop_front, VecDeque::pop_back][member % 2];
        let next = || take(&mut *self.tasks.lock().ok()?);
        while let Some(task) = next() {
            let error = match task.run_while(&mut go_on) {
                Ok(()) => continue,
                Err(TaskError::Stopped) => return,
                Err(error @ TaskError::OutOfMemory) => PyMemoryError::new_err(error.to_string()),
                Err(TaskError::Inexact(integer)) => InexactError::new_err(integer),
                Err(error) => PyValueError::new_err(error.to_string()),
            };
            _ = self.failure.set(error);
        }
    }
}
