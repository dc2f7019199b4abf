//! Covers: ranges that are ready to be walked, from the root or from a finger.

use core::fmt;
use core::ops::{Range, RangeBounds};

use crate::marks::Marks;
use crate::node::{Shared, Span};
use crate::{Augment, NodeAlloc, RangeError, Side, Tree, bounds};

pub(super) type SpanRef<'a, T, V> = Span<Shared<'a>, T, V>;

/// A range of a tree, as the fewest stored values and loose items that make it up. From
/// [`Tree::cover`] or [`Finger::cover_to`].
///
/// [`walk`](Self::walk) hands over those pieces, and [`fold`](Self::fold) makes one result of them.
///
/// [`Finger::cover_to`]: crate::Finger::cover_to
pub struct Cover<'a, T, V> {
    /// Where the walk starts: the nodes of one level that hold the first and the last item. They are
    /// the same node, or neighbours. `None` for an empty range.
    pub(super) apex: Option<[SpanRef<'a, T, V>; 2]>,
    pub(super) start: usize,
    pub(super) end: usize,
    /// For each [`Side`], 1 if the range ends at an edge whose values are deferred, and else 0. The
    /// nodes there count as cut, although they lie wholly inside the range. Two `bool`s would be
    /// stored apart and loaded together, which stalls the CPU.
    pub(super) deferred: [usize; 2],
    /// Whether the leaves at its ends are likely to be in the cache, so that asking for them is a waste.
    pub(super) is_cached: bool,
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
        let root = self.root.span();
        let len = root.map_or(0, Span::count);
        let range = bounds::range(range, len);
        self.marks.assert_fresh();
        Cover::new(root, range, len, self.marks)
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
    /// `apex` holds the whole range, in a tree of `len` items.
    #[inline(always)]
    pub(super) fn new(
        apex: Option<SpanRef<'a, T, V>>,
        Range { start, end }: Range<usize>,
        len: usize,
        marks: Marks,
    ) -> Self {
        Self {
            apex: apex.filter(|_| start < end).map(|node| [node; 2]),
            start,
            end,
            deferred: [
                usize::from((start == 0) & marks.is_deferred(Side::Before)),
                usize::from((end == len) & marks.is_deferred(Side::After)),
            ],
            is_cached: false,
        }
    }

    /// As [`new`](Self::new), from a `leaf` that holds or just follows one end. It climbs no further
    /// than the range is long, and `read` hears of each further node that it reads.
    #[inline(always)]
    pub(super) fn from_finger(
        leaf: Option<SpanRef<'a, T, V>>,
        range: Range<usize>,
        len: usize,
        marks: Marks,
        mut read: impl FnMut(SpanRef<'a, T, V>),
    ) -> Self {
        let mut cover = Self::new(leaf, range, len, marks);
        let Some([leaf, _]) = cover.apex else {
            return cover;
        };
        read(leaf);
        cover.is_cached = true;
        if leaf.start() < cover.start && cover.end <= leaf.end() {
            return cover;
        }
        let (mut left, mut right) = leaf.reach(cover.end - 1, &mut read);
        if !leaf.holds(cover.start) {
            (right, left) = right.reach(cover.start, &mut read);
        }
        // A node that lies wholly inside the range is covered by its value, which its parent has.
        let is_whole = |node: SpanRef<'a, T, V>| {
            cover.start + cover.deferred[0] <= node.start()
                && node.end() + cover.deferred[1] <= cover.end
        };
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
        cover.apex = Some([left, right]);
        cover
    }

    /// The ranks that are covered.
    #[inline]
    pub fn ranks(&self) -> Range<usize> {
        self.start..self.end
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
