//! Collections that keep a statistic up to date while they change.

mod curve;
mod key;
mod quantile_window;
mod quantiles;
mod timeline;
mod trapezoids;

use rankfold_seq::{Seq, Window};

pub use curve::{Curve, CurveError};
pub use quantile_window::QuantileWindow;
pub use quantiles::Quantiles;
pub use timeline::{TimeWindow, Timeline, TimelineExt};

use crate::summaries::{PairStats, Stats, WeightedStats};

/// Values by rank, with the [`Stats`] of any range in O(log n) time.
///
/// ```
/// let mut series: rankfold_stats::Series = [1.0, 2.0, 9.0].into_iter().collect();
/// series.insert(1, 3.0);
/// assert_eq!(series.summary(..3).mean(), Some(2.0));
/// ```
pub type Series = Seq<f64, Stats>;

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
