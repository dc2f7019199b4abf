//! The contents of a collection, which threads share.
//!
//! A method converts its arguments, then takes the lock once, and runs no Python while it holds it.
//! So it is atomic with or without a GIL, and no finaliser or signal handler can find it locked.

use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use once_cell::race::OnceBox;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;

/// A `T` under a lock, which is made on first use.
///
/// **Zeroed memory must be a valid `Shared`**, and a collection may have no other field. Pickles of
/// protocols 0 and 1 make their objects with `object.__new__`, which runs no constructor of ours.
/// An empty `OnceBox` is one null pointer.
#[derive(Default)]
pub struct Shared<T>(OnceBox<Contents<T>>);

const _: () = assert!(size_of::<Shared<[u8; 99]>>() == size_of::<usize>());

#[derive(Default)]
struct Contents<T> {
    value: Mutex<T>,
    /// Written only under the lock.
    edits: AtomicU64,
}

impl<T: Default> Shared<T> {
    #[inline]
    fn contents(&self) -> &Contents<T> {
        self.0.get_or_init(Box::default)
    }

    /// Gives up the GIL if it has to wait.
    #[inline]
    pub fn lock(&self, py: Python<'_>) -> Locked<'_, T> {
        let Contents { value, edits } = self.contents();
        // A tree stays sound after a panic.
        let value = (value.lock_py_attached(py)).unwrap_or_else(PoisonError::into_inner);
        Locked { value, edits }
    }

    /// Runs long `work` under the lock and without the GIL. The lock is free again before the GIL
    /// is waited for, or a thread that did this in a loop would keep all others out.
    pub fn detached<U: Send>(
        &self,
        py: Python<'_>,
        work: impl Send + FnOnce(Locked<'_, T>) -> PyResult<U>,
    ) -> PyResult<U>
    where
        T: Send,
    {
        let Contents { value, edits } = self.contents();
        crate::detached(py, || {
            let value = value.lock().unwrap_or_else(PoisonError::into_inner);
            work(Locked { value, edits })
        })?
    }

    /// How many edits there have been. While that stays the same, a copy is up to date.
    #[inline]
    pub fn edits(&self) -> u64 {
        self.contents().edits.load(Relaxed)
    }
}

/// The lock, held.
pub struct Locked<'a, T> {
    value: MutexGuard<'a, T>,
    edits: &'a AtomicU64,
}

impl<T> Locked<'_, T> {
    #[inline]
    pub fn edit(&mut self) -> &mut T {
        self.edits.store(self.edits.load(Relaxed) + 1, Relaxed);
        &mut self.value
    }
}

impl<T> Deref for Locked<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.value
    }
}
