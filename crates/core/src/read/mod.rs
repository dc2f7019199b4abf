//! Everything that finds its way through a tree.

pub(crate) mod cover;
mod filter;
pub(crate) mod finger;
pub(crate) mod fold;
pub(crate) mod into_iter;
pub(crate) mod iter;
pub(crate) mod path;
pub(crate) mod prefetch;
pub(crate) mod scan;
mod walk;
