//! Sums and products that also return what rounding took from them.

use super::{Arithmetic, Real};

/// `a + b` as rounded, and the exact error of that rounding (Knuth's algorithm).
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn two_sum<N: Arithmetic>(a: N, b: N) -> (N, N) {
    let sum = a + b;
    let b_kept = sum - a;
    let a_kept = sum - b_kept;
    (sum, (a - a_kept) + (b - b_kept))
}

/// `a * b` as rounded, and the exact error of that rounding (Dekker's algorithm, which needs no
/// fused multiply-add). The factors must be well clear of overflow and underflow.
#[inline(always)]
pub(crate) fn two_product<N: Arithmetic>(a: N, b: N) -> (N, N) {
    let product = a * b;
    let (a_high, a_low) = halves(a);
    let (b_high, b_low) = halves(b);
    let error = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
    (product, error)
}

/// Splits `x` into two numbers of 26 bits each, whose products are therefore exact.
#[inline(always)]
fn halves<N: Arithmetic>(x: N) -> (N, N) {
    const SPLITTER: f64 = ((1 << 27) + 1) as f64;
    let spread = x * SPLITTER;
    let high = spread - (spread - x);
    (high, x - high)
}

/// A running sum beside its rounding errors, so that a long chain of additions does not drift.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct Compensated<N> {
    pub(crate) sum: N,
    pub(crate) error: N,
}

impl<N: Real> Compensated<N> {
    #[inline]
    pub(crate) fn new(sum: N) -> Self {
        let error = N::from(0.0);
        Self { sum, error }
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        let (sum, error) = two_sum(self.sum, other.sum);
        let error = (self.error + other.error) + error;
        Self { sum, error }
    }

    #[inline]
    pub(crate) fn value(self) -> N {
        // The error of an infinite sum is ∞ − ∞, which must not turn the sum into NaN.
        if self.sum.is_finite() {
            self.sum + self.error
        } else {
            self.sum
        }
    }
}

impl<N> Compensated<N> {
    #[inline]
    pub(crate) fn map<M>(self, convert: impl Fn(N) -> M) -> Compensated<M> {
        Compensated {
            sum: convert(self.sum),
            error: convert(self.error),
        }
    }
}
