//! The trait that lets a range be reversed without visiting it.

use rankfold_augment::{By, Max, Measure, Min, Monoid, Product, Sum, WideSum};

use crate::number::Number;

/// A monoid whose summary of some items gives that of the same items backwards.
///
/// A monoid that commutes returns the summary as it is. Any other can keep both directions:
///
/// ```
/// use rankfold_lazy::{LazySeq, Monoid, Reversible};
///
/// /// The first and the last item.
/// struct Ends;
///
/// impl Monoid<char> for Ends {
///     type Summary = Option<(char, char)>;
///     fn identity() -> Self::Summary { None }
///     fn lift(item: &char) -> Self::Summary { Some((*item, *item)) }
///     fn combine(left: &Self::Summary, right: &Self::Summary) -> Self::Summary {
///         Some((left.or(*right)?.0, right.or(*left)?.1))
///     }
/// }
///
/// impl Reversible<char> for Ends {
///     fn reversed(ends: &Self::Summary) -> Self::Summary {
///         ends.map(|(first, last)| (last, first))
///     }
/// }
///
/// let mut word: LazySeq<char, Ends> = "stressed".chars().collect();
/// word.reverse(..);
/// assert_eq!(word.summary(..), Some(('d', 's')));
/// ```
pub trait Reversible<T>: Monoid<T> {
    /// The summary of the same items in the opposite order.
    fn reversed(summary: &Self::Summary) -> Self::Summary;
}

macro_rules! commuting {
    ($($(#[$doc:meta])* $monoid:ty $(where T: $bound:path)?;)*) => {$(
        $(#[$doc])*
        impl<T $(: $bound)?> Reversible<T> for $monoid
        where
            Self: Monoid<T>,
        {
            #[inline]
            fn reversed(summary: &Self::Summary) -> Self::Summary {
                summary.clone()
            }
        }
    )*};
}

commuting! {
    ();
    /// Addition is taken to commute.
    Sum;
    WideSum;
    /// Only for the primitive numbers, since a product of matrices depends on their order.
    Product where T: Number;
    /// After a reversal it may be any of several equal items, and not the first.
    Min;
    /// After a reversal it may be any of several equal items, and not the first.
    Max;
}

impl<T, P: Measure<T>, M: Reversible<P::Output>> Reversible<T> for By<P, M> {
    #[inline]
    fn reversed(summary: &M::Summary) -> M::Summary {
        M::reversed(summary)
    }
}

macro_rules! tuples {
    ($(($($monoid:ident $index:tt),*))*) => {$(
        impl<T, $($monoid: Reversible<T>),*> Reversible<T> for ($($monoid,)*) {
            #[inline]
            fn reversed(summary: &Self::Summary) -> Self::Summary {
                ($($monoid::reversed(&summary.$index),)*)
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}
