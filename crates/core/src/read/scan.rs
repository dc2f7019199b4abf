//! Searches that are steered by values or items, not by a rank.

use alloc::vec::Vec;
use core::ops::Range;

use super::cover::SpanRef;
use crate::node::Span;
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

/// Decides where a [`Tree::scan`] stops.
///
/// It is shown adjacent pieces of the sequence, in the order of the scan. A piece for which it
/// says `false` is passed, and never shown again.
pub trait Probe<T, V> {
    /// Whether the scan stops at this item.
    fn stops_at(&mut self, item: &T) -> bool;

    /// Whether the scan stops somewhere under the child that has this value. If so, that child's
    /// own pieces come next.
    fn stops_within(&mut self, value: &V) -> bool;
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Scans the items on `side` of the gap before `rank`, nearest first, and returns the rank at
    /// which `probe` stops. O(log n).
    ///
    /// If `probe` stops within a child but at none of its pieces, as rounding can make it, the
    /// scan stops at the child's farthest item.
    ///
    /// # Panics
    ///
    /// If `rank > len`, or if the values are stale.
    #[inline]
    #[track_caller]
    pub fn scan(
        &self,
        rank: usize,
        side: Side,
        probe: &mut impl Probe<T, G::Value>,
    ) -> Option<usize> {
        bounds::gap(rank, self.len());
        self.marks.assert_fresh();
        let nearest = match side {
            Side::Before => rank.wrapping_sub(1),
            Side::After => rank,
        };
        let root = self.root.span().filter(|root| root.holds(nearest))?;
        let from_an_end = rank == 0 || rank == self.len();
        let (mut node, mut entries) = if from_an_end && !self.marks.is_deferred(side.opposite()) {
            (root, 0..root.node().len())
        } else {
            let leaf = root.locate(nearest).span();
            let offset = rank - leaf.start();
            (leaf, beyond(leaf, side, offset..offset))
        };

        // Such a node is entered unasked, since its value is out of date.
        let is_deferred = |node: SpanRef<'_, T, G::Value>| {
            self.marks.is_deferred(side) && node.node().neighbour(side).is_none()
        };
        let found = loop {
            if let Some(entry) = find(node, side, entries, is_deferred(node), probe) {
                break entry;
            }
            let (parent, slot) = node.parent()?;
            (node, entries) = (parent, beyond(parent, side, slot..slot + 1));
        };
        if node.node().level() == 0 {
            return Some(node.start() + found);
        }
        let mut pick = |node: SpanRef<'_, T, G::Value>| {
            find(node, side, 0..node.node().len(), is_deferred(node), probe)
        };
        let last = steer(node.child(found), &mut pick);
        let offset = (last.node().level() == 0).then(|| pick(last)).flatten();
        match (offset, side) {
            (Some(offset), _) => Some(last.start() + offset),
            (None, _) if is_deferred(last) => None,
            (None, Side::Before) => Some(last.start()),
            (None, Side::After) => Some(last.end() - 1),
        }
    }

    /// Descends once from the root, and returns the rank where that ends. O(log n).
    ///
    /// `pick_child` chooses among a branch's values, and `pick_item` among a leaf's items. An
    /// index past the last one means the rank just after the node. With each child's last key as
    /// its value, this is a search by key.
    ///
    /// After a [`push`](Self::push), the values of a branch on that edge are computed for the
    /// occasion. [`descend_to_leaf`](Self::descend_to_leaf) spares that at the end.
    ///
    /// # Panics
    ///
    /// If the values are stale.
    #[inline]
    #[track_caller]
    pub fn descend(
        &self,
        mut pick_child: impl FnMut(&[G::Value]) -> usize,
        pick_item: impl FnOnce(&[T]) -> usize,
    ) -> usize {
        self.marks.assert_fresh();
        let Some(root) = self.root.span() else {
            return 0;
        };
        let last = steer(root, |branch| {
            let slot = self.with_values(branch, &[Side::Before, Side::After], &mut pick_child);
            (slot < branch.node().len()).then_some(slot)
        });
        match last.node().level() {
            0 => last.start() + pick_item(last.items()).min(last.count()),
            _ => last.end(),
        }
    }

    /// As [`descend`](Self::descend), but `pick_child` is not shown the last child's value, and
    /// chooses that child by an index past the others. The result is the leaf: the rank of its first
    /// item, and its items, which have begun to load. O(log n).
    ///
    /// # Panics
    ///
    /// If the values are stale.
    #[inline(always)]
    #[track_caller]
    pub fn descend_to_leaf(
        &self,
        mut pick_child: impl FnMut(&[G::Value]) -> usize,
    ) -> (usize, &[T]) {
        self.marks.assert_fresh();
        let Some(root) = self.root.span() else {
            return (0, &[]);
        };
        let leaf = steer(
            root,
            #[inline(always)]
            |branch| {
                let last = branch.node().len() - 1;
                let slot =
                    self.with_values(branch, &[Side::Before], |all| pick_child(&all[..last]));
                Some(slot.min(last))
            },
        );
        (leaf.start(), leaf.items())
    }

    /// Shows `read` the values of a branch, with those on the edges `wanted` up to date.
    #[inline(always)]
    fn with_values<R>(
        &self,
        branch: SpanRef<'_, T, G::Value>,
        wanted: &[Side],
        read: impl FnOnce(&[G::Value]) -> R,
    ) -> R {
        let is_deferred =
            |&side: &Side| self.marks.is_deferred(side) && branch.node().neighbour(side).is_none();
        let computed;
        read(if wanted.iter().any(is_deferred) {
            computed = self.compute_values(branch, wanted);
            &computed
        } else {
            branch.values()
        })
    }

    /// A value cannot be cloned, so those beside a deferred one are computed again as well.
    #[cold]
    fn compute_values(&self, branch: SpanRef<'_, T, G::Value>, wanted: &[Side]) -> Vec<G::Value> {
        let value_of = |child: SpanRef<'_, T, G::Value>| match child.node().level() {
            0 => dispatch!(simd => G::of_items(simd, child.items())),
            _ => self.with_values(
                child,
                wanted,
                |all| dispatch!(simd => G::of_values(simd, all)),
            ),
        };
        let children = (0..branch.node().len()).map(|slot| branch.child(slot));
        children.map(value_of).collect()
    }

    /// The rank of the first item for which `is_before` is false, by bisection over the ranks. It
    /// reads no values. O(log n) calls, in O(log² n) time.
    pub fn partition_point(&self, mut is_before: impl FnMut(&T) -> bool) -> usize {
        let mut open = 0..self.len();
        let mut finger = self.finger(self.len() / 2);
        while !open.is_empty() {
            let middle = open.start.midpoint(open.end);
            finger.seek(middle);
            if finger.get().is_some_and(&mut is_before) {
                open.start = middle + 1;
            } else {
                open.end = middle;
            }
        }
        open.start
    }
}

