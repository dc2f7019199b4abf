//! The stock action.

use rankfold_augment::{Max, Min, Monoid, Sum};

use crate::action::Action;
use crate::number::Number;

/// Adds to each item, or overwrites it.
///
/// It is an [`Action`] on the primitive integers and floats, for [`Sum`], [`Min`], [`Max`], `()` and
/// their tuples. [Where the laws bend](crate#where-the-laws-bend) says what holds when integers
/// wrap and floats round.
///
/// ```
/// use rankfold_lazy::{Change, LazySeq, Max, Sum};
///
/// let mut seq = LazySeq::<i32, (Sum, Max), Change<i32>>::from([1, 2, 3, 4]);
/// seq.apply(..2, Change::Assign(7));
/// seq.apply(1.., Change::Add(1));
/// assert_eq!(seq, [7, 8, 4, 5]);
/// assert_eq!(seq.summary(1..), (17, Some(8)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change<T> {
    /// Adds this to each item.
    Add(T),
    /// Puts this in each item's place. What was there leaves no trace in any summary.
    Assign(T),
}

/// The methods of [`Action`] that are the same under every monoid.
macro_rules! on_items {
    () => {
        #[inline]
        fn apply(&self, item: &mut T) {
            *item = match *self {
                Self::Add(amount) => item.plus(amount),
                Self::Assign(value) => value,
            };
        }

        #[inline]
        fn then(&self, next: &Self) -> Self {
            let Self::Add(amount) = *next else {
                return *next;
            };
            let mut both = *self;
            let (Self::Add(first) | Self::Assign(first)) = &mut both;
            *first = first.plus(amount);
            both
        }

        #[inline]
        fn neutral() -> Option<Self> {
            Some(Self::Add(T::NEUTRAL))
        }

        #[inline]
        fn is_exact() -> bool {
            T::IS_EXACT
        }
    };
}

impl<T: Number> Action<T, Sum> for Change<T> {
    on_items!();

    #[inline]
    fn apply_to_summary(&self, sum: &mut T, len: usize) {
        *sum = match *self {
            // Zero times an infinity would be NaN.
            _ if !T::IS_EXACT && len == 0 => return,
            Self::Add(amount) => sum.plus(amount.times(len)),
            Self::Assign(value) => value.times(len),
        };
    }
}

impl<T: Number> Action<T, Min> for Change<T> {
    on_items!();

    #[inline]
    fn apply_to_summary(&self, least: &mut Option<T>, len: usize) {
        apply_to_extreme::<T, Min>(*self, least, len);
    }
}

impl<T: Number> Action<T, Max> for Change<T> {
    on_items!();

    #[inline]
    fn apply_to_summary(&self, greatest: &mut Option<T>, len: usize) {
        apply_to_extreme::<T, Max>(*self, greatest, len);
    }
}

/// Lifting a number skips NaN, as it does for an item.
#[inline]
fn apply_to_extreme<T, M>(change: Change<T>, extreme: &mut Option<T>, len: usize)
where
    T: Number,
    M: Monoid<T, Summary = Option<T>>,
{
    match (change, extreme.as_mut()) {
        (Change::Assign(value), _) => *extreme = M::lift(&value).filter(|_| len > 0),
        (Change::Add(_), None) => {}
        (Change::Add(amount), Some(old)) => match M::lift(&old.plus(amount)) {
            Some(new) => *old = new,
            // Either `amount` is NaN, or it is the infinity opposite to `old`. Then the items that
            // `old` beat have all become `amount`, and it is taken that there are some.
            None => {
                let amount = M::lift(&amount);
                let beat_others = len > 1 && M::combine(extreme, &amount) == *extreme;
                *extreme = amount.filter(|_| beat_others);
            }
        },
    }
}

impl<T: Number> Action<T, ()> for Change<T> {
    on_items!();

    #[inline]
    fn apply_to_summary(&self, (): &mut (), _: usize) {}
}

macro_rules! tuples {
    ($(($($monoid:ident $index:tt),*))*) => {$(
        impl<T: Number, $($monoid: Monoid<T>),*> Action<T, ($($monoid,)*)> for Change<T>
        where
            $(Self: Action<T, $monoid>,)*
        {
            on_items!();

            #[inline]
            fn apply_to_summary(&self, summary: &mut ($($monoid::Summary,)*), len: usize) {
                $(Action::<T, $monoid>::apply_to_summary(self, &mut summary.$index, len);)*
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
