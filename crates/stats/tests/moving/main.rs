//! The moving statistics, against exact arithmetic and sorted copies.

#[path = "../common/mod.rs"]
mod common;

mod arguments;
mod arrays;
mod bits;
mod cases;
mod exact;
mod order;
mod placed;
mod rolling;
mod support;