/// Goes down to whichever child `pick` names, until it names none or a leaf is reached.
#[inline(always)]
fn steer<'a, T, V>(
    mut node: SpanRef<'a, T, V>,
    mut pick: impl FnMut(SpanRef<'a, T, V>) -> Option<usize>,
) -> SpanRef<'a, T, V> {
    while node.node().level() > 0
        && let Some(slot) = pick(node)
    {
        node = node.child(slot);
        node.node().prefetch();
    }
    node
}

/// The entries of `node` on `side` of `passed`.
#[inline]
fn beyond<B, T, V>(node: Span<B, T, V>, side: Side, passed: Range<usize>) -> Range<usize> {
    match side {
        Side::Before => 0..passed.start,
        Side::After => passed.end..node.node().len(),
    }
}

/// The first of `entries`, going towards `side`, at or within which `probe` stops. If the
/// farthest child `is_deferred`, it comes last without asking.
#[inline]
fn find<T, V>(
    node: SpanRef<'_, T, V>,
    side: Side,
    mut entries: Range<usize>,
    is_deferred: bool,
    probe: &mut impl Probe<T, V>,
) -> Option<usize> {
    fn position<X>(run: &[X], side: Side, stops: impl FnMut(&X) -> bool) -> Option<usize> {
        match side {
            Side::Before => run.iter().rposition(stops),
            Side::After => run.iter().position(stops),
        }
    }
    let unasked = match side {
        _ if !is_deferred || node.node().level() == 0 => None,
        Side::Before => entries.next(),
        Side::After => entries.next_back(),
    };
    let first = entries.start;
    let index = match node.node().level() {
        0 => position(&node.items()[entries], side, |item| probe.stops_at(item)),
        _ => position(&node.values()[entries], side, |value| {
            probe.stops_within(value)
        }),
    };
    index.map(|index| first + index).or(unasked)
}
