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

pub(super) type SpanRef<'a, T, V> = Span<Shared<'a>, T, V>;

/// The nodes that the start and the end of a range cut through, if they do.
type Ends<'a, T, V> = (Option<SpanRef<'a, T, V>>, Option<SpanRef<'a, T, V>>);

/// The lowest node that holds a whole range.
struct Fork<'a, T, V> {
    node: SpanRef<'a, T, V>,
    /// The entries that lie wholly inside the range.
    run: Range<usize>,
    ends: Ends<'a, T, V>,
}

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
    /// The root, or a finger's leaf, which holds or just follows one end. `None` for an empty range.
    pub(super) origin: Option<SpanRef<'a, T, V>>,
    pub(super) by_finger: bool,
    /// Whether its leaves have been asked for already.
    pub(super) is_loaded: bool,
    pub(super) start: usize,
    pub(super) end: usize,
    /// A node is covered by its value if it lies within these two. They are the range's own ends,
    /// unless that would take in a [deferred](crate::marks::Marks) value.
    whole_from: usize,
    whole_to: usize,
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// The cover of a range, from the root. Walking it is O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or if the values are stale.
    #[inline(always)]
    #[track_caller]
    pub fn cover(&self, range: impl RangeBounds<usize>) -> Cover<'_, T, G::Value> {
        let range = bounds::range(range, self.len());
        self.marks.assert_fresh();
        Cover::new(self.root.span(), range, self.vouched())
    }

    #[inline(always)]
    pub(super) fn vouched(&self) -> Range<usize> {
        self.marks.vouched(self.len())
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
        Ok(self.cover(bounds::try_range(range, self.len())?))
    }
}

impl<'a, T: 'a, V: 'a> Cover<'a, T, V> {
    #[inline(always)]
    pub(super) fn new(
        origin: Option<SpanRef<'a, T, V>>,
        Range { start, end }: Range<usize>,
        vouched: Range<usize>,
    ) -> Self {
        Self {
            origin: origin.filter(|_| start < end),
            by_finger: false,
            is_loaded: false,
            start,
            end,
            whole_from: start.max(vouched.start),
            whole_to: end.min(vouched.end),
        }
    }

