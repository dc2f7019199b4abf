//! The monoids that come with the crate.

mod by;
mod extreme;
mod product;
mod sum;
mod sum_kernels;
mod summand;
mod tuple;
mod wide_sum;

pub use self::by::{By, Measure};
pub use self::extreme::{Max, Min};
pub use self::product::Product;
pub use self::sum::Sum;
pub use self::wide_sum::WideSum;
