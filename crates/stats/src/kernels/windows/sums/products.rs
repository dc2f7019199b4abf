//! The squares and products of the deviations of two columns.

use super::powers::Centred;
use super::{Lanes, Powers, Sums};
use crate::numeric::Compensated;

/// The sums over the rows that have both values.
#[derive(Clone, Copy)]
pub(crate) struct Products<N> {
    pub(crate) x: Powers<N, 2>,
    pub(crate) y: Powers<N, 2>,
    products: N,
}

/// The same about pivots of their own.
#[derive(Clone, Copy)]
pub(crate) struct CentredPairs<N> {
    x: Centred<N, 2>,
    y: Centred<N, 2>,
    products: Compensated<N>,
}

/// `value`, made missing where `other` is.
#[inline(always)]
fn beside<N: Lanes, const GAPS: bool>(value: N, other: N) -> N {
    if GAPS {
        N::choose(other.present(), value, other)
    } else {
        value
    }
}

impl<N: Lanes> Products<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn about<const GAPS: bool>(x_pivot: N, y_pivot: N, [x, y]: [N; 2]) -> Self {
        let (x, y) = (
            Powers::about::<GAPS>(x_pivot, beside::<N, GAPS>(x, y)),
            Powers::about::<GAPS>(y_pivot, beside::<N, GAPS>(y, x)),
        );
        let products = x.sums[0] * y.sums[0];
        Self { x, y, products }
    }

    /// The count times the sum of the products of the deviations from the means.
    #[inline(always)]
    pub(crate) fn scatter(&self) -> N {
        self.x.count * self.products - self.x.sums[0] * self.y.sums[0]
    }
}

impl<N: Lanes> CentredPairs<N> {
    /// What the sum of products gains when it is taken about other pivots.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gain(&self, x_pivot: N, y_pivot: N) -> N {
        let Products { x, y, .. } = Products::of_core(self);
        let (x_step, y_step) = (self.x.pivot - x_pivot, self.y.pivot - y_pivot);
        x_step * y.sums[0] + y_step * (x.sums[0] + x.count * x_step)
    }
}

impl<N: Lanes> Sums<N, 2> for Products<N> {
    type Core = CentredPairs<N>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn summarise<const GAPS: bool>(rows: &[[N; 2]]) -> Self::Core {
        let x = Centred::of::<_, GAPS>(
            rows,
            #[inline(always)]
            |[x, y]| beside::<N, GAPS>(x, y),
        );
        let y = Centred::of::<_, GAPS>(
            rows,
            #[inline(always)]
            |[x, y]| beside::<N, GAPS>(y, x),
        );
        let mut products = x.pivot.constant(0.0);
        for &row in rows {
            products = products + Self::about::<GAPS>(x.pivot, y.pivot, row).products;
        }
        let products = Compensated::exactly(products);
        CentredPairs { x, y, products }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(long: &Self::Core, short: &Self::Core) -> Self::Core {
        let x = Powers::merge(&long.x, &short.x);
        let y = Powers::merge(&long.y, &short.y);
        let gains = long.gain(x.pivot, y.pivot) + short.gain(x.pivot, y.pivot);
        let products = long.products.and(short.products.rounded() + gains);
        CentredPairs { x, y, products }
    }

    #[inline(always)]
    fn of_core(core: &Self::Core) -> Self {
        Self {
            x: Powers::of_core(&core.x),
            y: Powers::of_core(&core.y),
            products: core.products.rounded(),
        }
    }

    #[inline(always)]
    fn empty(like: N) -> Self {
        Self {
            x: Powers::empty(like),
            y: Powers::empty(like),
            products: like.constant(0.0),
        }
    }

    #[inline(always)]
    fn of_row<const GAPS: bool>(core: &Self::Core, row: [N; 2]) -> Self {
        Self::about::<GAPS>(core.x.pivot, core.y.pivot, row)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            x: self.x.plus(other.x),
            y: self.y.plus(other.y),
            products: self.products + other.products,
        }
    }

    #[inline(always)]
    fn count(&mut self) -> &mut N {
        &mut self.x.count
    }
}
