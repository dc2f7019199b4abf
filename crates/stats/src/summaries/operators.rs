//! The standard traits by which all four summaries are built and joined.

use std::iter::Sum;
use std::ops::{Add, AddAssign};

use super::{PairStats, Stats, Variance, WeightedStats};
use crate::kernels::ranges;

macro_rules! operators {
    ($($summary:ty: $item:ty),*) => {$(
        impl Default for $summary {
            fn default() -> Self {
                Self::new()
            }
        }

        impl FromIterator<$item> for $summary {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                ranges::collect::<$item, Self>(items.into_iter())
            }
        }

        impl Extend<$item> for $summary {
            fn extend<I: IntoIterator<Item = $item>>(&mut self, items: I) {
                *self += Self::from_iter(items);
            }
        }

        /// The same as [`merge`](Self::merge).
        impl Add for $summary {
            type Output = Self;

            #[inline]
            fn add(self, other: Self) -> Self {
                self.merge(&other)
            }
        }

        impl AddAssign for $summary {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                *self = self.merge(&other);
            }
        }

        impl Sum for $summary {
            fn sum<I: Iterator<Item = Self>>(summaries: I) -> Self {
                summaries.fold(Self::new(), Add::add)
            }
        }

        impl<'a> Sum<&'a Self> for $summary {
            fn sum<I: Iterator<Item = &'a Self>>(summaries: I) -> Self {
                summaries.copied().sum()
            }
        }
    )*};
}

operators!(Stats: f64, Variance: f64, PairStats: (f64, f64), WeightedStats: (f64, f64));
