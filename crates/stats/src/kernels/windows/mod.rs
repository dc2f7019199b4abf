//! Kernels that sum each of many overlapping windows, without ever subtracting.

mod batch;
pub(crate) mod course;
pub(crate) mod gather;
pub(crate) mod lanes;
pub(crate) mod scatter;
pub(crate) mod slider;
pub(crate) mod stripes;
pub(crate) mod sums;
pub(crate) mod tiling;
pub(crate) mod whole;
