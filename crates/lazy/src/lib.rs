#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod action;
mod change;
mod iter;
mod number;
mod reversible;
mod seq;
mod tree;

pub use rankfold_augment::{By, Max, Measure, Min, Monoid, Product, Sum, WideSum, cpu, kernel};

pub use crate::action::Action;
pub use crate::change::Change;
pub use crate::iter::Iter;
pub use crate::reversible::Reversible;
pub use crate::seq::LazySeq;
