//! What is yet to be done to the items under a link.

use core::ops::{BitXor, Range};

use rankfold_augment::Monoid;

use crate::action::Action;

/// [`Reversible::reversed`](crate::Reversible::reversed) for each of some summaries. A reversal
/// brings it along, so that only `reverse` needs the bound.
pub(crate) type Mirror<S> = fn(&mut [S]);

/// An action and a reversal. They commute, since an action treats every item alike.
pub(crate) struct Pending<T, M: Monoid<T>, A> {
    pub(super) action: Option<A>,
    pub(super) mirror: Option<Mirror<M::Summary>>,
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Pending<T, M, A> {
    pub(crate) const NOTHING: Self = Self {
        action: None,
        mirror: None,
    };

    #[inline]
    pub(super) fn add_action(&mut self, next: &A) {
        match &mut self.action {
            Some(first) => *first = first.then(next),
            None => self.action = Some(next.clone()),
        }
    }

    #[inline]
    pub(super) fn add_reversal(&mut self, mirror: Mirror<M::Summary>) {
        self.mirror = self.mirror.xor(Some(mirror));
    }

    /// First this, then what is pending `above`. Reads compose from the top down, as edits do, so an
    /// item rounds alike whether it is read or its leaf is opened.
    #[inline]
    pub(crate) fn then(&self, above: &Self) -> Self {
        let action = match (&self.action, &above.action) {
            (Some(first), Some(next)) => Some(first.then(next)),
            (first, next) => first.as_ref().or(next.as_ref()).cloned(),
        };
        let mirror = self.mirror.xor(above.mirror);
        Self { action, mirror }
    }

    /// The way through the stored entries that gives the items in their order.
    #[inline]
    pub(crate) fn direction(&self) -> Direction {
        match self.mirror {
            Some(_) => Direction::Backwards,
            None => Direction::Forwards,
        }
    }

    /// What a stored item stands for.
    #[inline]
    pub(crate) fn item(&self, stored: &T) -> T {
        let mut item = stored.clone();
        if let Some(action) = &self.action {
            action.apply(&mut item);
        }
        item
    }

    /// What a stored summary of `len` items stands for.
    #[inline]
    pub(super) fn summary(&self, mut summary: M::Summary, len: usize) -> M::Summary {
        if let Some(action) = &self.action {
            action.apply_to_summary(&mut summary, len);
        }
        if let Some(mirror) = self.mirror {
            mirror(core::slice::from_mut(&mut summary));
        }
        summary
    }
}

impl<T, M: Monoid<T>, A: Clone> Clone for Pending<T, M, A> {
    #[inline]
    fn clone(&self) -> Self {
        let (action, mirror) = (self.action.clone(), self.mirror);
        Self { action, mirror }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}

impl Direction {
    /// Takes the index that comes first in this direction.
    #[inline]
    pub(crate) fn take(self, indices: &mut Range<usize>) -> Option<usize> {
        match self {
            Self::Forwards => indices.next(),
            Self::Backwards => indices.next_back(),
        }
    }

    #[inline]
    pub(crate) fn through(self, mut indices: Range<usize>) -> impl Iterator<Item = usize> {
        core::iter::from_fn(move || self.take(&mut indices))
    }
}

/// Backwards through what is stored backwards is forwards.
impl BitXor for Direction {
    type Output = Self;

    #[inline]
    fn bitxor(self, other: Self) -> Self {
        match self == other {
            true => Self::Forwards,
            false => Self::Backwards,
        }
    }
}
