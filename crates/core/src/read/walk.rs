//! The shortest-path walk, which is under every summary, every cursor's summary and every path.
//!
//! From a cover's apex it descends to the two ends of the range in lockstep, so that their cache
//! misses overlap, and takes on each level the run of children that lies wholly inside the range. An
//! end that falls between two nodes goes no further down: for a range from rank 0 that is the paper's
//! top-down partial sum. The pieces are then joined from the leaves up.

use core::ops::Range;

use arrayvec::ArrayVec;
use fearless_simd::Simd;

use super::cover::{Cover, SpanRef};
use crate::Side;
use crate::node::{MOST_LEVELS, Shared, Way};

/// What is done with each piece. The methods are those of a [`Folder`](crate::Folder), with the
/// nodes themselves and the `side` that a [`Visitor`](crate::Visitor) is told.
pub(super) trait Walker<'a, T, V> {
    type Part;
    type Run;

    /// The walk passes through a branch, and takes nothing from it.
    #[inline(always)]
    fn pass(&mut self, _branch: SpanRef<'a, T, V>) {}

    fn items<S: Simd>(
        &mut self,
        simd: S,
        side: Side,
        leaf: SpanRef<'a, T, V>,
        run: Range<usize>,
    ) -> Self::Part;

    fn values<S: Simd>(
        &mut self,
        simd: S,
        side: Side,
        branch: SpanRef<'a, T, V>,
        run: Range<usize>,
    ) -> Self::Run;

    fn join<S: Simd>(
        &mut self,
        simd: S,
        before: Option<Self::Part>,
        run: &Self::Run,
        after: Option<Self::Part>,
    ) -> Self::Part;

    fn pair(&mut self, before: Self::Part, after: Self::Part) -> Self::Part;
}

impl<'a, T: 'a, V: 'a> Cover<'a, T, V> {
    /// Walks the range, unless it is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn drive<S: Simd, W: Walker<'a, T, V>>(
        self,
        simd: S,
        walker: &mut W,
    ) -> Option<W::Part> {
        let ([first, last], cpu) = (self.apex?, simd.level());
        assert!(first.node().level() == last.node().level());
        let (mut left, mut right) = (first.way_to(self.start), last.way_to(self.end - 1));
        let [left_deferred, right_deferred] = self.deferred;
        let cuts_left = |left: Way<Shared<'a>, T, V>| left.offset() | left_deferred != 0;
        let cuts_right = |right: Way<Shared<'a>, T, V>| right.remaining() | right_deferred != 0;

        // Down to the fork, where the two ends part or where neither cuts a child.
        let (mut fork, mut has_left, mut has_right) = (None, true, true);
        while first.node() == last.node() {
            let node = left.span();
            if node.node().level() == 0 {
                let run = left.offset()..right.offset() + 1;
                return Some(walker.items(simd, Side::After, node, run));
            }
            let (from, to) = (left.step(cpu), right.step(cpu));
            (has_left, has_right) = (cuts_left(left), cuts_right(right));
            if from < to || !(has_left || has_right) {
                let run = from + usize::from(has_left)..to + usize::from(!has_right);
                fork = Some(walker.values(simd, Side::After, node, run));
                break;
            }
            walker.pass(node);
        }

        // Down both flanks. Both step before either run is taken, and the leaves load meanwhile.
        let mut left_runs = ArrayVec::<_, MOST_LEVELS>::new();
        let mut right_runs = ArrayVec::<_, MOST_LEVELS>::new();
        for level in (0..left.node().level()).rev() {
            let (above_left, above_right) = (left.span(), right.span());
            let from = if has_left { left.step(cpu) } else { 0 };
            let to = if has_right { right.step(cpu) } else { 0 };
            if level == 0 && !self.is_cached {
                // Working out which lines are needed would only delay the request.
                left.node().prefetch_leaf();
                right.node().prefetch_leaf();
            }
            if has_left {
                has_left = cuts_left(left);
                let run = from + usize::from(has_left)..above_left.node().len();
                left_runs.push(walker.values(simd, Side::Before, above_left, run));
            }
            if has_right {
                has_right = cuts_right(right);
                let run = 0..to + usize::from(!has_right);
                right_runs.push(walker.values(simd, Side::After, above_right, run));
            }
        }

        let (mut before, mut after) = (None, None);
        if has_left {
            let run = left.offset()..left.span().count();
            before = Some(walker.items(simd, Side::Before, left.span(), run));
        }
        if has_right {
            after = Some(walker.items(simd, Side::After, right.span(), 0..right.offset() + 1));
        }
        for run in left_runs.iter().rev() {
            before = Some(walker.join(simd, before, run, None));
        }
        for run in right_runs.iter().rev() {
            after = Some(walker.join(simd, None, run, after));
        }
        Some(match &fork {
            Some(run) => walker.join(simd, before, run, after),
            None => walker.pair(before?, after?),
        })
    }
}
