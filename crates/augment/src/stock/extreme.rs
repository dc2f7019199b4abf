//! The minimum and the maximum, and their vector kernel.

use core::hint::{cold_path, select_unpredictable};
use core::mem::needs_drop;
use core::ops::Range;

use crate::Monoid;
use crate::fearless_simd::prelude::*;
use crate::in_order::{combine_in_order, fold_in_order};
use crate::kernel::{LEAF, Lane, compile_once, for_each_vector};
use crate::primitive::return_if_primitive;

/// The least item, or `None` if there is none. Of equal items it is the first.
///
/// An item that does not compare with itself, such as NaN, is skipped. For floats, -0 counts as
/// less than +0.
///
/// ```
/// use rankfold_augment::{Fold, Min, Summaries, Tree};
///
/// let tree: Tree<f64, Summaries<Min>> = [3.0, f64::NAN, 2.0].into_iter().collect();
/// assert_eq!(tree.summary(..), Some(2.0));
/// assert_eq!(tree.summary(1..2), None);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Min;

/// The greatest item, or `None` if there is none, by the rules of [`Min`].
///
/// ```
/// use rankfold_augment::{Fold, Max, Summaries, Tree};
///
/// let tree: Tree<&str, Summaries<Max>> = ["fig", "pear", "date"].into_iter().collect();
/// assert_eq!(tree.summary(..), Some("pear"));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Max;

macro_rules! extreme {
    ($monoid:ident, $is_max:literal) => {
        impl<T: PartialOrd + Clone> Monoid<T> for $monoid {
            type Summary = Option<T>;

            #[inline]
            fn identity() -> Option<T> {
                None
            }

            #[inline]
            fn lift(item: &T) -> Option<T> {
                is_ordered(item).then(|| item.clone())
            }

            #[inline(always)]
            fn combine(left: &Option<T>, right: &Option<T>) -> Option<T> {
                let (Some(left), Some(right)) = (left, right) else {
                    cold_path();
                    return left.as_ref().or(right.as_ref()).cloned();
                };
                Some(better_of::<T, $is_max>(left, right))
            }

            #[inline(always)]
            fn is_exact() -> bool {
                true
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> Option<T> {
                return_if_primitive!(T: lane, is => {
                    best_number::<_, S, $is_max>(simd, is.numbers(items), run).map(|x| is.item(x))
                });
                if const { size_of::<T>() <= 8 && !needs_drop::<T>() } {
                    return fold_in_order::<T, Self>(items, run);
                }
                best::<T, $is_max>(items[run].iter().filter(|item| is_ordered(*item))).cloned()
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(_: S, found: &[Option<T>], run: Range<usize>) -> Option<T> {
                if const { size_of::<T>() <= 8 && !needs_drop::<T>() } {
                    return combine_in_order::<T, Self>(found, run);
                }
                best::<T, $is_max>(found[run].iter().flatten()).cloned()
            }
        }
    };
}

extreme!(Min, false);
extreme!(Max, true);

#[inline]
fn is_ordered<T: PartialOrd>(item: &T) -> bool {
    item.partial_cmp(item).is_some()
}

/// The better of two ordered items, and the first of equal ones.
#[inline(always)]
fn better<'a, T: PartialOrd, const MAX: bool>(first: &'a T, second: &'a T) -> &'a T {
    let is_second = if MAX { first < second } else { second < first };
    select_unpredictable(is_second, second, first)
}

/// As [`better`], by value, so that a chain of them stays in registers.
#[inline(always)]
fn better_of<T: PartialOrd + Clone, const MAX: bool>(first: &T, second: &T) -> T {
    return_if_primitive!(T: integer, is => {
        let (first, second) = (is.number(first), is.number(second));
        is.item(if MAX { first.max(second) } else { first.min(second) })
    });
    // The two orders differ only for zeros of unlike sign, and then their sign bits decide.
    return_if_primitive!(T: [f64, f32], is => {
        let (first, second) = (is.number(first), is.number(second));
        let pick = |a, b| if (MAX && a > b) || (!MAX && a < b) { a } else { b };
        is.item(pick(first, second).with_sign_of(pick(second, first), MAX))
    });
    better::<T, MAX>(first, second).clone()
}

/// Settles between two floats that compare equal.
trait Signed: Copy {
    /// Itself, unless the two are zeros of unlike sign: then the one that is `positive` or not.
    fn with_sign_of(self, other: Self, positive: bool) -> Self;
}

macro_rules! signed {
    ($($float:ty),*) => {$(
        impl Signed for $float {
            #[inline(always)]
            fn with_sign_of(self, other: Self, positive: bool) -> Self {
                let (this, other) = (self.to_bits(), other.to_bits());
                Self::from_bits(if positive { this & other } else { this | other })
            }
        }
    )*};
}

signed!(f64, f32);

/// Compares references, for items that are costly to clone.
#[inline]
fn best<'a, T: PartialOrd, const MAX: bool>(items: impl Iterator<Item = &'a T>) -> Option<&'a T> {
    items.reduce(better::<T, MAX>)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn best_number<P: Lane, S: Simd, const MAX: bool>(
    simd: S,
    numbers: &[P],
    Range { start, end }: Range<usize>,
) -> Option<P> {
    let worst = if MAX { P::LEAST } else { P::GREATEST };
    let found = compile_once!(simd, {
        let fill = P::Vector::splat(simd, worst);
        let mut lanes = fill;
        for_each_vector::<LEAF, S, _>(
            numbers,
            start..end,
            fill,
            #[inline(always)]
            |x| {
                if !P::IS_FLOAT {
                    return lanes = if MAX { x.max(lanes) } else { x.min(lanes) };
                }
                // NaN compares false, so it never gets into a lane.
                let is_better = if MAX {
                    x.simd_gt(lanes)
                } else {
                    x.simd_lt(lanes)
                };
                lanes = is_better.select(x, lanes);
            },
        );
        if MAX {
            lanes.reduce_max()
        } else {
            lanes.reduce_min()
        }
    });
    if !P::IS_FLOAT {
        return (start < end).then_some(found);
    }
    // Vector comparisons cannot tell an infinity from no number at all, nor one zero from the other.
    if found == worst || found == P::default() {
        let equal = numbers[start..end].iter().filter(|x| **x == found);
        return equal
            .copied()
            .reduce(|best, x| better_of::<P, MAX>(&best, &x));
    }
    Some(found)
}
