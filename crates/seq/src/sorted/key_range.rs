//! Ranges of keys, and which borrowed form of a key a bare `..` means.

use core::ops::{RangeBounds, RangeFull};

/// Any `RangeBounds<Q>`, as a range of keys `K` that can be borrowed as `Q`.
///
/// It only helps the compiler. A `String` can be borrowed as itself and as `str`, and a bare `..`
/// fits both, so it is taken to mean the key itself.
///
/// ```
/// use rankfold_seq::{SortedMap, Sum};
///
/// let stock = SortedMap::<String, u32, Sum>::from([("fig".into(), 3), ("pear".into(), 4)]);
/// assert_eq!(stock.summary(..), 7);
/// assert_eq!(stock.summary::<str, _>(..), 7);
/// ```
pub trait KeyRange<K, Q: ?Sized>: RangeBounds<Q> {}

// The condition always holds, by the impl of `Hint` below. But where `Q` is still open, the compiler
// first tries what the trait object says of itself, and that fits only `R = RangeFull` with `Q = K`.
impl<K, Q: ?Sized, R: RangeBounds<Q>> KeyRange<K, Q> for R where
    dyn Hint<RangeFull, K, Fits = ()>: Hint<R, Q, Fits = ()>
{
}

pub trait Hint<R, Q: ?Sized> {
    type Fits;
}

impl<R, Q: ?Sized, Any: ?Sized> Hint<R, Q> for Any {
    type Fits = ();
}
