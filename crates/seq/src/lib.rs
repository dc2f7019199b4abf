#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod cursor;
mod guard;
mod into_iter;
mod keyed_traits;
mod seq;
mod sorted;
#[cfg(feature = "serde")]
mod stored;
mod tracked;
mod window;

pub use rankfold_augment::{
    By, Heap, Max, Measure, Min, Monoid, NodeAlloc, Path, Product, RangeError, Rolling, Segment,
    Sum, WideSum, cpu, kernel,
};
#[cfg(feature = "bumpalo")]
pub use rankfold_augment::{Pool, bumpalo};
pub use rankfold_core::{Chunks, Iter};

pub use crate::cursor::{Cursor, CursorMut};
pub use crate::into_iter::{Drain, IntoIter, Splice};
pub use crate::seq::Seq;
pub use crate::sorted::{
    KeyRange, KeyRangeError, SortedIntoIter, SortedIter, SortedMap, SortedSeq,
};
pub use crate::tracked::{Handle, TrackedSeq};
pub use crate::window::{Window, WindowIntoIter, WindowIter};
