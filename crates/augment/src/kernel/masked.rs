//! Masked loads on x86-64, which `fearless_simd` does not offer. They let a kernel read a node in a
//! fixed number of steps without touching the slots past its length.
//!
//! AVX-512 never faults on a lane that is masked off. For AVX2, AMD leaves that to the processor, so
//! there the whole width of every load is kept within pages that the array lies in.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::array;
use core::mem::{MaybeUninit, transmute_copy};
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
    // An edit of a full node needs no mask.
    if STRIDE.is_power_of_two() && (run.start | run.end).is_multiple_of(STRIDE) {
        for stride in array[run].as_chunks::<STRIDE>().0 {
            super::keep_rolled();
            for index in 0..STRIDE / V::LEN {
                each(V::from_slice(
                    fill.token(),
                    &stride[index * V::LEN..][..V::LEN],
                ));
            }
        }
        return true;
    }
    let never_faults = fill.token().level().as_avx512().is_some();
    let mut copy = MaybeUninit::<[V::Element; STRIDE]>::uninit();
    let mut at = 0;
    loop {
        let rest = &array[at..];
        let mut stride = rest.as_ptr();
        if !never_faults && !lies_in_own_pages(rest, STRIDE) {
            stride = copy_into(&mut copy, rest);
        }
        let mask = lanes(&run, at);
        for index in 0..STRIDE / V::LEN {
            let first = stride.wrapping_add(index * V::LEN);
            // SAFETY: the level has AVX2, and the mask selects only elements of the run. The other
            // lanes cannot fault: they lie in the array's pages or in `copy`.
            each(unsafe { load(first, mask, index * V::LEN, fill) });
        }
        at += STRIDE;
        if at >= array.len() {
            return true;
        }
    }
}

/// Whether `count` elements from the start of `array` reach into no page that it does not.
#[inline(always)]
fn lies_in_own_pages<E>(array: &[E], count: usize) -> bool {
    const PAGE: usize = 4096;
    let start = array.as_ptr().addr();
    let last_wanted = start.wrapping_add(count * size_of::<E>() - 1);
    let page_start = last_wanted - last_wanted % PAGE;
    page_start < start + size_of_val(array) && !array.is_empty()
}

#[cold]
#[inline(never)]
fn copy_into<E: Copy, const N: usize>(copy: &mut MaybeUninit<[E; N]>, array: &[E]) -> *const E {
    let first = copy.as_mut_ptr().cast::<E>();
    // SAFETY: both have that many elements, and the borrows keep them apart.
    unsafe { first.copy_from_nonoverlapping(array.as_ptr(), array.len().min(N)) };
    first
}

/// Lane `i` is `first[i]` if bit `from + i` of `mask` is set, and `fill`'s otherwise.
///
/// # Safety
///
/// `S` has AVX2, `V` is 512 bits of 8 or 16 lanes, the selected elements can be read, and
/// without AVX-512 the others lie in mapped memory.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn load<S: Simd, V: SimdBase<S>>(
    first: *const V::Element,
    mask: u64,
    from: usize,
    fill: V,
) -> V {
    let simd = fill.token();
    // SAFETY: the token vouches for the instructions, masked-off lanes are not accessed, and any
    // 512 bits are a valid array of numbers.
    unsafe {
        if simd.level().as_avx512().is_some() {
            let fill: __m512i = transmute_copy(&fill.to_array());
            let loaded = match V::LEN {
                8 => _mm512_mask_loadu_epi64(fill, (mask >> from) as u8, first.cast()),
                _ => _mm512_mask_loadu_epi32(fill, (mask >> from) as u16, first.cast()),
            };
            V::load_array(simd, transmute_copy(&loaded))
        } else {
            let [low, high]: [__m256i; 2] = transmute_copy(&fill.to_array());
            let half = V::LEN / 2;
            let low = load_half(first, mask, from, low);
            let high = load_half(first.wrapping_add(half), mask, from + half, high);
            V::load_array(simd, transmute_copy(&[low, high]))
        }
    }
}

/// As [`load`], for 256 bits. AVX2 selects by sign, so one shift turns the bits into a mask.
///
/// # Safety
///
/// The CPU has AVX2, `E` has 32 or 64 bits, the selected elements can be read, and the others lie
/// in mapped memory.
#[inline(always)]
unsafe fn load_half<E>(first: *const E, mask: u64, from: usize, fill: __m256i) -> __m256i {
    // SAFETY: the caller's promises, and masked-off lanes are not accessed.
    unsafe {
        // The other lanes are loaded as zero, so a fill of zero costs nothing.
        let is_zero = transmute_copy::<_, [u64; 4]>(&fill) == [0; 4];
        if size_of::<E>() == 8 {
            let shifts: [u64; 4] = array::from_fn(|lane| (63 - from - lane) as u64);
            let signs = _mm256_sllv_epi64(_mm256_set1_epi64x(mask as i64), transmute_copy(&shifts));
            let loaded = _mm256_maskload_epi64(first.cast(), signs);
            let [fill, numbers, signs]: [__m256d; 3] = transmute_copy(&[fill, loaded, signs]);
            if is_zero {
                loaded
            } else {
                _mm256_castpd_si256(_mm256_blendv_pd(fill, numbers, signs))
            }
        } else {
            let shifts: [u32; 8] = array::from_fn(|lane| (31 - from % 32 - lane) as u32);
            let word = (mask >> (from / 32 * 32)) as i32;
            let signs = _mm256_sllv_epi32(_mm256_set1_epi32(word), transmute_copy(&shifts));
            let loaded = _mm256_maskload_epi32(first.cast(), signs);
            let [fill, numbers, signs]: [__m256; 3] = transmute_copy(&[fill, loaded, signs]);
            if is_zero {
                loaded
            } else {
                _mm256_castps_si256(_mm256_blendv_ps(fill, numbers, signs))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::lies_in_own_pages;

    #[test]
    fn a_load_may_pass_the_end_of_an_array_but_not_of_its_last_page() {
        #[repr(align(4096))]
        struct Pages([u64; 1024]);

        let pages = Pages([0; 1024]);
        for start in 440..520 {
            for len in 0..80 {
                let page_of = |index: usize| index / 512;
                let expected = len > 0 && page_of(start + 63) <= page_of(start + len - 1);
                let array = &pages.0[start..start + len];
                assert_eq!(lies_in_own_pages(array, 64), expected, "{len} from {start}");
            }
        }
    }
}
