//! Folding a cover from its two ends upwards, bracketed as the tree is.
//!
//! Each node is folded as its stored value was, with the entries outside the range left out and the
//! result from below in the place of a child that the range cuts. So the way that a range is
//! bracketed does not depend on where it starts or ends, which is what keeps rounded sums in order.

use core::ops::Range;

use fearless_simd::Simd;

use super::cover::{Cover, Fork, SpanRef};
use crate::node::{Branch, Shared};

/// Makes one value of a [`Cover`], node by node. See [`Cover::fold`].
pub trait Folder<T, V> {
    /// The value of `items[run]`, where `items` is a whole leaf.
    fn leaf<S: Simd>(&self, simd: S, items: &[T], run: Range<usize>) -> V;

    /// The value of `values[run]`, where `values` is a whole branch, between the parts that the range
    /// has of the children just `before` and just `after` the run. The run may be empty.
    fn branch<S: Simd>(
        &self,
        simd: S,
        before: Option<V>,
        values: &[V],
        run: Range<usize>,
        after: Option<V>,
    ) -> V;

    /// The value of two adjacent parts.
    fn pair(&self, before: V, after: V) -> V;
}

/// How far the descent to one end of the range has come.
struct End<'a, T, V> {
    /// The node that the end cuts, unless it falls between two children of `above`.
    cut: Option<SpanRef<'a, T, V>>,
    /// The lowest branch so far, and the index that divides its whole children from the others.
    above: Option<(Branch<Shared<'a>, T, V>, usize)>,
}

impl<'a, T: 'a, V: 'a> Cover<'a, T, V> {
    /// The value of the range, or `None` if it is empty. Call it inside [`dispatch!`](crate::dispatch).
    ///
    /// Unlike [`walk`](Self::walk), it goes from the leaves up and hands `folder` each node once,
    /// with what lies below in its proper place. Ranges that overlap are thus bracketed alike.
    #[inline(always)]
    pub fn fold<S: Simd>(self, simd: S, folder: &impl Folder<T, V>) -> Option<V> {
        let mut origin = self.origin?;
        let (first, last) = (self.start, self.end - 1);
        let from_start = origin.holds(first);
        let (left, right) = if from_start {
            origin.reach(last, |_| ())
        } else {
            origin = origin.reach(last, |_| ()).1;
            let (right, left) = origin.reach(first, |_| ());
            (left, right)
        };
        let (fork, (left, right)) = if left.node() == right.node() {
            let Fork { node, run, ends } = self.fork(simd, left, |_| ());
            if node.node().level() == 0 {
                return Some(folder.leaf(simd, node.items(), run));
            }
            (Some((node, run)), ends)
        } else {
            (None, (Some(left), Some(right)))
        };

        let top = left.or(right).map_or(0, |node| node.node().level());
        let [mut left, mut right] = [left, right].map(|cut| End { cut, above: None });
        // A finger is at its own end already.
        if top > 0 && origin.node().level() == 0 {
            let (near, own) = if from_start {
                (&mut left, 1)
            } else {
                (&mut right, 0)
            };
            if near.cut.is_some() {
                near.cut = Some(origin);
                near.above = origin
                    .node()
                    .parent()
                    .map(|(parent, slot)| (parent, slot + own));
            }
        }
        // Both ends descend before anything is folded, so that their cache misses overlap.
        let is_branch = |node: &SpanRef<'a, T, V>| node.node().level() > 0;
        for _ in 0..top {
            if let Some(node) = left.cut.filter(is_branch) {
                let (index, cut) = self.enter_start(simd, node);
                (left.above, left.cut) = (Some((node.branch(), index)), cut);
            }
            if let Some(node) = right.cut.filter(is_branch) {
                let (index, cut) = self.enter_end(simd, node);
                (right.above, right.cut) = (Some((node.branch(), index)), cut);
            }
        }

        let mut before = None;
        if let Some(leaf) = left.cut {
            let items = leaf.items();
            before = Some(folder.leaf(simd, items, self.start - leaf.start()..items.len()));
        }
        while let Some((branch, index)) = left.above {
            let values = branch.values();
            before = Some(folder.branch(simd, before, values, index..values.len(), None));
            let parent = branch.parent().filter(|_| branch.level() < top);
            left.above = parent.map(|(parent, slot)| (parent, slot + 1));
        }
        let mut after = None;
        if let Some(leaf) = right.cut {
            after = Some(folder.leaf(simd, leaf.items(), 0..self.end - leaf.start()));
        }
        while let Some((branch, index)) = right.above {
            after = Some(folder.branch(simd, None, branch.values(), 0..index, after));
            right.above = branch.parent().filter(|_| branch.level() < top);
        }
        Some(match fork {
            Some((node, run)) => folder.branch(simd, before, node.values(), run, after),
            None => folder.pair(before?, after?),
        })
    }
}
