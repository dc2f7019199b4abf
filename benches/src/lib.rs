//! Benchmarks of rankfold beside its peers and the other structures of Stadnik's paper.
//!
//! A [`contestant`] is a structure behind a few small traits: rankfold itself ([`ours`]), other
//! people's crates ([`peers`]) and the paper's alternatives ([`baselines`]). A [`workload`] turns a
//! contestant and the shared [`input`] into a [`trial`], which can be timed or asked for its
//! answers.
//!
//! `quick` prints the [`targets`], `suite` adds plots of every contestant, and `grid`, `collections`
//! and `lazy` print a table each. `cargo xtask bench` starts any of them.

pub mod baselines;
pub mod contestant;
pub mod heap;
pub mod input;
pub mod item;
pub mod keyed;
pub mod machine;
pub mod options;
pub mod ours;
pub mod peers;
pub mod table;
pub mod targets;
pub mod trial;
pub mod workload;
