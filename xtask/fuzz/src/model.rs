//! What the models of all the collections have in common.

use std::ops::Range;

use rankfold_seq::Monoid;

use crate::step::Step;

/// The summary by its definition.
pub(crate) fn fold<'a, T: 'a, M: Monoid<T>>(items: impl IntoIterator<Item = &'a T>) -> M::Summary {
    let combine = |so_far, item| M::combine(&so_far, &M::lift(item));
    items.into_iter().fold(M::identity(), combine)
}

/// Two gaps in a sequence of length `len`, in the step's order.
pub(crate) fn gaps(step: &Step, len: usize) -> [usize; 2] {
    step.ranks.map(|rank| usize::from(rank) % (len + 1))
}

pub(crate) fn between([a, b]: [usize; 2]) -> Range<usize> {
    a.min(b)..a.max(b)
}
