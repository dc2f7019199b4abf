//! The shortest-path walk: the fewest stored values and loose items that cover a range.
//!
//! It starts at an apex, which is the root, or for a finger the lowest node or pair of neighbours
//! that holds both ends. From there it descends to the two ends in lockstep, so that their cache
//! misses overlap, and takes on each level the run of children that lies wholly inside the range.
//! A range from rank 0 has no left end to descend to, which is the paper's top-down partial sum.

use core::fmt;
use core::ops::{Range, RangeBounds};

use fearless_simd::Simd;

use crate::node::{Shared, Span};
use crate::{Augment, NodeAlloc, RangeError, Side, Tree, bounds};

type SpanRef<'a, T, V> = Span<Shared<'a>, T, V>;

/// The nodes that the start and the end of a range cut through, if they do.
type Ends<'a, T, V> = (Option<SpanRef<'a, T, V>>, Option<SpanRef<'a, T, V>>);

/// Receives the runs of a [`Cover`].
///
/// Runs come from the middle of the range outwards: each lies on `side` of all that came before
/// it. A run is given as its node's whole array and a range in it, which may be empty.
pub trait Visitor<'a, T, V> {
    /// Loose items at one end of the range. Called at most once for each side.
    fn items<S: Simd>(&mut self, simd: S, side: Side, items: &'a [T], run: Range<usize>);

    /// The values of adjacent children. Called at most twice per level.
    fn values<S: Simd>(&mut self, simd: S, side: Side, values: &'a [V], run: Range<usize>);
}

/// What the walk reports to: a [`Visitor`], or the recorder of a [`Path`](crate::Path).
pub(super) trait Observer<'a, T, V> {
    /// A node is read.
    #[inline(always)]
    fn read(&mut self, _node: SpanRef<'a, T, V>) {}

    /// The items `run` of `leaf` are part of the cover.
    fn loose<S: Simd>(&mut self, simd: S, side: Side, leaf: SpanRef<'a, T, V>, run: Range<usize>);

    /// The children `run` of `branch` are part of the cover.
    fn stored<S: Simd>(
        &mut self,
        simd: S,
        side: Side,
        branch: SpanRef<'a, T, V>,
        run: Range<usize>,
    );
}

impl<'a, T: 'a, V: 'a, W: Visitor<'a, T, V>> Observer<'a, T, V> for &mut W {
    #[inline(always)]
    fn loose<S: Simd>(&mut self, simd: S, side: Side, leaf: SpanRef<'a, T, V>, run: Range<usize>) {
        self.items(simd, side, leaf.items(), run);
    }

    #[inline(always)]
    fn stored<S: Simd>(
        &mut self,
        simd: S,
        side: Side,
        branch: SpanRef<'a, T, V>,
        run: Range<usize>,
    ) {
        self.values(simd, side, branch.values(), run);
    }
}

/// A range of a tree, ready to be walked. From [`Tree::cover`] or [`Finger::cover_to`].
///
/// [`Finger::cover_to`]: crate::Finger::cover_to
pub struct Cover<'a, T, V> {
    /// Holds the first item. `None` for an empty range.
    apex: Option<SpanRef<'a, T, V>>,
    /// Holds the last item, if `apex` does not. The two are adjacent in the sequence.
    beyond: Option<SpanRef<'a, T, V>>,
    start: usize,
    end: usize,
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// The cover of a range, from the root. Walking it is O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or if the values are stale.
    #[inline]
    #[track_caller]
    pub fn cover(&self, range: impl RangeBounds<usize>) -> Cover<'_, T, G::Value> {
        let range = bounds::range(range, self.len);
        self.assert_fresh();
        Cover::from_root(self.root_span(), range)
    }

    /// Like [`cover`](Self::cover), but a bad range is an error.
    ///
    /// # Panics
    ///
    /// If the values are stale.
    #[inline]
    #[track_caller]
    pub fn try_cover(
        &self,
        range: impl RangeBounds<usize>,
    ) -> Result<Cover<'_, T, G::Value>, RangeError> {
        Ok(self.cover(bounds::try_range(range, self.len)?))
    }
}

impl<'a, T: 'a, V: 'a> Cover<'a, T, V> {
    #[inline(always)]
    pub(super) fn from_root(root: Option<SpanRef<'a, T, V>>, range: Range<usize>) -> Self {
        let Range { start, end } = range;
        let apex = root.filter(|_| start < end);
        Self {
            apex,
            beyond: None,
            start,
            end,
        }
    }

