//! [`QuantileWindow`]: exact quantiles of the latest readings of a stream.

use std::borrow::Borrow;
use std::fmt;

use rankfold_seq::Window;

use super::quantiles::Quantiles;

/// The latest readings of a stream, some of which come late, with any quantile of them in O(log n)
/// time.
///
/// The quantiles are those of [`Quantiles`]: exact, with NaN as a missing value. Readings with equal
/// keys stay in the order of their arrival.
///
/// ```
/// let mut latencies = rankfold_stats::QuantileWindow::new();
/// for (second, millis) in [(0, 900.0), (200, 10.0), (400, 30.0), (390, 20.0)] {
///     latencies.insert(second, millis);
/// }
/// latencies.evict_before(&(400 - 300));
/// assert_eq!(latencies.quantile(0.75), Some(25.0));
/// ```
#[derive(Clone)]
pub struct QuantileWindow<K: Ord + Clone> {
    pub(crate) readings: Window<K, f64, ()>,
    /// The values of `readings`.
    values: Quantiles,
}

impl<K: Ord + Clone> QuantileWindow<K> {
    /// An empty window, which allocates nothing.
    pub const fn new() -> Self {
        Self {
            readings: Window::new(),
            values: Quantiles::new(),
        }
    }

    pub(crate) fn of(readings: Window<K, f64, ()>) -> Self {
        // Inserts need no list of all the values to sort, and so keep the peak of memory low.
        let mut values = Quantiles::new();
        values.extend(readings.values().copied());
        Self { readings, values }
    }

    /// The number of readings, with the missing ones. Takes O(1) time.
    pub fn len(&self) -> usize {
        self.readings.len()
    }

    /// Whether there are no readings. Takes O(1) time.
    pub fn is_empty(&self) -> bool {
        self.readings.is_empty()
    }

    /// Adds a reading, however late, in amortised O(log n) time.
    pub fn insert(&mut self, key: K, value: f64) {
        /// A key's panic may come before the reading has gone in, or after.
        struct Entering<'a, K: Ord + Clone>(&'a mut QuantileWindow<K>, f64);

        impl<K: Ord + Clone> Drop for Entering<'_, K> {
            fn drop(&mut self) {
                let QuantileWindow { readings, values } = self.0;
                if readings.len() > values.count() + values.missing() {
                    values.insert(self.1);
                }
            }
        }

        Entering(self, value).0.readings.insert(key, value);
    }

    /// Removes the reading with the least key, if there is one. Takes amortised O(log n) time.
    ///
    /// ```
    /// let mut recent = rankfold_stats::QuantileWindow::from_iter([(9, 4.0), (1, 2.0)]);
    /// assert_eq!((recent.pop_first(), recent.median()), (Some((1, 2.0)), Some(4.0)));
    /// ```
    pub fn pop_first(&mut self) -> Option<(K, f64)> {
        let (key, value) = self.readings.pop_first()?;
        self.values.remove(value);
        Some((key, value))
    }

    /// Drops the readings whose keys are less than `key`, and returns their number. Takes amortised
    /// O(log n) time for each.
    ///
    /// The window does not remember `key`: a reading that comes later still can go before it.
    pub fn evict_before<Q: Ord + ?Sized>(&mut self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        let len = self.len();
        while (self.readings.first_key_value()).is_some_and(|(first, _)| first.borrow() < key) {
            self.pop_first();
        }
        len - self.len()
    }

    /// Drops all the readings and frees their memory. Takes O(n) time.
    pub fn clear(&mut self) {
        drop(std::mem::take(self));
    }

    /// As [`Quantiles::quantile`].
    ///
    /// # Panics
    ///
    /// If `q` is not within 0 and 1.
    #[track_caller]
    pub fn quantile(&self, q: f64) -> Option<f64> {
        self.values.quantile(q)
    }

    /// As [`Quantiles::median`].
    pub fn median(&self) -> Option<f64> {
        self.values.median()
    }

    /// As [`Quantiles::rank`].
    pub fn rank(&self, x: f64) -> Option<f64> {
        self.values.rank(x)
    }

    /// The values in the window, to count them or to go through them from least to greatest.
    ///
    /// ```
    /// let recent = rankfold_stats::QuantileWindow::from_iter([(1, 4.0), (2, f64::NAN)]);
    /// assert_eq!((recent.len(), recent.quantiles().missing()), (2, 1));
    /// ```
    pub fn quantiles(&self) -> &Quantiles {
        &self.values
    }

    /// The readings in the order of their keys. Amortised O(1) per reading.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&K, f64)> + ExactSizeIterator {
        self.readings.iter().map(|(key, value)| (key, *value))
    }
}

impl<K: Ord + Clone> Default for QuantileWindow<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Clone> FromIterator<(K, f64)> for QuantileWindow<K> {
    fn from_iter<I: IntoIterator<Item = (K, f64)>>(readings: I) -> Self {
        Self::of(readings.into_iter().collect())
    }
}

impl<K: Ord + Clone> Extend<(K, f64)> for QuantileWindow<K> {
    fn extend<I: IntoIterator<Item = (K, f64)>>(&mut self, readings: I) {
        for (key, value) in readings {
            self.insert(key, value);
        }
    }
}

impl<K: Ord + Clone + fmt::Debug> fmt::Debug for QuantileWindow<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.readings.fmt(f)
    }
}
