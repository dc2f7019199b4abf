//! [`Curve`]: integrals over points that come and go.

use std::error::Error;
use std::fmt;

use rankfold_seq::SortedMap;

use super::key::Key;
use super::trapezoids::{Point, Trapezoids, partial_area};

/// Points joined by straight lines, with the integral between any two limits in O(log n) time.
///
/// This is the numerical integration of Stadnik's paper. A `y` of NaN is a missing value: the line
/// runs from the point before it to the point after it.
///
/// ```
/// use rankfold_stats::Curve;
///
/// // (hour, kilowatts)
/// let mut power: Curve = [(0.0, 2.0), (4.0, 2.0)].into_iter().collect();
/// assert_eq!(power.integral(0.0, 4.0), Some(8.0));
/// power.insert(2.0, 6.0)?; // a late reading
/// assert_eq!(power.integral(1.0, 4.0), Some(13.0));
/// # Ok::<(), rankfold_stats::CurveError>(())
/// ```
#[derive(Clone, Default)]
pub struct Curve {
    points: SortedMap<Key, Point, Trapezoids>,
}

/// Why a [`Curve`] refused a point.
///
/// ```
/// let error = rankfold_stats::Curve::new().insert(f64::INFINITY, 1.0).unwrap_err();
/// assert_eq!(error.to_string(), "a point's x must be finite, but is inf");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum CurveError {
    /// The point's x, given here, is infinite or NaN.
    NonFiniteX(f64),
}

impl fmt::Display for CurveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::NonFiniteX(x) = self;
        write!(f, "a point's x must be finite, but is {x}")
    }
}

impl Error for CurveError {}

fn entry(x: f64, y: f64) -> Result<(Key, Point), CurveError> {
    let key = Key::new(x).filter(|_| x.is_finite());
    Ok((key.ok_or(CurveError::NonFiniteX(x))?, Point { x, y }))
}

impl Curve {
    pub(crate) fn try_collect(
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Result<Self, CurveError> {
        let entries = points.into_iter().map(|(x, y)| entry(x, y));
        let points = entries.collect::<Result<_, _>>()?;
        Ok(Self { points })
    }

    /// A curve without points, which allocates nothing.
    ///
    /// ```
    /// assert_eq!(rankfold_stats::Curve::new().integral(0.0, 1.0), None);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// How many points there are, those with a missing `y` included. Takes O(1) time.
    ///
    /// ```
    /// assert_eq!(rankfold_stats::Curve::from_iter([(0.0, 1.0), (2.0, 1.0)]).len(), 2);
    /// ```
    pub fn len(&self) -> usize {
        self.points.len()
    }

    /// Whether there are no points. Takes O(1) time.
    ///
    /// ```
    /// assert!(rankfold_stats::Curve::new().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Adds a point, and returns the `y` that it replaces at the same `x`. Takes O(log n) time.
    ///
    /// # Errors
    ///
    /// If `x` is not finite. The curve is then unchanged.
    ///
    /// ```
    /// let mut curve = rankfold_stats::Curve::new();
    /// assert_eq!(curve.insert(1.0, 5.0), Ok(None));
    /// assert_eq!(curve.insert(1.0, 6.0), Ok(Some(5.0)));
    /// ```
    pub fn insert(&mut self, x: f64, y: f64) -> Result<Option<f64>, CurveError> {
        let (key, point) = entry(x, y)?;
        Ok(self.points.insert(key, point).map(|old| old.y))
    }

    /// Removes the point at `x`, and returns its `y`. Takes O(log n) time.
    ///
    /// ```
    /// let mut curve = rankfold_stats::Curve::from_iter([(1.0, 5.0)]);
    /// assert_eq!(curve.remove(1.0), Some(5.0));
    /// assert_eq!(curve.remove(1.0), None);
    /// ```
    pub fn remove(&mut self, x: f64) -> Option<f64> {
        Some(self.points.remove(&Key::new(x)?)?.y)
    }

    /// The area below the curve from `a` to `b`, negated where `a` is the greater. `None` where a
    /// limit lies outside the points or is NaN. Takes O(log n) time.
    ///
    /// ```
    /// let ramp = rankfold_stats::Curve::from_iter([(0.0, 0.0), (4.0, 4.0)]);
    /// assert_eq!(ramp.integral(1.0, 3.0), Some(4.0));
    /// assert_eq!(ramp.integral(3.0, 1.0), Some(-4.0));
    /// assert_eq!(ramp.integral(1.0, 5.0), None);
    /// ```
    pub fn integral(&self, a: f64, b: f64) -> Option<f64> {
        if a > b {
            return self.integral(b, a).map(|area| 0.0 - area);
        }
        // The points strictly between the limits, and one on or beyond each.
        let start = self.points.upper_bound(&Key::new(a)?);
        let end = self.points.lower_bound(&Key::new(b)?);
        let (before, after) = (self.last_before(start)?, self.first_from(end)?);
        let area = match self.points.summary_by_rank(start..end.max(start)) {
            None => partial_area(before, after, a, b),
            Some(inner) => {
                partial_area(before, inner.first, a, inner.first.x)
                    + inner.area
                    + partial_area(inner.last, after, inner.last.x, b)
            }
        };
        Some(f64::from(area) + 0.0)
    }

    /// Every `(x, y)` in the order of x, those with a missing `y` included. O(1) per point.
    ///
    /// ```
    /// let curve = rankfold_stats::Curve::from_iter([(2.0, 5.0), (1.0, 6.0)]);
    /// assert!(curve.points().eq([(1.0, 6.0), (2.0, 5.0)]));
    /// ```
    pub fn points(&self) -> impl DoubleEndedIterator<Item = (f64, f64)> + ExactSizeIterator {
        self.points.iter().map(|(_, point)| (point.x, point.y))
    }

    fn last_before(&self, rank: usize) -> Option<Point> {
        let neighbour =
            Some(*self.points.get_index(rank.checked_sub(1)?)?.1).filter(Point::is_present);
        neighbour.or_else(|| Some(self.points.summary_by_rank(..rank)?.last))
    }

    fn first_from(&self, rank: usize) -> Option<Point> {
        let neighbour = Some(*self.points.get_index(rank)?.1).filter(Point::is_present);
        neighbour.or_else(|| Some(self.points.summary_by_rank(rank..)?.first))
    }
}

/// Of points with the same x, the last one stays.
///
/// # Panics
///
/// If an x is not finite.
impl FromIterator<(f64, f64)> for Curve {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = (f64, f64)>>(points: I) -> Self {
        match Self::try_collect(points) {
            Ok(curve) => curve,
            Err(error) => panic!("{error}"),
        }
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.points()).finish()
    }
}
