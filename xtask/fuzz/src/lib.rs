//! Replays a fuzzer's operations on the collections and on `Vec`s, and compares them.

mod fuse;
mod keyed;
mod lazy;
mod model;
mod replay;
mod step;
mod tracked;

pub use crate::fuse::Ordered;
pub use crate::lazy::{LazyStep, replay_lazy};
pub use crate::replay::replay;
pub use crate::step::Step;
