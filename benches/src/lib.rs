//! Benchmarks of rankfold beside its peers and the other structures of Stadnik's paper.
//!
//! A [`contestant`] is a structure behind a few small traits: rankfold itself ([`ours`]), other
//! people's crates ([`peers`]) and the paper's alternatives ([`baselines`]). A [`workload`] turns a
//! contestant and the shared [`input`] into a [`trial`], which can be timed or asked for its
//! answers.
//!
//! Two programs run trials: `quick` prints the [`targets`], and `suite` runs everything under
//! criterion and writes `docs/performance.md`. `cargo xtask bench` starts either.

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