    /// Climbs to the apex from a leaf that holds, or just follows, one end of a range that is not
    /// empty. `read` hears of the nodes that this reads.
    #[inline(always)]
    pub(super) fn from_leaf(
        leaf: SpanRef<'a, T, V>,
        Range { start, end }: Range<usize>,
        mut read: impl FnMut(SpanRef<'a, T, V>),
    ) -> Self {
        read(leaf);
        let (mut left, mut right) = if leaf.holds(start) {
            leaf.reach(end - 1, &mut read)
        } else {
            let last_leaf = leaf.reach(end - 1, &mut read).1;
            let (right, left) = last_leaf.reach(start, &mut read);
            (left, right)
        };
        // A node that lies wholly inside the range is covered by its value, which its parent has.
        let is_whole = |node: SpanRef<'a, T, V>| start <= node.start() && node.end() <= end;
        if (is_whole(left) || is_whole(right))
            && let (Some((over_left, _)), Some((over_right, _))) = (left.parent(), right.parent())
        {
            (left, right) = (over_left, over_right);
            // Two whole nodes may be all of their parent, which is then one value in its turn.
            if left.node() == right.node()
                && is_whole(left)
                && left.node().len() > 1
                && let Some((over, _)) = left.parent()
            {
                read(left);
                (left, right) = (over, over);
            }
        }
        let beyond = (left.node() != right.node()).then_some(right);
        Self {
            apex: Some(left),
            beyond,
            start,
            end,
        }
    }

    /// The ranks that are covered.
    #[inline]
    pub fn ranks(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Hands `visitor` every run. Call it inside [`dispatch!`](crate::dispatch).
    #[inline(always)]
    pub fn walk<S: Simd>(self, simd: S, mut visitor: &mut impl Visitor<'a, T, V>) {
        self.observe(simd, &mut visitor);
    }

    #[inline(always)]
    pub(super) fn observe<S: Simd>(self, simd: S, observer: &mut impl Observer<'a, T, V>) {
        let (mut left, mut right) = match (self.apex, self.beyond) {
            (Some(apex), None) => self.fork(simd, apex, observer),
            ends => ends,
        };
        // The two ends are on one level.
        for _ in 0..left.or(right).map_or(0, |node| node.node().level()) {
            if let Some(branch) = left {
                left = self.take_suffix(simd, branch, observer);
            }
            if let Some(branch) = right {
                right = self.take_prefix(simd, branch, observer);
            }
        }
        if let Some(leaf) = left {
            observer.read(leaf);
            let run = self.start - leaf.start()..leaf.end() - leaf.start();
            observer.loose(simd, Side::Before, leaf, run);
        }
        if let Some(leaf) = right {
            observer.read(leaf);
            observer.loose(simd, Side::After, leaf, 0..self.end - leaf.start());
        }
    }

    /// Descends while one child holds both ends, and takes the run between them. Returns the
    /// children that the two ends cut through.
    #[inline(always)]
    fn fork<S: Simd>(
        self,
        simd: S,
        mut node: SpanRef<'a, T, V>,
        observer: &mut impl Observer<'a, T, V>,
    ) -> Ends<'a, T, V> {
        while node.node().level() > 0 {
            observer.read(node);
            let (first, left) = node.child_holding(simd, self.start);
            let (last, right) = node.child_holding(simd, self.end - 1);
            let (cuts_left, cuts_right) = (left.start() < self.start, self.end < right.end());
            if first < last || !(cuts_left || cuts_right) {
                let run = first + usize::from(cuts_left)..last + usize::from(!cuts_right);
                observer.stored(simd, Side::After, node, run);
                return (cuts_left.then_some(left), cuts_right.then_some(right));
            }
            node = left;
        }
        observer.read(node);
        let run = self.start - node.start()..self.end - node.start();
        observer.loose(simd, Side::After, node, run);
        (None, None)
    }

    /// Takes all of a branch from the range's start on, but for the child that the start cuts.
    #[inline(always)]
    fn take_suffix<S: Simd>(
        self,
        simd: S,
        node: SpanRef<'a, T, V>,
        observer: &mut impl Observer<'a, T, V>,
    ) -> Option<SpanRef<'a, T, V>> {
        observer.read(node);
        let (slot, child) = node.child_holding(simd, self.start);
        child.node().prefetch_if_leaf();
        let is_cut = child.start() < self.start;
        let run = slot + usize::from(is_cut)..node.node().len();
        observer.stored(simd, Side::Before, node, run);
        is_cut.then_some(child)
    }

    /// Takes all of a branch up to the range's end, but for the child that the end cuts.
    #[inline(always)]
    fn take_prefix<S: Simd>(
        self,
        simd: S,
        node: SpanRef<'a, T, V>,
        observer: &mut impl Observer<'a, T, V>,
    ) -> Option<SpanRef<'a, T, V>> {
        observer.read(node);
        let (slot, child) = node.child_holding(simd, self.end - 1);
        child.node().prefetch_if_leaf();
        let is_cut = self.end < child.end();
        observer.stored(simd, Side::After, node, 0..slot + usize::from(!is_cut));
        is_cut.then_some(child)
    }
}

impl<T, V> Copy for Cover<'_, T, V> {}

impl<T, V> Clone for Cover<'_, T, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, V> fmt::Debug for Cover<'_, T, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cover").field(&self.ranks()).finish()
    }
}
