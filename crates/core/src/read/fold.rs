//! The two public faces of the walk: a [`Folder`], which joins the pieces as the tree brackets them,
//! and a [`Visitor`], which only hears of them.

use core::ops::Range;

use fearless_simd::Simd;

use super::cover::{Cover, SpanRef};
use super::walk::Walker;
use crate::Side;

/// Makes one result of a [`Cover`], node by node. See [`Cover::fold`].
pub trait Folder<'a, T, V> {
    /// What a part of the range is folded to.
    type Part;

    /// The whole children that the range has of a branch, ready for [`join`](Self::join).
    type Run;

    /// Folds `items[run]`, where `items` is a whole leaf.
    fn items<S: Simd>(&self, simd: S, items: &'a [T], run: Range<usize>) -> Self::Part;

    /// Takes `values[run]`, which may be empty, where `values` is a whole branch. Work that is done
    /// here overlaps the wait for the leaves.
    fn values<S: Simd>(&self, simd: S, values: &'a [V], run: Range<usize>) -> Self::Run;

    /// Folds a run between the parts that the range has of the children just `before` and just
    /// `after` it.
    fn join<S: Simd>(
        &self,
        simd: S,
        before: Option<Self::Part>,
        run: &Self::Run,
        after: Option<Self::Part>,
    ) -> Self::Part;

    /// Folds two adjacent parts.
    fn pair(&self, before: Self::Part, after: Self::Part) -> Self::Part;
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

impl<'a, T: 'a, V: 'a> Cover<'a, T, V> {
    /// Folds the range, unless it is empty. Call it inside [`dispatch!`](crate::dispatch).
    ///
    /// It joins from the leaves up. Each branch is folded as its stored value was, with the entries
    /// outside the range left out and the part from below in its child's place. So the bracketing
    /// does not depend on where a range starts or ends, which keeps rounded sums in order.
    #[inline(always)]
    pub fn fold<S: Simd, F: Folder<'a, T, V>>(self, simd: S, folder: &F) -> Option<F::Part> {
        self.drive(simd, &mut Folding(folder))
    }

    /// Hands `visitor` every run. Call it inside [`dispatch!`](crate::dispatch).
    #[inline(always)]
    pub fn walk<S: Simd>(self, simd: S, visitor: &mut impl Visitor<'a, T, V>) {
        self.drive(simd, &mut Visiting(visitor));
    }
}

struct Folding<'f, F>(&'f F);

impl<'a, T: 'a, V: 'a, F: Folder<'a, T, V>> Walker<'a, T, V> for Folding<'_, F> {
    type Part = F::Part;
    type Run = F::Run;

    #[inline(always)]
    fn items<S: Simd>(
        &mut self,
        simd: S,
        _: Side,
        leaf: SpanRef<'a, T, V>,
        run: Range<usize>,
    ) -> F::Part {
        self.0.items(simd, leaf.items(), run)
    }

    #[inline(always)]
    fn values<S: Simd>(
        &mut self,
        simd: S,
        _: Side,
        branch: SpanRef<'a, T, V>,
        run: Range<usize>,
    ) -> F::Run {
        self.0.values(simd, branch.values(), run)
    }

    #[inline(always)]
    fn join<S: Simd>(
        &mut self,
        simd: S,
        before: Option<F::Part>,
        run: &F::Run,
        after: Option<F::Part>,
    ) -> F::Part {
        self.0.join(simd, before, run, after)
    }

    #[inline(always)]
    fn pair(&mut self, before: F::Part, after: F::Part) -> F::Part {
        self.0.pair(before, after)
    }
}

struct Visiting<'w, W>(&'w mut W);

impl<'a, T: 'a, V: 'a, W: Visitor<'a, T, V>> Walker<'a, T, V> for Visiting<'_, W> {
    type Part = ();
    type Run = ();

    #[inline(always)]
    fn items<S: Simd>(&mut self, simd: S, side: Side, leaf: SpanRef<'a, T, V>, run: Range<usize>) {
        self.0.items(simd, side, leaf.items(), run);
    }

    #[inline(always)]
    fn values<S: Simd>(
        &mut self,
        simd: S,
        side: Side,
        branch: SpanRef<'a, T, V>,
        run: Range<usize>,
    ) {
        self.0.values(simd, side, branch.values(), run);
    }

    fn join<S: Simd>(&mut self, _: S, _: Option<()>, (): &(), _: Option<()>) {}

    fn pair(&mut self, (): (), (): ()) {}
}
