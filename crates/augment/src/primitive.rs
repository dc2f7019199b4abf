//! Recognising primitive numbers among generic items, so that one blanket monoid can give them
//! wrapping arithmetic and vector kernels. The tests are on types, and vanish when optimised.

#![allow(unsafe_code)]

use core::any::TypeId;
use core::marker::PhantomData;
use core::{mem, slice};

/// A primitive number. `Twin` is `usize` or `isize` where that can have the same representation.
pub(crate) trait Primitive: Copy + 'static {
    type Twin: Copy + 'static;
}

macro_rules! primitives {
    ($($number:ty: $twin:ty),*) => {$(
        impl Primitive for $number {
            type Twin = $twin;
        }
    )*};
}

primitives!(u8: u8, u16: usize, u32: usize, u64: usize, u128: u128, f32: f32);
primitives!(i8: i8, i16: isize, i32: isize, i64: isize, i128: i128, f64: f64);

/// Proof that `T` is the primitive `P`, or its twin of the same layout.
pub(crate) struct Is<T, P>(PhantomData<*mut (T, P)>);

impl<T, P: Primitive> Is<T, P> {
    #[inline(always)]
    pub(crate) fn check() -> Option<Self> {
        // `typeid` ignores lifetimes, but a primitive has none for `T` to differ in.
        let same_layout = size_of::<T>() == size_of::<P>() && align_of::<T>() == align_of::<P>();
        let is = |id: TypeId| typeid::of::<T>() == id;
        (same_layout && (is(TypeId::of::<P>()) || is(TypeId::of::<P::Twin>())))
            .then_some(Self(PhantomData))
    }

    #[inline(always)]
    pub(crate) fn numbers<'a>(&self, items: &'a [T]) -> &'a [P] {
        // SAFETY: `T` and `P` are the same number, but perhaps for the name.
        unsafe { slice::from_raw_parts(items.as_ptr().cast(), items.len()) }
    }

    #[inline(always)]
    pub(crate) fn number(&self, item: &T) -> P {
        self.numbers(slice::from_ref(item))[0]
    }

    #[inline(always)]
    pub(crate) fn item(&self, number: P) -> T {
        // SAFETY: as above.
        unsafe { mem::transmute_copy(&number) }
    }
}

/// Returns `$result` from the function if `$item` is one of a family of primitives, with `$is`
/// bound to the proof.
macro_rules! return_if_primitive {
    ($item:ty: integer, $($rest:tt)*) => {
        $crate::primitive::return_if_primitive!(
            $item: [u8, u16, u32, u64, u128, i8, i16, i32, i64, i128], $($rest)*
        )
    };
    ($item:ty: lane, $($rest:tt)*) => {
        $crate::primitive::return_if_primitive!($item: [f64, f32, u64, i64, u32, i32], $($rest)*)
    };
    ($item:ty: [$($number:ty),*], $is:ident => $result:expr) => {{$(
        // The constant test keeps the other widths from being compiled at all.
        if const { size_of::<$item>() == size_of::<$number>() }
            && let Some($is) = $crate::primitive::Is::<$item, $number>::check()
        {
            return $result;
        }
    )*}};
}
pub(crate) use return_if_primitive;

#[inline(always)]
pub(crate) fn is_integer<T>() -> bool {
    return_if_primitive!(T: integer, _is => true);
    false
}

/// Whether the two are primitive numbers with the same bits.
#[inline(always)]
pub(crate) fn is_same_number<T>(a: &T, b: &T) -> bool {
    return_if_primitive!(T: integer, is => is.number(a) == is.number(b));
    return_if_primitive!(T: [f64, f32], is => is.number(a).to_bits() == is.number(b).to_bits());
    false
}
