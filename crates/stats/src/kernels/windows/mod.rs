//! Kernels that sum each of many overlapping windows, without ever subtracting.

pub(crate) mod lanes;
pub(crate) mod slider;
pub(crate) mod stripes;
pub(crate) mod sums;
pub(crate) mod transpose;
pub(crate) mod whole;
