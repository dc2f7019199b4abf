//! One number or a vector of them, so that each kernel is written once for both.

use std::ops::{BitAnd, BitOr, Div};

use rankfold_augment::fearless_simd::{f64x4, mask64x4, prelude::*, u64x4};

use crate::numeric::Arithmetic;

/// How many lanes a vector has, on every CPU. With eight, the sums would not fit the registers of
/// AVX2, and twice as many stripes would have to read a window before their first result.
pub(crate) const WIDTH: usize = 4;

/// Numbers side by side. No operation crosses lanes, so a lane's bits are those of a plain `f64`.
pub(crate) trait Lanes: Arithmetic + Div<Output = Self> {
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask>;

    /// `x` in every lane. `self` only vouches for the CPU's level.
    fn constant(self, x: f64) -> Self;
    fn equals(self, other: Self) -> Self::Mask;
    fn below(self, other: Self) -> Self::Mask;
    fn choose(mask: Self::Mask, chosen: Self, otherwise: Self) -> Self;
    /// `self` where `mask` is set, and 0 elsewhere.
    fn only(self, mask: Self::Mask) -> Self;
    fn any(mask: Self::Mask) -> bool;
    fn all(mask: Self::Mask) -> bool;
    fn and_bits(self, other: Self) -> Self;
    fn or_bits(self, other: Self) -> Self;
    fn root(self) -> Self;
    /// `other` on a tie or a NaN, on every CPU.
    fn greater(self, other: Self) -> Self;
    /// `other` on a tie or a NaN, on every CPU.
    fn lesser(self, other: Self) -> Self;

    /// The lanes that are not NaN.
    #[inline(always)]
    fn present(self) -> Self::Mask {
        self.equals(self)
    }

    /// `self`, or 0 where `x` is missing. Without `GAPS`, it is known that none is.
    #[inline(always)]
    fn if_present<const GAPS: bool>(self, x: Self) -> Self {
        if GAPS { self.only(x.present()) } else { self }
    }

    /// 1 for a value, and 0 for a missing one.
    #[inline(always)]
    fn tally<const GAPS: bool>(self) -> Self {
        self.constant(1.0).if_present::<GAPS>(self)
    }
}

/// The columns of a square. Going by halves gives the fewest instructions with AVX2.
#[inline(always)]
pub(crate) fn turn<S: Simd>([a, b, c, d]: [f64x4<S>; WIDTH]) -> [f64x4<S>; WIDTH] {
    let (a, b, c, d) = (a.split(), b.split(), c.split(), d.split());
    let (ab_front, cd_front) = (a.0.interleave(b.0), c.0.interleave(d.0));
    let (ab_back, cd_back) = (a.1.interleave(b.1), c.1.interleave(d.1));
    [
        ab_front.0.combine(cd_front.0),
        ab_front.1.combine(cd_front.1),
        ab_back.0.combine(cd_back.0),
        ab_back.1.combine(cd_back.1),
    ]
}

/// Implements methods that are one expression each.
macro_rules! inlined {
    ($(fn $name:ident $parameters:tt -> $output:ty = $body:expr;)*) => {
        $(#[inline(always)] fn $name $parameters -> $output { $body })*
    };
}

impl Lanes for f64 {
    type Mask = bool;

    inlined! {
        fn constant(self, x: f64) -> Self = x;
        fn equals(self, other: Self) -> bool = self == other;
        fn below(self, other: Self) -> bool = self < other;
        fn choose(mask: bool, a: Self, b: Self) -> Self = if mask { a } else { b };
        fn only(self, mask: bool) -> Self = if mask { self } else { 0.0 };
        fn any(mask: bool) -> bool = mask;
        fn all(mask: bool) -> bool = mask;
        fn and_bits(self, other: Self) -> Self = f64::from_bits(self.to_bits() & other.to_bits());
        fn or_bits(self, other: Self) -> Self = f64::from_bits(self.to_bits() | other.to_bits());
        fn root(self) -> Self = self.sqrt();
        fn greater(self, other: Self) -> Self = if other < self { self } else { other };
        fn lesser(self, other: Self) -> Self = if self < other { self } else { other };
    }
}

/// Unlike `to_bits` and `from_bits`, a cast is inlined in every kind of build.
#[inline(always)]
fn bits<S: Simd>(values: f64x4<S>) -> u64x4<S> {
    values.bitcast()
}

impl<S: Simd> Lanes for f64x4<S> {
    type Mask = mask64x4<S>;

    inlined! {
        fn constant(self, x: f64) -> Self = Self::splat(self.simd, x);
        fn equals(self, other: Self) -> mask64x4<S> = self.simd_eq(other);
        fn below(self, other: Self) -> mask64x4<S> = self.simd_lt(other);
        fn choose(mask: mask64x4<S>, a: Self, b: Self) -> Self = mask.select(a, b);
        fn only(self, mask: mask64x4<S>) -> Self = self.and_bits(mask.to_vector().bitcast());
        fn any(mask: mask64x4<S>) -> bool = mask.any_true();
        fn all(mask: mask64x4<S>) -> bool = mask.all_true();
        fn and_bits(self, other: Self) -> Self = (bits(self) & bits(other)).bitcast();
        fn or_bits(self, other: Self) -> Self = (bits(self) | bits(other)).bitcast();
        fn root(self) -> Self = self.sqrt();
        // Written lane by lane, each becomes one instruction on x86, and a choice by mask two.
        fn greater(self, other: Self) -> Self = Self::from_fn(self.simd, |i| self[i].greater(other[i]));
        fn lesser(self, other: Self) -> Self = Self::from_fn(self.simd, |i| self[i].lesser(other[i]));
    }
}
