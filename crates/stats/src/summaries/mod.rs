//! The statistics that merge, each of which is its own monoid.

mod display;
mod operators;
pub(crate) mod pair;
mod stats;
mod variance;
pub(crate) mod weighted;

pub use pair::PairStats;
pub use stats::Stats;
pub use variance::Variance;
pub use weighted::WeightedStats;
