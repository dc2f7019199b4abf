//! Folding a cover from its two ends upwards, bracketed as the tree is.
//!
//! Each node is folded as its stored value was, with the entries outside the range left out and the
//! result from below in the place of the child that holds an end. So the way that a range is
//! bracketed does not depend on where it starts or ends, which is what keeps rounded sums in order.
//!
//! An end is followed down to its leaf even where it falls between two nodes. That is rare, gives
//! the same bits, and spares every level a test.

use core::ops::Range;

use arrayvec::ArrayVec;
use fearless_simd::Simd;

use super::cover::{Cover, SpanRef};
use crate::node::MOST_LEVELS;

/// Makes one result of a [`Cover`], node by node. See [`Cover::fold`].
pub trait Folder<'a, T, V> {
    /// What a part of the range is folded to.
    type Part;

    /// The whole children that the range has of a branch, ready for [`join`](Self::join).
    type Run;

    /// Folds `items[run]`, where `items` is a whole leaf.
    fn items<S: Simd>(&self, simd: S, items: &'a [T], run: Range<usize>) -> Self::Part;

    /// Takes `values[run]`, which may be empty, where `values` is a whole branch. Work that is done
    /// here overlaps the wait for the leaves.
    fn values<S: Simd>(&self, simd: S, values: &'a [V], run: Range<usize>) -> Self::Run;

    /// Folds a run between the parts that the range has of the children just `before` and just
    /// `after` it.
    fn join<S: Simd>(
        &self,
        simd: S,
        before: Option<Self::Part>,
        run: &Self::Run,
        after: Option<Self::Part>,
    ) -> Self::Part;

    /// Folds two adjacent parts.
    fn pair(&self, before: Self::Part, after: Self::Part) -> Self::Part;
}

impl<'a, T: 'a, V: 'a> Cover<'a, T, V> {
    /// Folds the range, unless it is empty. Call it inside [`dispatch!`](crate::dispatch).
    ///
    /// Unlike [`walk`](Self::walk), it joins from the leaves up, each branch with what lies below in
    /// its proper place. Ranges that overlap are thus bracketed alike.
    #[inline(always)]
    pub fn fold<S: Simd, F: Folder<'a, T, V>>(self, simd: S, folder: &F) -> Option<F::Part> {
        let origin = self.origin?;
        if self.by_finger {
            return Some(self.fold_from_finger(simd, origin, folder));
        }
        // An end of the whole sequence needs no descent, unless the values there are deferred. The
        // usual case is compiled apart, with no such tests.
        Some(match (self.cuts_start(origin), self.cuts_end(origin)) {
            (true, true) => self.fold_from_root(simd, origin, (true, true), folder),
            ends => self.fold_from_root(simd, origin, ends, folder),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold_from_root<S: Simd, F: Folder<'a, T, V>>(
        self,
        simd: S,
        root: SpanRef<'a, T, V>,
        (has_left, has_right): (bool, bool),
        folder: &F,
    ) -> F::Part {
        let (mut left, mut right) = (root.way_to(self.start), root.way_to(self.end - 1));
        let fork = loop {
            if left.node().level() == 0 {
                let (items, first) = left.in_leaf();
                return folder.items(simd, items, first..first + (self.end - self.start));
            }
            let ((branch, first), (_, last)) = (left.step(simd), right.step(simd));
            if first < last || !(has_left && has_right) {
                let run = first + usize::from(has_left)..last + usize::from(!has_right);
                break folder.values(simd, branch.values(), run);
            }
        };

        // The two ends go down and up in lockstep, so that their waits overlap.
        let mut left_runs = ArrayVec::<_, MOST_LEVELS>::new();
        let mut right_runs = ArrayVec::<_, MOST_LEVELS>::new();
        let top = left.node().level();
        for level in (0..top).rev() {
            let above_left = if has_left {
                Some(left.step(simd))
            } else {
                None
            };
            let above_right = if has_right {
                Some(right.step(simd))
            } else {
                None
            };
            if level == 0 && !self.is_loaded {
                // Working out which lines are needed would only delay the request.
                left.node().prefetch_any();
                right.node().prefetch_any();
            }
            if let Some((branch, slot)) = above_left {
                left_runs.push(folder.values(simd, branch.values(), slot + 1..branch.len()));
            }
            if let Some((branch, slot)) = above_right {
                right_runs.push(folder.values(simd, branch.values(), 0..slot));
            }
        }
        let (mut before, mut after) = (None, None);
        if has_left {
            let (items, first) = left.in_leaf();
            before = Some(folder.items(simd, items, first..items.len()));
        }
        if has_right {
            let (items, last) = right.in_leaf();
            after = Some(folder.items(simd, items, 0..last + 1));
        }
        for index in (0..top).rev() {
            if before.is_some() {
                before = Some(folder.join(simd, before, &left_runs[index], None));
            }
            if after.is_some() {
                after = Some(folder.join(simd, None, &right_runs[index], after));
            }
        }
        folder.join(simd, before, &fork, after)
    }

    /// `near` holds or just follows one end, so only the other needs a descent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold_from_finger<S: Simd, F: Folder<'a, T, V>>(
        self,
        simd: S,
        mut near: SpanRef<'a, T, V>,
        folder: &F,
    ) -> F::Part {
        let mut far_rank = self.end - 1;
        if !near.holds(self.start) {
            (near, far_rank) = (near.reach(far_rank, |_| ()).1, self.start);
        }
        if near.holds(far_rank) {
            let run = self.start - near.start()..self.end - near.start();
            return folder.items(simd, near.items(), run);
        }
        let (above_near, above_far) = near.reach(far_rank, |_| ());
        let far = above_far.descend(simd, far_rank).span();
        let (left, right) = if far_rank == self.start {
            (far, near)
        } else {
            (near, far)
        };

        let first = self.start - left.start();
        let mut before = folder.items(simd, left.items(), first..left.items().len());
        let mut after = folder.items(simd, right.items(), 0..self.end - right.start());
        let (mut left, mut right) = (left.node(), right.node());
        for _ in 0..above_near.node().level() {
            let parents = left.parent().zip(right.parent());
            let ((over_left, first), (over_right, last)) = parents.expect("the root is higher");
            if *over_left == *over_right {
                let run = folder.values(simd, over_left.values(), first + 1..last);
                return folder.join(simd, Some(before), &run, Some(after));
            }
            let run = folder.values(simd, over_left.values(), first + 1..over_left.len());
            before = folder.join(simd, Some(before), &run, None);
            let run = folder.values(simd, over_right.values(), 0..last);
            after = folder.join(simd, None, &run, Some(after));
            (left, right) = (*over_left, *over_right);
        }
        folder.pair(before, after)
    }
}
