#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod cursor;
mod drain;
mod seq;
mod sorted;

#[cfg(feature = "bumpalo")]
pub use rankfold_augment::Pool;
pub use rankfold_augment::{
    Heap, Max, Min, Monoid, NodeAlloc, Path, Product, RangeError, Rolling, Segment, Sum, WideSum,
    cpu,
};
pub use rankfold_core::{Chunks, Iter};

pub use crate::cursor::{Cursor, CursorMut};
pub use crate::drain::{Drain, IntoIter, Splice};
pub use crate::seq::Seq;
pub use crate::sorted::{SortedIntoIter, SortedIter, SortedSeq};
