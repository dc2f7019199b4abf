//! `rankfold._native`: the calls into `rankfold-stats` that the Python package makes.
//!
//! The package, under `python/`, turns whatever a user passes into aligned, contiguous arrays in
//! the machine's byte order. This module checks whatever would make a call panic, and releases the
//! GIL while it summarises an array, moves a window along one, or builds a tree.

mod arguments;
mod memory;
mod moving;
mod pace;
mod rolling;
mod series;
mod shared;
mod summaries;
mod timeline;

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The private half of the package `rankfold`.
#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        moving::{
            slide,
            threads::{InexactError, set_threads, threads},
        },
        rolling::Plan,
        series::Series,
        summaries::{Buckets, PairStats, Stats},
        timeline::{Timeline, Times},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

/// Raises `ValueError` unless `condition` holds.
fn ensure(condition: bool, complaint: impl FnOnce() -> String) -> PyResult<()> {
    (condition.then_some(())).ok_or_else(|| PyValueError::new_err(complaint()))
}

fn ensure_same_length(names: [&str; 2], [left, right]: [usize; 2]) -> PyResult<()> {
    ensure(left == right, || {
        let [first, second] = names;
        format!("`{first}` and `{second}` differ in length: {left} and {right}")
    })
}

/// Runs `work` without the GIL.
///
/// Another thread can then write to an array that has been checked, so a panic is still possible.
/// It becomes a `ValueError`, since PyO3's own exception for it escapes `except Exception`.
fn detached<T: Send>(py: Python<'_>, work: impl Send + FnOnce() -> T) -> PyResult<T> {
    py.detach(|| catch_unwind(AssertUnwindSafe(work)))
        .map_err(|panic| {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            let cause = formatted.or(panic.downcast_ref::<&str>().copied());
            PyValueError::new_err(cause.unwrap_or("the computation failed").to_owned())
        })
}
