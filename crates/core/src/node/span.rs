//! Nodes placed in the sequence, and the moves between them that keep track of ranks.

use fearless_simd::Level;

use super::{Branch, Leaf, Node, Shared, copy_handle};
use crate::Side;

/// A node and the ranks under it.
///
/// A child's span comes from its parent's counts alone. So the loads of a leaf's items can start
/// before its header has arrived, and a descent never waits for the same node twice.
pub(crate) struct Span<B, T, V> {
    node: Node<B, T, V>,
    start: usize,
    /// Always `node.count()` (rule 3).
    count: usize,
}

copy_handle!(Span);

impl<B, T, V> Span<B, T, V> {
    /// # Safety
    ///
    /// `count` is the node's, the counts under it are right, and nothing changes them while the span,
    /// or one that is made from it, is in use. A wrong `start` gives only wrong ranks.
    #[inline(always)]
    pub(super) unsafe fn new(node: Node<B, T, V>, start: usize, count: usize) -> Self {
        Self { node, start, count }
    }

    /// # Safety
    ///
    /// As for [`new`](Self::new).
    #[inline]
    pub(super) unsafe fn of_root(node: Node<B, T, V>) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::new(node, 0, node.count()) }
    }

    #[inline]
    pub(crate) fn node(self) -> Node<B, T, V> {
        self.node
    }

    #[inline]
    pub(crate) fn start(self) -> usize {
        self.start
    }

    #[inline]
    pub(crate) fn count(self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn end(self) -> usize {
        self.start + self.count
    }

    #[inline]
    pub(crate) fn holds(self, rank: usize) -> bool {
        rank.wrapping_sub(self.start) < self.count
    }

    #[inline]
    pub(crate) fn branch(self) -> Branch<B, T, V> {
        self.node.as_branch().expect("a leaf has no children")
    }

    #[inline]
    pub(crate) fn child(self, slot: usize) -> Self {
        let branch = self.branch();
        let node = branch.child(slot);
        let (start, count) = (self.start + branch.start_of(slot), branch.count_of(slot));
        Self { node, start, count }
    }

    /// The parent's span, and this node's slot in it.
    #[inline]
    pub(crate) fn parent(self) -> Option<(Self, usize)> {
        let (parent, slot) = self.node.parent()?;
        let (start, count) = (self.start - parent.start_of(slot), parent.count());
        Some((
            Self {
                node: *parent,
                start,
                count,
            },
            slot,
        ))
    }

    #[inline]
    pub(crate) fn neighbour(self, side: Side) -> Option<Self> {
        let node = self.node.neighbour(side)?;
        let count = node.count();
        let start = match side {
            Side::Before => self.start - count,
            Side::After => self.end(),
        };
        Some(Self { node, start, count })
    }

    /// The position of item `rank`, which this node holds.
    #[inline(always)]
    pub(super) fn descend(self, cpu: Level, rank: usize) -> Position<B, T, V> {
        let span = self.way_to(rank).down_to(cpu, 0).span();
        Position { span, rank }
    }

    /// The position of `rank` under this root. It may equal the length.
    #[inline]
    pub(crate) fn locate(self, rank: usize) -> Position<B, T, V> {
        let mut position = self.descend(Level::baseline(), rank.min(self.end() - 1));
        position.step_to(rank);
        position
    }

    /// The finger search: climbs until a node or its neighbour holds item `rank`. Returns the
    /// ancestor where it stopped and the node that holds the item, which may be the same.
    ///
    /// A neighbour that does not hold the item lies wholly between the two ends, so the climb
    /// takes O(log d) steps for a distance d. `read` hears of each further node that is read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reach(mut self, rank: usize, mut read: impl FnMut(Self)) -> (Self, Self) {
        let side = if rank < self.start {
            Side::Before
        } else {
            Side::After
        };
        while !self.holds(rank) {
            let neighbour = self.neighbour(side).expect("the rank is in the tree");
            read(neighbour);
            if neighbour.holds(rank) {
                return (self, neighbour);
            }
            self = self.parent().expect("only the root has no parent").0;
            read(self);
        }
        (self, self)
    }
}

impl<'a, T, V> Span<Shared<'a>, T, V> {
    /// Forgets the type of the values. They come last in a branch, so nothing else moves.
    pub(crate) fn without_values(self) -> Span<Shared<'a>, T, ()> {
        let Self { node, start, count } = self;
        let node = Node::at(node.header, node.level);
        Span { node, start, count }
    }

    /// The items of a leaf.
    #[inline]
    pub(crate) fn items(self) -> &'a [T] {
        // SAFETY: a leaf's count is its length (rule 3).
        unsafe { self.node.as_leaf().items_of_len(self.count) }
    }

    /// The values of a branch.
    #[inline]
    pub(crate) fn values(self) -> &'a [V] {
        self.branch().values()
    }
}

/// A rank, and the span of the leaf that holds it. For the length, that is the last leaf.
pub(crate) struct Position<B, T, V> {
    span: Span<B, T, V>,
    rank: usize,
}

copy_handle!(Position);

impl<B, T, V> Position<B, T, V> {
    #[inline]
    pub(crate) fn span(self) -> Span<B, T, V> {
        self.span
    }

    #[inline]
    pub(crate) fn rank(self) -> usize {
        self.rank
    }

    #[inline]
    pub(crate) fn leaf(self) -> Leaf<B, T, V> {
        Leaf(self.span.node)
    }

    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.rank - self.span.start
    }

    /// Moves to `rank`, which lies in the leaf, in a neighbour, or at the end of the tree. O(1).
    #[inline]
    pub(crate) fn step_to(&mut self, rank: usize) {
        if !self.span.holds(rank) {
            let side = if rank < self.span.start {
                Side::Before
            } else {
                Side::After
            };
            self.span = self.span.neighbour(side).unwrap_or(self.span);
        }
        self.rank = rank;
    }

    /// Moves to item `rank` by finger search. O(log d).
    #[inline]
    pub(crate) fn seek_item(&mut self, rank: usize) {
        let span = self.span;
        if !span.holds(rank) {
            *self = span.reach(rank, |_| ()).1.descend(Level::baseline(), rank);
        }
        self.rank = rank;
    }

    /// Moves to any rank up to `len`, the length of the tree. O(log d).
    #[inline]
    pub(crate) fn seek(&mut self, rank: usize, len: usize) {
        self.seek_item(rank.min(len - 1));
        self.step_to(rank);
    }

    /// The same rank, once items have entered or left the leaf. It may lie past them.
    pub(super) fn recounted(mut self) -> Self {
        self.span.count = self.span.node.count();
        self
    }

    /// # Safety
    ///
    /// The tree has not changed since the position was made, and allows access `C` while the result
    /// is in use.
    #[inline]
    pub(super) unsafe fn cast<C>(self) -> Position<C, T, V> {
        let Span { node, start, count } = self.span;
        let (node, rank) = (node.cast(), self.rank);
        let span = Span { node, start, count };
        Position { span, rank }
    }
}

impl<'a, T, V> Position<Shared<'a>, T, V> {
    #[inline]
    pub(crate) fn item(self) -> Option<&'a T> {
        self.span.items().get(self.offset())
    }
}
