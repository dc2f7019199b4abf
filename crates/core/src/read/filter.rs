//! The walk that visits every item at which a probe stops, and enters no other subtree.

use core::iter::FusedIterator;
use core::ops::RangeBounds;

use crate::node::{Shared, Span};
use crate::{Augment, NodeAlloc, Probe, Side, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// The items of a range at which `probe` stops, with their ranks. A child within which it does
    /// not stop is passed whole. It may be shown values that reach beyond the range, but no items.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or if the values are stale.
    #[inline]
    #[track_caller]
    pub fn filter(
        &self,
        range: impl RangeBounds<usize>,
        probe: impl Probe<T, G::Value>,
    ) -> impl FusedIterator<Item = (usize, &T)> {
        let range = bounds::range(range, self.len());
        self.marks.assert_fresh();
        // From a leaf the walk climbs past its ancestors, and never reads their values.
        let from_the_root = range.start == 0 && !self.marks.is_deferred(Side::Before);
        let root = self.root.span().filter(|_| !range.is_empty());
        let node = root.map(|root| match from_the_root {
            true => root,
            false => root.locate(range.start).span(),
        });
        Filter {
            node,
            entry: node.map_or(0, |node| range.start - node.start()),
            end: range.end,
            deferred_end: self.marks.is_deferred(Side::After).then(|| self.len()),
            probe,
        }
    }
}

/// The parent links stand in for a stack.
struct Filter<'a, T, V, P> {
    /// `None` once the walk is over.
    node: Option<Span<Shared<'a>, T, V>>,
    /// The first item or child of `node` that has not been passed.
    entry: usize,
    end: usize,
    /// The value of a node that ends here is out of date, so that node is entered unasked.
    deferred_end: Option<usize>,
    probe: P,
}

impl<'a, T: 'a, V: 'a, P: Probe<T, V>> Filter<'a, T, V, P> {
    #[inline]
    fn next_item(&mut self, leaf: Span<Shared<'a>, T, V>) -> Option<(usize, &'a T)> {
        let items = &leaf.items()[self.entry..leaf.end().min(self.end) - leaf.start()];
        let index = items.iter().position(|item| self.probe.stops_at(item))?;
        self.entry += index + 1;
        Some((leaf.start() + self.entry - 1, &items[index]))
    }

    #[inline]
    fn next_child(&mut self, branch: Span<Shared<'a>, T, V>) -> Option<Span<Shared<'a>, T, V>> {
        let values = &branch.values()[self.entry..];
        let unasked =
            (values.len().checked_sub(1)).filter(|_| self.deferred_end == Some(branch.end()));
        let mut asked = values[..unasked.unwrap_or(values.len())].iter();
        let index = asked.position(|value| self.probe.stops_within(value));
        Some(branch.child(self.entry + index.or(unasked)?))
    }
}

impl<'a, T: 'a, V: 'a, P: Probe<T, V>> Iterator for Filter<'a, T, V, P> {
    type Item = (usize, &'a T);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let node = self.node?;
            if node.node().level() == 0 {
                if let Some(found) = self.next_item(node) {
                    return Some(found);
                }
            } else if let Some(child) = self.next_child(node) {
                (self.node, self.entry) = ((child.start() < self.end).then_some(child), 0);
                child.node().prefetch();
                continue;
            }
            (self.node, self.entry) = match node.parent() {
                Some((parent, slot)) if node.end() < self.end => (Some(parent), slot + 1),
                _ => (None, 0),
            };
        }
    }
}

impl<'a, T: 'a, V: 'a, P: Probe<T, V>> FusedIterator for Filter<'a, T, V, P> {}