    /// The ranks that are covered.
    #[inline]
    pub fn ranks(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether it starts at a finger and not at the root.
    ///
    /// For `rankfold-augment` only, and not a stable interface.
    #[doc(hidden)]
    #[inline(always)]
    pub fn is_from_finger(&self) -> bool {
        self.by_finger
    }

    /// The same, for a range that has been [approached](Tree::approach) or is in the cache.
    ///
    /// For `rankfold-augment` only, and not a stable interface.
    #[doc(hidden)]
    #[inline(always)]
    pub fn loaded(self) -> Self {
        Self {
            is_loaded: true,
            ..self
        }
    }

    /// Hands `visitor` every run. Call it inside [`dispatch!`](crate::dispatch).
    #[inline(always)]
    pub fn walk<S: Simd>(self, simd: S, mut visitor: &mut impl Visitor<'a, T, V>) {
        self.observe(simd, &mut visitor);
    }

    #[inline(always)]
    pub(super) fn observe<S: Simd>(self, simd: S, observer: &mut impl Observer<'a, T, V>) {
        let Some(origin) = self.origin else {
            return;
        };
        let (mut left, mut right) = match self.apex(origin, |node| observer.read(node)) {
            (left, right) if left.node() != right.node() => (Some(left), Some(right)),
            (apex, _) => {
                let Fork { node, run, ends } = self.fork(simd, apex, |node| observer.read(node));
                match node.node().level() {
                    0 => observer.loose(simd, Side::After, node, run),
                    _ => observer.stored(simd, Side::After, node, run),
                }
                ends
            }
        };
        // The two ends are on one level.
        for _ in 0..left.or(right).map_or(0, |node| node.node().level()) {
            // Both step down before either is folded, so that their cache misses overlap.
            let (above_left, above_right) = (left, right);
            let (mut first, mut end) = (0, 0);
            if let Some(branch) = above_left {
                (first, left) = self.enter_start(simd, branch);
            }
            if let Some(branch) = above_right {
                (end, right) = self.enter_end(simd, branch);
            }
            if let Some(branch) = above_left {
                observer.read(branch);
                observer.stored(simd, Side::Before, branch, first..branch.node().len());
            }
            if let Some(branch) = above_right {
                observer.read(branch);
                observer.stored(simd, Side::After, branch, 0..end);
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

    /// The nodes of one level that hold the first and the last item: the same, or neighbours. `read`
    /// hears of the nodes that this reads.
    #[inline(always)]
    fn apex(
        self,
        origin: SpanRef<'a, T, V>,
        mut read: impl FnMut(SpanRef<'a, T, V>),
    ) -> (SpanRef<'a, T, V>, SpanRef<'a, T, V>) {
        read(origin);
        if !self.by_finger {
            return (origin, origin);
        }
        let (mut left, mut right) = if origin.holds(self.start) {
            origin.reach(self.end - 1, &mut read)
        } else {
            let last_leaf = origin.reach(self.end - 1, &mut read).1;
            let (right, left) = last_leaf.reach(self.start, &mut read);
            (left, right)
        };
        // A node that lies wholly inside the range is covered by its value, which its parent has.
        let is_whole = |node| !self.cuts_start(node) && !self.cuts_end(node);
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
        (left, right)
    }

    /// Descends from a node that holds both ends for as long as one child does.
    #[inline(always)]
    fn fork<S: Simd>(
        self,
        simd: S,
        mut node: SpanRef<'a, T, V>,
        mut read: impl FnMut(SpanRef<'a, T, V>),
    ) -> Fork<'a, T, V> {
        while node.node().level() > 0 {
            read(node);
            let (first, left) = node.child_holding(simd, self.start);
            let (last, right) = node.child_holding(simd, self.end - 1);
            let (cuts_left, cuts_right) = (self.cuts_start(left), self.cuts_end(right));
            if first < last || !(cuts_left || cuts_right) {
                let run = first + usize::from(cuts_left)..last + usize::from(!cuts_right);
                let ends = (cuts_left.then_some(left), cuts_right.then_some(right));
                return Fork { node, run, ends };
            }
            node = left;
        }
        read(node);
        let (run, ends) = (
            self.start - node.start()..self.end - node.start(),
            (None, None),
        );
        Fork { node, run, ends }
    }

    /// In a branch that the start cuts: the first whole child, and the cut child if there is one.
    #[inline(always)]
    fn enter_start<S: Simd>(
        self,
        simd: S,
        branch: SpanRef<'a, T, V>,
    ) -> (usize, Option<SpanRef<'a, T, V>>) {
        let (slot, child) = branch.child_holding(simd, self.start);
        let run = self.start - child.start()..child.end() - child.start();
        child.node().prefetch_items(run);
        let is_cut = self.cuts_start(child);
        (slot + usize::from(is_cut), is_cut.then_some(child))
    }

    /// In a branch that the end cuts: the number of whole children, and the cut child.
    #[inline(always)]
    fn enter_end<S: Simd>(
        self,
        simd: S,
        branch: SpanRef<'a, T, V>,
    ) -> (usize, Option<SpanRef<'a, T, V>>) {
        let (slot, child) = branch.child_holding(simd, self.end - 1);
        child.node().prefetch_items(0..self.end - child.start());
        let is_cut = self.cuts_end(child);
        (slot + usize::from(!is_cut), is_cut.then_some(child))
    }

    #[inline(always)]
    pub(super) fn cuts_start(self, node: SpanRef<'a, T, V>) -> bool {
        node.start() < self.whole_from
    }

    #[inline(always)]
    pub(super) fn cuts_end(self, node: SpanRef<'a, T, V>) -> bool {
        self.whole_to < node.end()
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
