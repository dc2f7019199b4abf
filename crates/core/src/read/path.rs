//! A record of the shortest-path walk, for explaining and for testing it.

use alloc::vec::Vec;
use core::ops::{Range, RangeBounds};

use fearless_simd::Simd;
use smallvec::SmallVec;

use super::cover::{Cover, SpanRef};
use super::walk::Walker;
use crate::{Augment, NodeAlloc, Side, Tree, bounds, dispatch};

/// The pieces that a range's summary is made of, from the walk that computes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// The pieces, in sequence order. They tile the range.
    pub segments: Vec<Segment>,
    /// The number of distinct nodes that the walk read.
    pub nodes_visited: usize,
}

/// One piece of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Segment {
    /// 0 for a run of loose items, 1 for a leaf's summary, 2 for its parent's, and so on.
    pub level: usize,
    /// The ranks that it stands for. Never empty.
    pub ranks: Range<usize>,
}

#[derive(Default)]
pub(super) struct Recorder {
    segments: Vec<Segment>,
    nodes: SmallVec<[usize; 32]>,
}

impl Recorder {
    pub(super) fn record<T, V>(mut self, cover: Cover<'_, T, V>) -> Path {
        let recorder = &mut self;
        dispatch!(simd => cover.drive(simd, recorder));
        self.segments
            .sort_unstable_by_key(|segment| segment.ranks.start);
        let nodes_visited = self.nodes.len();
        Path {
            segments: self.segments,
            nodes_visited,
        }
    }

    pub(super) fn read<T, V>(&mut self, node: SpanRef<'_, T, V>) {
        let id = node.node().id();
        if !self.nodes.contains(&id) {
            self.nodes.push(id);
        }
    }
}

impl<'a, T, V> Walker<'a, T, V> for Recorder {
    type Part = ();
    type Run = ();

    fn pass(&mut self, branch: SpanRef<'a, T, V>) {
        self.read(branch);
    }

    fn items<S: Simd>(&mut self, _: S, _: Side, leaf: SpanRef<'a, T, V>, run: Range<usize>) {
        self.read(leaf);
        let ranks = leaf.start() + run.start..leaf.start() + run.end;
        self.segments.push(Segment { level: 0, ranks });
    }

    fn values<S: Simd>(&mut self, _: S, _: Side, branch: SpanRef<'a, T, V>, run: Range<usize>) {
        self.read(branch);
        let level = branch.node().level();
        for child in run.map(|slot| branch.child(slot)) {
            let ranks = child.start()..child.end();
            self.segments.push(Segment { level, ranks });
        }
    }

    fn join<S: Simd>(&mut self, _: S, _: Option<()>, (): &(), _: Option<()>) {}

    fn pair(&mut self, (): (), (): ()) {}
}

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// What walking [`cover`](Self::cover) reads. O(log n).
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`.
    #[track_caller]
    pub fn path(&self, range: impl RangeBounds<usize>) -> Path {
        let range = bounds::range(range, self.len());
        Recorder::default().record(Cover::new(self.root.span(), range, self.len(), self.marks))
    }
}
