//! The minimum and the maximum, and their vector kernel.

use core::hint::{cold_path, select_unpredictable};
use core::mem::needs_drop;
use core::ops::Range;

use crate::Monoid;
use crate::fearless_simd::prelude::*;
use crate::in_order::{combine_in_order, fold_in_order};
use crate::kernel::{Lane, keep_rolled};
use crate::primitive::{is_same_number, return_if_primitive};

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
                if const { is_small::<T>() } {
                    return match (left.clone(), right.clone()) {
                        (Some(left), Some(right)) => Some(better_of::<T, $is_max>(left, right)),
                        (left, right) => {
                            cold_path();
                            left.or(right)
                        }
                    };
                }
                best::<T, $is_max>(left.iter().chain(right)).cloned()
            }

            #[inline(always)]
            fn is_exact() -> bool {
                true
            }

            #[inline(always)]
            fn is_same_summary(old: &Option<T>, new: &Option<T>) -> bool {
                matches!((old, new), (Some(old), Some(new)) if is_same_number(old, new))
            }

            #[inline(always)]
            fn fold_items<S: Simd>(simd: S, items: &[T], run: Range<usize>) -> Option<T> {
                return_if_primitive!(T: lane, is => {
                    best_number::<_, S, $is_max>(simd, &is.numbers(items)[run]).map(|x| is.item(x))
                });
                if const { is_small::<T>() } {
                    return fold_in_order::<T, Self>(items, run);
                }
                best::<T, $is_max>(items[run].iter().filter(|item| is_ordered(*item))).cloned()
            }

            #[inline(always)]
            fn fold_summaries<S: Simd>(_: S, found: &[Option<T>], run: Range<usize>) -> Option<T> {
                let found = &found[run];
                return_if_primitive!(T: lane, is => {
                    let number = |x: &Option<T>| x.clone().map(|x| is.number(&x));
                    best_found::<_, _, $is_max>(found, number).map(|x| is.item(x))
                });
                if const { is_small::<T>() } {
                    return combine_in_order::<T, Self>(found, 0..found.len());
                }
                best::<T, $is_max>(found.iter().flatten()).cloned()
            }
        }
    };
}

extreme!(Min, false);
extreme!(Max, true);

/// Whether items are better passed by value, so that a chain of comparisons stays in registers.
const fn is_small<T>() -> bool {
    size_of::<T>() <= 8 && !needs_drop::<T>()
}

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

/// As [`better`], by value, and -0 is less than +0.
#[inline(always)]
fn better_of<T: PartialOrd + Clone, const MAX: bool>(first: T, second: T) -> T {
    return_if_primitive!(T: integer, is => {
        let (first, second) = (is.number(&first), is.number(&second));
        is.item(if MAX { first.max(second) } else { first.min(second) })
    });
    // The two orders differ only for zeros of unlike sign, and then their sign bits decide.
    return_if_primitive!(T: [f64, f32], is => {
        let (first, second) = (is.number(&first), is.number(&second));
        let pick = |a, b| if (MAX && a > b) || (!MAX && a < b) { a } else { b };
        is.item(pick(first, second).with_sign_of(pick(second, first), MAX))
    });
    better::<T, MAX>(&first, &second).clone()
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

/// What no number is worse than.
const fn worst<P: Lane, const MAX: bool>() -> P {
    if MAX { P::LEAST } else { P::GREATEST }
}

/// One instruction. It keeps `best` against NaN, and against a zero of either sign.
#[inline(always)]
fn roughly_better<P: PartialOrd, const MAX: bool>(best: P, x: P) -> P {
    if (MAX && x > best) || (!MAX && x < best) {
        x
    } else {
        best
    }
}

/// A number may be seen twice and in any lane, so the last vector overlaps and nothing is masked.
#[cfg_attr(not(debug_assertions), inline(always))]
fn best_number<P: Lane, S: Simd, const MAX: bool>(simd: S, numbers: &[P]) -> Option<P> {
    let width = P::Vector::<S>::LEN;
    let Some(last) = numbers.len().checked_sub(width) else {
        return best_found::<P, _, MAX>(numbers, |x| Some(*x));
    };
    let mut lanes = P::Vector::splat(simd, worst::<P, MAX>());
    lanes = better_lanes::<P, S, MAX>(lanes, &numbers[last..]);
    for vector in numbers[..numbers.len() - 1].chunks_exact(width) {
        keep_rolled();
        lanes = better_lanes::<P, S, MAX>(lanes, vector);
    }
    let rough = if MAX {
        lanes.reduce_max()
    } else {
        lanes.reduce_min()
    };
    settle::<P, _, MAX>(rough, || numbers.iter().copied())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn better_lanes<P: Lane, S: Simd, const MAX: bool>(
    best: P::Vector<S>,
    numbers: &[P],
) -> P::Vector<S> {
    let x = P::Vector::from_slice(best.token(), numbers);
    match (P::IS_FLOAT, MAX) {
        // A vector's own `max` treats NaN differently on different CPUs.
        (true, _) => P::Vector::from_fn(
            best.token(),
            #[inline(always)]
            |lane| roughly_better::<P, MAX>(best[lane], x[lane]),
        ),
        (false, true) => x.max(best),
        (false, false) => x.min(best),
    }
}

/// The same for entries that no vector can load, in groups of four with no branch inside.
#[inline(always)]
fn best_found<P: Lane, X, const MAX: bool>(
    entries: &[X],
    number: impl Fn(&X) -> Option<P>,
) -> Option<P> {
    let last = entries.len().checked_sub(1)?;
    let value = |entry| number(entry).unwrap_or(worst::<P, MAX>());
    let better = roughly_better::<P, MAX>;
    let mut rough = worst::<P, MAX>();
    for back in 0..3 {
        rough = better(rough, value(&entries[last.saturating_sub(back)]));
    }
    for group in entries.as_chunks::<4>().0 {
        keep_rolled();
        let values = group.iter().map(value);
        rough = better(rough, values.fold(worst::<P, MAX>(), better));
    }
    settle::<P, _, MAX>(rough, || entries.iter().filter_map(number))
}

/// A `rough` best cannot tell the worst number from none at all, nor one float zero from the other.
#[inline(always)]
fn settle<P: Lane, I: Iterator<Item = P>, const MAX: bool>(
    rough: P,
    numbers: impl FnOnce() -> I,
) -> Option<P> {
    if rough == worst::<P, MAX>() {
        return numbers().find(|x| *x == rough);
    } else if P::IS_FLOAT && rough == P::default() {
        // A number that is no zero is worse, and NaN does not count.
        let zero_or_rough = |x| if x == rough { x } else { rough };
        return Some(numbers().fold(rough, |best, x| better_of::<P, MAX>(best, zero_or_rough(x))));
    }
    Some(rough)
}
