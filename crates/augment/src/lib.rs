#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod fold;
pub mod kernel;
mod monoid;
mod primitive;
mod rolling;
mod search;
mod stock;

#[cfg(feature = "bumpalo")]
pub use rankfold_core::Pool;
pub use rankfold_core::fearless_simd::{self, Simd};
pub use rankfold_core::{
    Cover, Finger, Heap, NodeAlloc, Path, RangeError, Segment, Side, Tree, Visitor, cpu, dispatch,
};

pub use crate::fold::{Fold, Summaries, summarize};
pub use crate::monoid::Monoid;
pub use crate::rolling::Rolling;
pub use crate::stock::{Max, Min, Product, Sum, WideSum};
