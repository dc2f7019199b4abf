//! Masked loads on x86-64, which `fearless_simd` does not offer. They let a kernel read a node in a
//! fixed number of steps without touching the slots past its length.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m256i, __m512i, _mm256_maskload_epi32, _mm512_mask_loadu_epi32, _mm512_mask_loadu_epi64,
};
use core::mem::transmute_copy;
use core::ops::Range;

use super::lanes;
use crate::fearless_simd::prelude::*;

/// As [`super::for_each_vector`], whose conditions on `V` hold. Returns `false`, having done
/// nothing, on a level with no masked loads.
#[inline(always)]
pub(super) fn for_each_vector<const STRIDE: usize, S: Simd, V: SimdBase<S>>(
    array: &[V::Element],
    run: Range<usize>,
    fill: V,
    each: &mut impl FnMut(V),
) -> bool {
    if fill.token().level().as_avx2().is_none() {
        return false;
    }
    assert!(run.end <= array.len());
    let mut at = 0;
    loop {
        let mask = lanes(&run, at);
        for index in 0..STRIDE / V::LEN {
            let first = array.as_ptr().wrapping_add(at + index * V::LEN);
            // SAFETY: the level has AVX2, and the mask selects only elements of the run.
            each(unsafe { load(first, mask >> (index * V::LEN), fill) });
        }
        at += STRIDE;
        if at >= array.len() {
            return true;
        }
    }
}

/// Lane `i` is `first[i]` if bit `i` of `mask` is set, and `fill`'s otherwise.
///
/// # Safety
///
/// `S` has AVX2, `V` is 512 bits of 8 or 16 lanes, and the selected elements can be read.
#[inline(always)]
unsafe fn load<S: Simd, V: SimdBase<S>>(first: *const V::Element, mask: u64, fill: V) -> V {
    let simd = fill.token();
    if simd.level().as_avx512().is_some() {
        // SAFETY: the token vouches for AVX-512, masked-off lanes are not accessed, and any 512
        // bits are a valid array of numbers.
        unsafe {
            let fill: __m512i = transmute_copy(&fill.to_array());
            let loaded = match V::LEN {
                8 => _mm512_mask_loadu_epi64(fill, mask as u8, first.cast()),
                _ => _mm512_mask_loadu_epi32(fill, mask as u16, first.cast()),
            };
            V::load_array(simd, transmute_copy(&loaded))
        }
    } else {
        let mask = V::Mask::from_bitmask(simd, mask);
        // SAFETY: as above, for AVX2. A selected 64-bit lane is two selected 32-bit lanes.
        let loaded = unsafe {
            let [low, high]: [__m256i; 2] = transmute_copy(&mask.to_vector().to_array());
            let first = first.cast::<i32>();
            let low = _mm256_maskload_epi32(first, low);
            let high = _mm256_maskload_epi32(first.wrapping_add(8), high);
            V::load_array(simd, transmute_copy(&[low, high]))
        };
        mask.select(loaded, fill)
    }
}
