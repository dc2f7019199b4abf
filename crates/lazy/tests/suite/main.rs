//! `LazySeq` from outside. `cargo xtask tiny` runs the same tests on nodes of four entries.

mod change;
mod costs;
mod model;
mod panics;
mod support;
mod traits;
