//! Loading nodes before a query needs them.

use core::iter::Fuse;
use core::ops::Range;

use fearless_simd::Level;

use crate::node::{Shared, Way};
use crate::{Augment, Cover, NodeAlloc, Tree};

/// How many ranges are on their way.
const AHEAD: usize = 8;

/// A tree with fewer bytes of items is likely to be in the cache.
const LARGE: usize = 1 << 20;

type WayRef<'a, T, V> = Way<Shared<'a>, T, V>;

/// Goes down to `level`, and starts loading the node there.
#[inline(always)]
fn load<T, V>(way: WayRef<'_, T, V>, level: usize) -> WayRef<'_, T, V> {
    let way = way.down_to(Level::baseline(), level);
    way.node().prefetch();
    way
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Starts loading the nodes above `rank` into the CPU's cache. A rank past the end counts as
    /// the last. O(log n).
    ///
    /// ```
    /// let tree: rankfold_core::Tree<u32> = (0..100_000).collect();
    /// tree.prefetch(70_000);
    /// assert_eq!(tree[70_000], 70_000);
    /// ```
    #[inline]
    pub fn prefetch(&self, rank: usize) {
        if let Some(way) = self.load_branch(rank) {
            load(way, 0);
        }
    }

    #[inline(always)]
    fn load_branch(&self, rank: usize) -> Option<WayRef<'_, T, G::Value>> {
        let root = self.root.span()?;
        Some(load(root.way_to(rank.min(root.end() - 1)), 1))
    }

    /// The [`cover`](Self::cover) of each range. It reads a few ranges ahead and starts loading
    /// their nodes, which pays in a tree too large for the cache. O(log n) each.
    ///
    /// # Panics
    ///
    /// The iterator panics where `cover` would.
    ///
    /// ```
    /// let tree: rankfold_core::Tree<u32> = (0..100).collect();
    /// assert!(tree.covers([2..9, 0..5]).map(|cover| cover.ranks()).eq([2..9, 0..5]));
    /// ```
    pub fn covers(
        &self,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = Cover<'_, T, G::Value>> {
        Covers {
            tree: self,
            ranges: ranges.into_iter().fuse(),
            ring: Default::default(),
            first: 0,
            waiting: 0,
        }
    }
}

/// A range, and the ways to its ends, which have stopped at their lowest branches.
type Coming<'a, T, V> = (Range<usize>, [Option<WayRef<'a, T, V>>; 2]);

/// A range passes through three steps, each one some turns after the last: its lowest branches are
/// asked for, then its leaves, and then it is handed out. Every turn thus asks for a few lines. A CPU
/// would drop most of a whole batch's requests.
struct Covers<'a, T, G: Augment<T>, A: NodeAlloc, I> {
    tree: &'a Tree<T, G, A>,
    ranges: Fuse<I>,
    /// Holds `waiting` ranges, from `first` on.
    ring: [Coming<'a, T, G::Value>; AHEAD],
    first: usize,
    waiting: usize,
}

impl<'a, T, G: Augment<T>, A: NodeAlloc, I: Iterator<Item = Range<usize>>> Iterator
    for Covers<'a, T, G, A, I>
{
    type Item = Cover<'a, T, G::Value>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let tree = self.tree;
        let is_large = tree.len().saturating_mul(size_of::<T>()) >= LARGE;
        while self.waiting < AHEAD
            && let Some(range) = self.ranges.next()
        {
            let place = &mut self.ring[(self.first + self.waiting) % AHEAD];
            if is_large {
                let last = range.end.wrapping_sub(1);
                place.1 = [tree.load_branch(range.start), tree.load_branch(last)];
            }
            place.0 = range;
            self.waiting += 1;
        }
        self.waiting = self.waiting.checked_sub(1)?;
        for way in self.ring[(self.first + AHEAD / 2) % AHEAD]
            .1
            .iter()
            .flatten()
        {
            load(*way, 0);
        }
        let mut cover = tree.cover(self.ring[self.first % AHEAD].0.clone());
        cover.is_cached = true;
        self.first = (self.first + 1) % AHEAD;
        Some(cover)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.ranges.size_hint();
        (
            least.saturating_add(self.waiting),
            most.and_then(|most| most.checked_add(self.waiting)),
        )
    }
}
