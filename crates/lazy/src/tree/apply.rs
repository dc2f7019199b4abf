//! Applying an action to a range. It follows the ways to the first and the last item, as a summary
//! does, and leaves the action pending for the children that lie between them.

use core::hint::select_unpredictable;
use core::ops::Range;

use rankfold_augment::{Monoid, Simd, dispatch};

use super::node::{Branch, Link, Tree};
use super::open::Opened;
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// `ranks` is not empty.
    #[inline]
    pub(crate) fn apply(&mut self, ranks: Range<usize>, action: &A) {
        if ranks.len() == self.link.len {
            self.link.receive(&mut self.summary, action);
        } else {
            self.summary = self.link.apply(ranks.start, ranks.end - 1, action);
        }
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    /// Applies `action` to the items from `first` to `last`, and returns the node's new summary.
    fn apply(&mut self, first: usize, last: usize, action: &A) -> M::Summary {
        dispatch!(simd => match self.open_but_for_action(A::neutral()) {
            (Opened::Leaf(items), earlier) => {
                Self::apply_to_leaf(simd, items, earlier, first..last + 1, action)
            }
            (Opened::Branch(branch), earlier) => {
                let ((a, first), (b, last)) = (branch.find(first), branch.find(last));
                branch.apply_to_children(earlier, a + 1..b.max(a + 1), action);
                if let [left, .., right] = &mut branch.links[a..=b] {
                    (branch.summaries[a], branch.summaries[b]) =
                        Self::apply_to_edges(left, first, right, last, action);
                } else {
                    branch.summaries[a] = branch.links[a].apply(first, last, action);
                }
                branch.fold(simd)
            }
        })
    }

    /// Applies `action` to `left` from its item `first` on, and to `right`, which is of the same
    /// height, up to its item `last`. Returns their new summaries.
    fn apply_to_edges(
        left: &mut Self,
        first: usize,
        right: &mut Self,
        last: usize,
        action: &A,
    ) -> (M::Summary, M::Summary) {
        dispatch!(simd => match (
            left.open_but_for_action(A::neutral()),
            right.open_but_for_action(A::neutral()),
        ) {
            ((Opened::Leaf(left), for_left), (Opened::Leaf(right), for_right)) => {
                let to_end = first..left.len();
                let left = Self::apply_to_leaf(simd, left, for_left, to_end, action);
                (left, Self::apply_to_leaf(simd, right, for_right, 0..last + 1, action))
            }
            ((Opened::Branch(left), for_left), (Opened::Branch(right), for_right)) => {
                let ((a, first), (b, last)) = (left.find(first), right.find(last));
                left.apply_to_children(for_left, a + 1..left.links.len(), action);
                right.apply_to_children(for_right, 0..b, action);
                let below = (&mut left.links[a], &mut right.links[b]);
                (left.summaries[a], right.summaries[b]) =
                    Self::apply_to_edges(below.0, first, below.1, last, action);
                (left.fold(simd), right.fold(simd))
            }
            _ => unreachable!("all leaves are at one depth"),
        })
    }

    /// Applies what was pending to every item, and then `action` to those of `run`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply_to_leaf<S: Simd>(
        simd: S,
        items: &mut [T],
        earlier: Option<A>,
        run: Range<usize>,
        action: &A,
    ) -> M::Summary {
        if let Some(earlier) = earlier {
            items.iter_mut().for_each(|item| earlier.apply(item));
        }
        items[run].iter_mut().for_each(|item| action.apply(item));
        M::fold_items(simd, items, 0..items.len())
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Branch<T, M, A> {
    /// Gives what was pending to every child, and then `action` to those in `slots`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply_to_children(&mut self, earlier: Option<A>, slots: Range<usize>, action: &A) {
        if let Some(earlier) = &earlier {
            // One pass over them all ends where the processor expects it to.
            let (both, count) = (earlier.then(action), slots.len());
            let is_in_slots = |slot: usize| slot.wrapping_sub(slots.start) < count;
            self.hand_down(|slot| select_unpredictable(is_in_slots(slot), &both, earlier));
        } else {
            let summaries = &mut self.summaries[slots.clone()];
            for (link, summary) in self.links[slots].iter_mut().zip(summaries) {
                link.receive(summary, action);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold<S: Simd>(&self, simd: S) -> M::Summary {
        M::fold_summaries(simd, &self.summaries, 0..self.summaries.len())
    }
}
