//! Applying an action to a range. It follows the ways to the first and the last item, as a summary
//! does, and leaves the action pending for the children that lie between them.

use core::ops::Range;

use rankfold_augment::{Monoid, Simd, dispatch};

use super::node::{Branch, Link, Tree};
use super::open::{Opened, apply_to_items};
use crate::action::Action;

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Tree<T, M, A> {
    /// `ranks` is not empty.
    #[inline]
    pub(crate) fn apply(&mut self, ranks: Range<usize>, action: &A) {
        if ranks.len() == self.link.len {
            action.apply_to_summary(&mut self.summary, self.link.len);
            self.link.pending.add_action(action);
        } else {
            self.summary = self.link.apply(ranks.start, ranks.end - 1, action);
        }
    }
}

impl<T: Clone, M: Monoid<T>, A: Action<T, M>> Link<T, M, A> {
    /// Applies `action` to the items from `first` to `last`, and returns the node's new summary.
    fn apply(&mut self, first: usize, last: usize, action: &A) -> M::Summary {
        match self.open() {
            Opened::Leaf(items) => apply_to_items::<T, M, A>(&mut items[first..=last], action),
            Opened::Branch(branch) => {
                let ((a, first), (b, last)) = (branch.find(first), branch.find(last));
                if let [left, .., right] = &mut branch.links[a..=b] {
                    let both = Self::apply_to_edges(left, first, right, last, action);
                    (branch.summaries[a], branch.summaries[b]) = both;
                    branch.apply_to_children(a + 1..b, action);
                } else {
                    branch.summaries[a] = branch.links[a].apply(first, last, action);
                }
            }
        }
        self.summarize()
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
        dispatch!(simd => match (left.open_inline(), right.open_inline()) {
            (Opened::Leaf(left), Opened::Leaf(right)) => {
                let action = &action.clone();
                apply_to_items::<T, M, A>(&mut left[first..], action);
                apply_to_items::<T, M, A>(&mut right[..=last], action);
                (M::fold_items(simd, left, 0..left.len()), M::fold_items(simd, right, 0..right.len()))
            }
            (Opened::Branch(left), Opened::Branch(right)) => {
                let action = &action.clone();
                let ((a, first), (b, last)) = (left.find(first), right.find(last));
                left.apply_to_children(a + 1..left.links.len(), action);
                right.apply_to_children(0..b, action);
                (left.summaries[a], right.summaries[b]) =
                    Self::apply_to_edges(&mut left.links[a], first, &mut right.links[b], last, action);
                (fold(simd, left), fold(simd, right))
            }
            _ => unreachable!("all leaves are at one depth"),
        })
    }
}

#[inline(always)]
fn fold<T, M: Monoid<T>, A, S: Simd>(simd: S, branch: &Branch<T, M, A>) -> M::Summary {
    M::fold_summaries(simd, &branch.summaries, 0..branch.summaries.len())
}
