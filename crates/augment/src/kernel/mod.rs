//! Reading a run of numbers as vectors, for the kernels of monoids.
//!
//! A kernel gives the same bits on every CPU if it uses 512-bit vector types on every level, and
//! never fuses a multiply and an add. [`for_each_vector`] puts a number in the same lane wherever
//! it runs.
//!
//! This module also names the types in the signatures of the `fold_` methods, for crates that reach
//! it through `rankfold-seq` or `rankfold-stats`. Version 1 of [`fearless_simd`] is thereby part of
//! rankfold's interface.
//!
//! ```
//! use core::ops::Range;
//! use rankfold_augment::fearless_simd::{f64x8, prelude::*};
//! use rankfold_augment::{Fold, Monoid, Summaries, Tree, kernel};
//!
//! struct SumOfSquares;
//!
//! impl Monoid<f64> for SumOfSquares {
//!     type Summary = f64;
//!     fn identity() -> f64 { 0.0 }
//!     fn lift(x: &f64) -> f64 { x * x }
//!     fn combine(left: &f64, right: &f64) -> f64 { left + right }
//!
//!     #[inline(always)]
//!     fn fold_items<S: Simd>(simd: S, items: &[f64], run: Range<usize>) -> f64 {
//!         let zero = f64x8::splat(simd, 0.0);
//!         let mut sum = zero;
//!         kernel::for_each_vector::<64, _, _>(items, run, zero, #[inline(always)] |x| sum += x * x);
//!         sum.reduce_sum()
//!     }
//! }
//!
//! let tree: Tree<f64, Summaries<SumOfSquares>> = (0..1000).map(f64::from).collect();
//! assert_eq!(tree.summary(3..5), 25.0);
//! ```

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod masked;

use core::ops::Range;

use crate::fearless_simd::{f32x16, f64x8, i32x16, i64x8, prelude::*, u8x64, u32x16, u64x8};
pub use crate::rolling::combine_windows;
pub use crate::{Cover, Folder, Side, Simd, Visitor, fearless_simd};
pub use rankfold_core::prefetch;

/// The `STRIDE` that reads a leaf of 64-bit numbers in one go.
pub(crate) const LEAF: usize = 64;
/// The `STRIDE` that reads a branch in one go.
pub(crate) const BRANCH: usize = 16;

/// Calls `each` with `array[run]` as vectors, in order, with `fill` in the lanes outside the run.
///
/// Element `i` of `array` is in lane `i % V::LEN`. Nothing outside `array` is read. `each` may or
/// may not see vectors that are all `fill`, so those must change nothing.
///
/// Where the CPU has masked loads, `STRIDE` elements are read at a time, whatever the run, so that
/// no branch depends on it. Choose the usual length of `array`: a multiple of `V::LEN`, up to 64.
/// `V` is a 512-bit vector of 32-bit or 64-bit numbers.
///
/// # Panics
///
/// If `run` is not a range of `array`.
#[inline(always)]
pub fn for_each_vector<const STRIDE: usize, S: Simd, V: SimdBase<S>>(
    array: &[V::Element],
    run: Range<usize>,
    fill: V,
    mut each: impl FnMut(V),
) {
    const {
        assert!(size_of::<V::Array>() == 64 && matches!(V::LEN, 8 | 16));
        assert!(0 < STRIDE && STRIDE <= 64 && STRIDE.is_multiple_of(V::LEN));
    }
    assert!(
        run.start <= run.end && run.end <= array.len(),
        "the run lies in the array"
    );

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if masked::for_each_vector::<STRIDE, S, V>(array, run.clone(), fill, &mut each) {
        return;
    }
    let simd = fill.token();
    let mut at = run.start - run.start % V::LEN;
    while at < run.end {
        let vector = match array.get(at..at + V::LEN) {
            Some(whole) => V::from_slice(simd, whole),
            None => V::from_fn(simd, |lane| array[(at + lane).min(array.len() - 1)]),
        };
        if run.start <= at && at + V::LEN <= run.end {
            each(vector);
        } else {
            each(V::Mask::from_bitmask(simd, lanes(&run, at)).select(vector, fill));
        }
        at += V::LEN;
    }
}

/// Bit `i` is set if `at + i` lies in `run`.
#[inline(always)]
fn lanes(run: &Range<usize>, at: usize) -> u64 {
    let below = |end: usize| match end.saturating_sub(at) {
        64.. => u64::MAX,
        count => (1 << count) - 1,
    };
    below(run.end) & !below(run.start)
}

/// Keeps the compiler from unrolling or vectorising the loop that calls it, and emits nothing.
///
/// A run is short and its length is random. One loop then mispredicts its end once, where an
/// unrolled loop and those for its remainders would do so two or three times.
#[inline(always)]
pub(crate) fn keep_rolled() {
    core::hint::black_box(());
}

/// A number that the stock monoids have kernels for.
pub(crate) trait Lane: SimdElement + crate::primitive::Primitive {
    type Vector<S: Simd>: SimdBase<S, Element = Self, ByteVector = u8x64<S>>;
    const LEAST: Self;
    const GREATEST: Self;
    const IS_FLOAT: bool;
}

macro_rules! lanes {
    ($($number:ident: $vector:ident, $least:ident..=$greatest:ident;)*) => {$(
        impl Lane for $number {
            type Vector<S: Simd> = $vector<S>;
            const LEAST: Self = $number::$least;
            const GREATEST: Self = $number::$greatest;
            const IS_FLOAT: bool = 0.5 as $number != 0 as $number;
        }
    )*};
}

lanes! {
    f64: f64x8, NEG_INFINITY..=INFINITY;
    f32: f32x16, NEG_INFINITY..=INFINITY;
    u64: u64x8, MIN..=MAX;
    i64: i64x8, MIN..=MAX;
    u32: u32x16, MIN..=MAX;
    i32: i32x16, MIN..=MAX;
}
