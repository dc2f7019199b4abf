//! The minimum and the maximum, and their vector kernel.

use core::cmp::Ordering;
use core::ops::Range;

use crate::Monoid;
use crate::fearless_simd::prelude::*;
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

            #[inline]
            fn combine(left: &Option<T>, right: &Option<T>) -> Option<T> {
                best::<T, $is_max>(left.iter().chain(right)).cloned()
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
                best_item::<T, $is_max>(&items[run]).cloned()
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(_: S, found: &[Option<T>], run: Range<usize>) -> Option<T> {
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

/// `a < b`, and -0 is less than +0.
#[inline]
fn is_less<T: PartialOrd>(a: &T, b: &T) -> bool {
    return_if_primitive!(T: [f64, f32], is => is.number(a).total_cmp(&is.number(b)) == Ordering::Less);
    a < b
}

#[inline]
fn best<'a, T: PartialOrd, const MAX: bool>(items: impl Iterator<Item = &'a T>) -> Option<&'a T> {
    items.reduce(|best, item| {
        let is_better = if MAX {
            is_less(best, item)
        } else {
            is_less(item, best)
        };
        core::hint::select_unpredictable(is_better, item, best)
    })
}

#[inline]
fn best_item<T: PartialOrd, const MAX: bool>(items: &[T]) -> Option<&T> {
    best::<T, MAX>(items.iter().filter(|item| is_ordered(*item)))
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
    // Vector comparisons cannot tell `worst` from no number at all, nor one float zero from the other.
    let is_float_zero = found == P::default() && P::IS_FLOAT;
    if found == worst || is_float_zero {
        return best::<P, MAX>(numbers[start..end].iter().filter(|x| **x == found)).copied();
    }
    Some(found)
}
