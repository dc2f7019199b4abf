#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod fold;
mod in_order;
pub mod kernel;
mod monoid;
mod primitive;
mod rolling;
mod search;
mod stock;
mod summaries;

pub use rankfold_core::fearless_simd::{self, Simd};
pub use rankfold_core::{
    Augment, Chunks, Cover, Finger, FingerMut, Folder, Heap, IntoIter, Iter, NodeAlloc, Path,
    Probe, RangeError, Segment, Side, Tree, Visitor, cpu, dispatch,
};
#[cfg(feature = "bumpalo")]
pub use rankfold_core::{Pool, bumpalo};

pub use crate::fold::Fold;
pub use crate::monoid::Monoid;
pub use crate::rolling::Rolling;
pub use crate::stock::{By, Max, Measure, Min, Product, Sum, WideSum};
pub use crate::summaries::{Summaries, summary_of};
