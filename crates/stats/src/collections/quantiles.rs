//! [`Quantiles`]: exact quantiles of a changing set.

use std::fmt;

use rankfold_seq::SortedSeq;

use super::key::Key;
use crate::numeric::Position;

/// Values kept in order, so that any quantile of them takes O(log n) time.
///
/// A value may be held many times. NaN is a missing value: it is counted and otherwise skipped.
///
/// ```
/// use rankfold_stats::Quantiles;
///
/// // A rolling median over three values.
/// let feed = [5.0, 1.0, 900.0, 3.0, 4.0];
/// let mut window: Quantiles = feed[..2].iter().copied().collect();
/// let mut medians = Vec::new();
/// for (&old, &new) in feed.iter().zip(&feed[2..]) {
///     window.insert(new);
///     medians.extend(window.median());
///     window.remove(old);
/// }
/// assert_eq!(medians, [5.0, 3.0, 4.0]);
/// ```
#[derive(Clone, Default)]
pub struct Quantiles {
    sorted: SortedSeq<Key, ()>,
    missing: usize,
}

impl Quantiles {
    /// An empty set, which allocates nothing.
    ///
    /// ```
    /// assert_eq!(rankfold_stats::Quantiles::new().median(), None);
    /// ```
    pub const fn new() -> Self {
        Self {
            sorted: SortedSeq::new(),
            missing: 0,
        }
    }

    /// How many values there are, not counting the missing ones. Takes O(1) time.
    ///
    /// ```
    /// # use rankfold_stats::Quantiles;
    /// assert_eq!(Quantiles::from_iter([2.0, f64::NAN, 2.0]).count(), 2);
    /// ```
    pub fn count(&self) -> usize {
        self.sorted.len()
    }

    /// How many NaNs were inserted and not removed. Takes O(1) time.
    ///
    /// ```
    /// # use rankfold_stats::Quantiles;
    /// assert_eq!(Quantiles::from_iter([2.0, f64::NAN, 2.0]).missing(), 1);
    /// ```
    pub fn missing(&self) -> usize {
        self.missing
    }

    /// Adds `x`, in O(log n) time.
    ///
    /// ```
    /// let mut values = rankfold_stats::Quantiles::new();
    /// values.insert(3.0);
    /// assert_eq!(values.median(), Some(3.0));
    /// ```
    pub fn insert(&mut self, x: f64) {
        match Key::new(x) {
            Some(key) => _ = self.sorted.insert(key, ()),
            None => self.missing += 1,
        }
    }

    /// Removes one value equal to `x`, or one NaN, and tells whether there was one. Takes
    /// O(log n) time.
    ///
    /// ```
    /// let mut values = rankfold_stats::Quantiles::from_iter([3.0, 3.0]);
    /// assert!(values.remove(3.0));
    /// assert!(!values.remove(4.0));
    /// assert_eq!(values.count(), 1);
    /// ```
    pub fn remove(&mut self, x: f64) -> bool {
        let Some(key) = Key::new(x) else {
            let found = self.missing > 0;
            self.missing -= usize::from(found);
            return found;
        };
        self.sorted.remove_by_key(&key).is_some()
    }

    /// The value at rank `q` × (n − 1), interpolated linearly between its neighbours. `None`
    /// without values. Takes O(log n) time.
    ///
    /// # Panics
    ///
    /// If `q` is not within 0 and 1.
    ///
    /// ```
    /// let values = rankfold_stats::Quantiles::from_iter([30.0, 10.0, 20.0]);
    /// assert_eq!(values.quantile(0.25), Some(15.0));
    /// assert_eq!(values.quantile(1.0), Some(30.0));
    /// ```
    #[track_caller]
    pub fn quantile(&self, q: f64) -> Option<f64> {
        assert!((0.0..=1.0).contains(&q), "quantile {q} is outside 0..=1");
        let position = (self.count() > 0).then(|| Position::new(q, self.count()))?;
        let value = |rank| self.value(rank).expect("a quantile lies among the values");
        Some(position.value(value(position.rank()), || value(position.rank() + 1)))
    }

    /// The quantile at 0.5. `None` without values. Takes O(log n) time.
    ///
    /// ```
    /// # use rankfold_stats::Quantiles;
    /// assert_eq!(Quantiles::from_iter([1.0, 9.0, 2.0, 4.0]).median(), Some(3.0));
    /// ```
    pub fn median(&self) -> Option<f64> {
        self.quantile(0.5)
    }

    /// The inverse of [`quantile`](Self::quantile): the least `q` whose quantile is `x`, to rounding.
    /// It is 0 up to the least value and 1 above the greatest. `None` without values, or for NaN.
    /// Takes O(log n) time.
    ///
    /// ```
    /// let values = rankfold_stats::Quantiles::from_iter([30.0, 10.0, 20.0]);
    /// assert_eq!(values.rank(15.0), Some(0.25));
    /// assert_eq!((values.rank(5.0), values.rank(99.0)), (Some(0.0), Some(1.0)));
    /// ```
    pub fn rank(&self, x: f64) -> Option<f64> {
        let last = self.count().checked_sub(1)?;
        let place = match self.sorted.lower_bound(&Key::new(x)?) {
            0 => return Some(0.0),
            less if less > last => return Some(1.0),
            less => (less - 1) as f64 + share(self.value(less - 1)?, x, self.value(less)?),
        };
        Some(place / last as f64)
    }

    /// The values from least to greatest, without the missing ones. O(1) per value.
    ///
    /// ```
    /// # use rankfold_stats::Quantiles;
    /// assert!(Quantiles::from_iter([9.0, f64::NAN, 2.0]).values().eq([2.0, 9.0]));
    /// ```
    pub fn values(&self) -> impl DoubleEndedIterator<Item = f64> + ExactSizeIterator {
        self.sorted.iter().map(|(key, ())| key.get())
    }

    fn value(&self, rank: usize) -> Option<f64> {
        self.sorted.get_index(rank).map(|(key, ())| key.get())
    }
}

/// How far `x` lies along the way from `below`, which is less, to `above`, which is not.
fn share(below: f64, x: f64, above: f64) -> f64 {
    match above - below {
        _ if x == above => 1.0,
        // Beside an infinity, `x` is nearest to the other end.
        _ if below.is_infinite() && above.is_infinite() => 0.5,
        _ if below.is_infinite() => 1.0,
        gap if gap.is_finite() => (x - below) / gap,
        _ => (x / 2.0 - below / 2.0) / (above / 2.0 - below / 2.0),
    }
}

impl FromIterator<f64> for Quantiles {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut missing = 0;
        let keys = values.into_iter().map(Key::new);
        let counted = keys.inspect(|key| missing += usize::from(key.is_none()));
        let sorted = counted.flatten().map(|key| (key, ())).collect();
        Self { sorted, missing }
    }
}

impl Extend<f64> for Quantiles {
    fn extend<I: IntoIterator<Item = f64>>(&mut self, values: I) {
        values.into_iter().for_each(|x| self.insert(x));
    }
}

impl fmt::Debug for Quantiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Quantiles")
            .field("count", &self.count())
            .field("missing", &self.missing)
            .field("median", &self.median())
            .finish()
    }
}
