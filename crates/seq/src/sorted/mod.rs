//! [`SortedSeq`] and [`SortedMap`]: pairs in the order of their keys.
//!
//! Both are a face on `Pairs`, and differ only in what they do about equal keys.

mod bulk;
mod collect;
mod iter;
mod key_range;
mod keys;
mod map;
mod pairs;
mod seq;
mod shared;
mod traits;

use core::fmt;

pub use self::iter::{SortedIntoIter, SortedIter};
pub use self::key_range::KeyRange;
pub use self::map::SortedMap;
pub use self::seq::SortedSeq;

/// A range of keys that starts after its end.
///
/// ```
/// # use rankfold_seq::{SortedMap, Sum};
/// let (map, from, to) = (SortedMap::<u32, u64, Sum>::new(), 9, 1);
/// let error = map.try_summary(from..to).unwrap_err();
/// assert_eq!(error.to_string(), "the range of keys starts after its end");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyRangeError;

impl fmt::Display for KeyRangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the range of keys starts after its end")
    }
}

impl core::error::Error for KeyRangeError {}
