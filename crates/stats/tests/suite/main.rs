//! Every statistic against exact arithmetic. It is one program, so that it is compiled once.

#[path = "../common/mod.rs"]
mod common;

mod cases;
mod curve;
mod integers;
mod long_chains;
mod operators;
mod pairs;
mod quantiles;
mod search;
mod series;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "serde")]
mod stored_types;
mod timeline;
mod weighted;
