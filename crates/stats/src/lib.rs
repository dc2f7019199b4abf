#![doc = include_str!("../README.md")]

// From the bottom up. Each imports only from the groups before its own.
mod numeric;

mod kernels;

mod summaries;

mod collections;
pub mod moving;

#[cfg(feature = "serde")]
mod stored;

// The collections and monoids, so that a user of the statistics needs no second dependency.
pub use rankfold_seq::{
    By, Chunks, Cursor, CursorMut, Drain, Handle, Heap, IntoIter, Iter, KeyRange, KeyRangeError,
    Max, Measure, Min, Monoid, NodeAlloc, Path, Product, RangeError, Rolling, Segment, Seq,
    SortedIntoIter, SortedIter, SortedMap, SortedSeq, Splice, Sum, TrackedSeq, WideSum, Window,
    WindowIntoIter, WindowIter, cpu, kernel,
};
#[cfg(feature = "bumpalo")]
pub use rankfold_seq::{Pool, bumpalo};

pub use crate::collections::{
    Curve, CurveError, PairSeries, QuantileWindow, Quantiles, Series, StatsWindow, TimeWindow,
    Timeline, TimelineExt, WeightedSeries,
};
pub use crate::summaries::{PairStats, Stats, Variance, WeightedStats};
