//! What the models of all the collections have in common.

use rankfold_seq::Monoid;

/// The summary by its definition.
pub(crate) fn fold<'a, T: 'a, M: Monoid<T>>(items: impl IntoIterator<Item = &'a T>) -> M::Summary {
    let combine = |so_far, item| M::combine(&so_far, &M::lift(item));
    items.into_iter().fold(M::identity(), combine)
}
