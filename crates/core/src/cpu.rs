//! The choice of vector instructions, shared by every layer.
//!
//! With `std` the level is detected at run time; without it, it is whatever the build enables.
//! [`dispatch!`](crate::dispatch) looks it up once per operation. The level changes speed and
//! never a result.
//!
//! ```
//! use rankfold_core::cpu::{self, CpuLevel};
//!
//! cpu::set_limit(CpuLevel::Baseline);
//! assert_eq!(cpu::level(), CpuLevel::Baseline);
//! ```

use core::fmt;
use core::sync::atomic::{AtomicU8, Ordering};

use fearless_simd::Level;

/// A set of vector instructions. Later ones are wider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum CpuLevel {
    /// What every CPU of the target has: SSE2 on most x86-64 targets, NEON on AArch64, or plain code.
    Baseline,
    /// AVX2, as in Haswell, Zen and later.
    Avx2,
    /// AVX-512, as in Ice Lake, Zen 4 and later.
    Avx512,
}

impl CpuLevel {
    /// The level that a token stands for. A constant once inlined.
    #[inline(always)]
    pub(crate) fn of(level: Level) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if level.as_avx512().is_some() {
            return Self::Avx512;
        } else if level.as_avx2().is_some() {
            return Self::Avx2;
        }
        let _ = level;
        Self::Baseline
    }
}

impl fmt::Display for CpuLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Baseline => "baseline",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
        })
    }
}

static LIMIT: AtomicU8 = AtomicU8::new(u8::MAX);

/// The level that operations use now: the best that the CPU has, within the limit.
pub fn level() -> CpuLevel {
    CpuLevel::of(selected())
}

/// Keeps every later operation of the process at or below `limit`. For tests and benchmarks.
pub fn set_limit(limit: CpuLevel) {
    LIMIT.store(limit as u8, Ordering::Relaxed);
}

/// The token for [`level`], which proves that the CPU has its instructions.
#[inline(always)]
pub fn selected() -> Level {
    let detected = Level::try_detect().unwrap_or(Level::baseline());
    let limit = LIMIT.load(Ordering::Relaxed);
    if limit < CpuLevel::Avx512 as u8 {
        return limited(detected, limit);
    }
    detected
}

#[cold]
#[inline]
fn limited(detected: Level, limit: u8) -> Level {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        let avx2 = detected.as_avx2().filter(|_| limit >= CpuLevel::Avx2 as u8);
        let lower = avx2
            .map(Level::Avx2)
            .or(detected.as_sse2().map(Level::Sse2));
        lower.unwrap_or(detected)
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    {
        let _ = limit;
        detected
    }
}

/// Calls `operation` in a function of its own. That is how [`dispatch!`](crate::dispatch) keeps the
/// baseline's copy of an operation out of its caller, as the other levels' copies are.
#[inline(never)]
pub fn outlined<R>(operation: impl FnOnce() -> R) -> R {
    operation()
}

/// Evaluates an expression at the current [CPU level](crate::cpu), with a token for it.
///
/// The expression is compiled once per level, as a `move` closure. Only code that is inlined into
/// it gets the level's instructions, so mark what it calls `#[inline(always)]`.
///
/// ```
/// use rankfold_core::fearless_simd::{f64x8, prelude::*};
///
/// let total = rankfold_core::dispatch!(simd => f64x8::splat(simd, 0.5).reduce_sum());
/// assert_eq!(total, 4.0);
/// ```
#[cfg(not(rankfold_avx2_only))]
#[macro_export]
macro_rules! dispatch {
    ($simd:ident => $operation:expr) => {
        match $crate::cpu::selected() {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::fearless_simd::Level::Avx512($simd) => $crate::fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                move || $operation,
            ),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            $crate::fearless_simd::Level::Avx2($simd) => $crate::fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                move || $operation,
            ),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            level => {
                let $simd = level.as_sse2().expect("the target has SSE2");
                $crate::cpu::outlined(
                    #[inline(always)]
                    move || $operation,
                )
            }
            // Such a target keeps floats in integer registers, and vector code cannot be compiled.
            #[cfg(all(target_arch = "x86_64", not(target_feature = "sse2")))]
            _ => {
                let $simd = $crate::fearless_simd::Fallback::new();
                $crate::cpu::outlined(move || $operation)
            }
            #[cfg(not(target_arch = "x86_64"))]
            level => $crate::fearless_simd::dispatch!(level, $simd => $operation),
        }
    };
}

/// Evaluates an expression with AVX2, whatever the limit. `--cfg rankfold_avx2_only` selects it, so
/// that tests which are not about kernels compile each operation once and not three times.
#[cfg(rankfold_avx2_only)]
#[macro_export]
macro_rules! dispatch {
    ($simd:ident => $operation:expr) => {{
        let level = $crate::fearless_simd::Level::try_detect();
        let avx2 = level.and_then(|level| level.as_avx2());
        let $simd = avx2.expect("this build needs AVX2");
        $crate::fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            move || $operation,
        )
    }};
}
