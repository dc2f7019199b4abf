//! The monoid under [`Curve`](crate::Curve): the area below a chain of points.

use std::ops::Range;

use rankfold_augment::Monoid;
use rankfold_augment::fearless_simd::Simd;

use crate::numeric::{Real, Wide, interpolate, is_ordinary, two_sum};

/// A point whose `x` is finite. A `y` of NaN is missing.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) fn is_present(&self) -> bool {
        !self.y.is_nan()
    }

    fn is_ordinary(&self) -> bool {
        is_ordinary(self.x) && is_ordinary(self.y)
    }
}

/// Consecutive points: the first, the last, and the area between them.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    pub(crate) first: Point,
    pub(crate) last: Point,
    /// Areas beyond the range of `f64` may cancel, or add up, to one within it.
    pub(crate) area: Wide,
}

/// Joins points into a [`Chain`], bridging the missing ones.
pub(crate) struct Trapezoids;

impl Monoid<Point> for Trapezoids {
    type Summary = Option<Chain>;

    fn identity() -> Option<Chain> {
        None
    }

    fn lift(point: &Point) -> Option<Chain> {
        point.is_present().then_some(Chain {
            first: *point,
            last: *point,
            area: Wide::from(0.0),
        })
    }

    fn combine(left: &Option<Chain>, right: &Option<Chain>) -> Option<Chain> {
        let (Some(left), Some(right)) = (left, right) else {
            return left.or(*right);
        };
        let bridge = if left.last.is_ordinary() && right.first.is_ordinary() {
            Wide::from(whole_area::<f64>(left.last, right.first))
        } else {
            whole_area(left.last, right.first)
        };
        Some(Chain {
            first: left.first,
            last: right.last,
            area: left.area + (bridge + right.area),
        })
    }

    #[inline(always)]
    fn fold_items<S: Simd>(_: S, points: &[Point], range: Range<usize>) -> Option<Chain> {
        let points = &points[range];
        if !points.iter().all(Point::is_ordinary) {
            let joined = |chain, point| Self::combine(&chain, &Self::lift(point));
            return points.iter().fold(None, joined);
        }
        let areas = points
            .windows(2)
            .map(|pair| whole_area::<f64>(pair[0], pair[1]));
        Some(Chain {
            first: *points.first()?,
            last: *points.last()?,
            area: Wide::from(areas.sum::<f64>()),
        })
    }
}

fn whole_area<N: Real>(left: Point, right: Point) -> N {
    (N::from(right.x) - N::from(left.x)) * (N::from(left.y) + N::from(right.y)) * 0.5
}

/// The area below the line from `left` to `right` between `from` and `to`, which lie within it.
pub(crate) fn partial_area(left: Point, right: Point, from: f64, to: f64) -> Wide {
    if from == to {
        Wide::from(0.0)
    } else if left.is_ordinary() && right.is_ordinary() && is_ordinary(from) && is_ordinary(to) {
        Wide::from(partial_area_as::<f64>(left, right, from, to))
    } else {
        partial_area_as(left, right, from, to)
    }
}

fn partial_area_as<N: Real>(left: Point, right: Point, from: f64, to: f64) -> N {
    let distance = |low: f64, high: f64| two_sum(N::from(high), N::from(-low));
    let height = |x: f64| {
        interpolate([
            (N::from(left.y), distance(x, right.x)),
            (N::from(right.y), distance(left.x, x)),
        ])
    };
    (N::from(to) - N::from(from)) * (height(from) + height(to)) * 0.5
}
