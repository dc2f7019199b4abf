#![doc = include_str!("../README.md")]

mod curve;
mod display;
mod key;
mod moments;
pub mod moving;
mod number;
mod numeric;
mod operators;
mod pair;
mod passes;
mod quantiles;
mod spread;
mod stats;
#[cfg(feature = "serde")]
mod stored;
mod timeline;
mod trapezoids;
mod variance;
mod weighted;

// The collections and monoids, so that a user of the statistics needs no second dependency.
pub use rankfold_seq::*;

pub use crate::curve::{Curve, CurveError};
pub use crate::pair::PairStats;
pub use crate::quantiles::Quantiles;
pub use crate::stats::Stats;
pub use crate::timeline::{TimeWindow, TimelineExt};
pub use crate::variance::Variance;
pub use crate::weighted::WeightedStats;

/// Values by rank, with the [`Stats`] of any range in O(log n) time.
///
/// ```
/// let mut series: rankfold_stats::Series = [1.0, 2.0, 9.0].into_iter().collect();
/// series.insert(1, 3.0);
/// assert_eq!(series.summary(..3).mean(), Some(2.0));
/// ```
pub type Series = Seq<f64, Stats>;

/// Readings by time, with the [`Stats`] between any two times in O(log n) time.
///
/// Readings may arrive in any order, and any number of them may share a time. [`TimelineExt`]
/// adds moving windows and buckets.
///
/// ```
/// let mut readings = rankfold_stats::Timeline::new();
/// readings.insert(30, 5.0);
/// readings.insert(10, 1.0); // late
/// readings.insert(30, 9.0);
/// assert_eq!(readings.summary(20..=30).mean(), Some(7.0));
/// assert_eq!(readings.remove_range(..20), 1); // drops the old
/// ```
pub type Timeline<K> = SortedSeq<K, f64, Stats>;

/// The latest readings of a stream, some of which come late, with the [`Stats`] of them all in
/// O(1) time.
///
/// ```
/// let mut recent = rankfold_stats::StatsWindow::new();
/// recent.insert(10, 9e18);
/// recent.insert(40, 5.0);
/// recent.insert(30, 1.0); // late
/// recent.evict_before(&20);
/// assert_eq!(recent.summary().sample_variance(), Some(8.0));
/// ```
pub type StatsWindow<K> = Window<K, f64, Stats>;

/// `(x, y)` pairs by rank, with the [`PairStats`] of any range in O(log n) time.
///
/// ```
/// let pairs: rankfold_stats::PairSeries = [(1.0, 2.0), (2.0, 4.0)].into_iter().collect();
/// assert_eq!(pairs.summary(..).correlation(), Some(1.0));
/// ```
pub type PairSeries = Seq<(f64, f64), PairStats>;

/// `(value, weight)` pairs by rank, with the [`WeightedStats`] of any range in O(log n) time.
///
/// ```
/// let trades: rankfold_stats::WeightedSeries = [(2.0, 3.0), (6.0, 1.0)].into_iter().collect();
/// assert_eq!(trades.summary(..).mean(), Some(3.0));
/// ```
pub type WeightedSeries = Seq<(f64, f64), WeightedStats>;
