//! Finishing an edit of two trees even if user code panics between its halves.

use core::ops::{Deref, DerefMut};

/// Lends its state, and runs its function on that on any way out of the scope.
///
/// The function may run while a panic unwinds, so it must call no user code but drops.
pub(crate) struct Finally<S, F: FnMut(&mut S)>(pub(crate) S, pub(crate) F);

impl<S, F: FnMut(&mut S)> Deref for Finally<S, F> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.0
    }
}

impl<S, F: FnMut(&mut S)> DerefMut for Finally<S, F> {
    fn deref_mut(&mut self) -> &mut S {
        &mut self.0
    }
}

impl<S, F: FnMut(&mut S)> Drop for Finally<S, F> {
    fn drop(&mut self) {
        (self.1)(&mut self.0);
    }
}
