//! The product.

use num_traits::One;

use crate::Monoid;
use crate::primitive::{is_integer, return_if_primitive};

/// The product of anything that has a one and multiplies, in sequence order, so matrices work.
/// Primitive integers wrap.
///
/// ```
/// use rankfold_augment::{Fold, Product, Summaries, Tree};
///
/// let growth: Tree<f64, Summaries<Product>> = [1.5, 2.0, 0.5].into_iter().collect();
/// assert_eq!(growth.summary(..2), 3.0);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Product;

impl<T: One + Clone> Monoid<T> for Product {
    type Summary = T;

    #[inline]
    fn identity() -> T {
        T::one()
    }

    #[inline]
    fn lift(item: &T) -> T {
        item.clone()
    }

    #[inline]
    fn combine(left: &T, right: &T) -> T {
        return_if_primitive!(T: integer, is => is.item(is.number(left).wrapping_mul(is.number(right))));
        left.clone() * right.clone()
    }

    #[inline(always)]
    fn is_exact() -> bool {
        is_integer::<T>()
    }
}
