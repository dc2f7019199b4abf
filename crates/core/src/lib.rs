#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

mod augment;
pub mod bounds;
mod check;
pub mod cpu;
mod edit;
mod marks;
mod memory;
mod node;
mod read;
mod tree;

#[cfg(feature = "bumpalo")]
pub use bumpalo;
pub use fearless_simd;

pub use crate::augment::{Augment, Side};
pub use crate::bounds::RangeError;
#[cfg(feature = "bumpalo")]
pub use crate::memory::Pool;
pub use crate::memory::{Heap, NodeAlloc};
pub use crate::node::{Roster, prefetch};
pub use crate::read::cover::Cover;
pub use crate::read::finger::{Finger, FingerMut};
pub use crate::read::fold::{Folder, Visitor};
pub use crate::read::into_iter::IntoIter;
pub use crate::read::iter::{Chunks, Iter};
pub use crate::read::path::{Path, Segment};
pub use crate::read::scan::Probe;
pub use crate::tree::Tree;
