//! Vector kernels that summarise many values and summaries at once.
//!
//! A kernel guesses a pivot from a few samples, and sums the powers of the deviations from it in one
//! pass. The sums tell whether the guess lay near the mean, and if not, where the mean is for another
//! pass. It serves ordinary magnitudes only, and leaves the rest to one merge after another.

mod lanes;
mod monoid;
mod pieces;
pub(crate) mod values;

pub(crate) use lanes::{Extremes, Lanes, TotalLanes, add_to, columns, reduce, sum_columns};
pub(crate) use monoid::{
    Kernel, collect, fold_above, fold_cover, impl_pair_monoid, kernel_methods,
};
pub(crate) use pieces::{Block, Group, Pieces};

/// The most passes of a kernel. The second's pivot is the mean to within a few roundings. Where
/// values are a few ulps apart even that is too far off, and the third's is the nearest float.
pub(crate) const MOST_PASSES: usize = 3;
