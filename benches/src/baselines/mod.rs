//! The alternatives to a B+ tree that Stadnik's paper discusses, and the usual rolling variance.
//!
//! Like rankfold, the two linked structures recompute a sum from what lies under it. They keep
//! their nodes in one `Vec` with 32-bit links, which is denser than a `Box` for each node.

mod pairwise;
mod red_black;
mod sequential;
mod skip_list;
pub mod welford;

pub use pairwise::{Pairwise, pairwise_sum};
pub use red_black::RedBlackTree;
pub use skip_list::{SkipList, TopDownSkipList};
