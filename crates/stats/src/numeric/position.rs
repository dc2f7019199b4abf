//! Where a quantile lies among sorted values.

use super::{Real, Wide, interpolate, is_ordinary, two_product, two_sum};

/// The place of one quantile among `count` values, which serves every window of that count.
pub(crate) struct Position {
    count: usize,
    rank: usize,
    beyond: Beyond,
}

/// How far the quantile lies from the value of its rank towards the next.
enum Beyond {
    Nothing,
    Half,
    Part {
        /// The unrounded weights of the two values.
        weights: [(f64, f64); 2],
        /// The one that is meant, where the other has weight only because `q` is binary. Someone
        /// who asks for 0.1 of eleven values means the second, and not an infinity beyond it.
        meant: Option<usize>,
        is_ordinary: bool,
    },
}

impl Position {
    #[inline(always)]
    pub(crate) fn new(q: f64, count: usize) -> Self {
        let (rank, beyond) = match count - 1 {
            last if q != 0.5 => Self::locate(q, last as f64),
            last if last % 2 == 0 => (last / 2, Beyond::Nothing),
            last => (last / 2, Beyond::Half),
        };
        Self {
            count,
            rank,
            beyond,
        }
    }

    fn locate(q: f64, last: f64) -> (usize, Beyond) {
        // The place is kept unrounded: one rounding of it would move the result by up to n ulps of
        // the gap. Even for a subnormal `q` the product is exact, since `last` is an integer.
        let (place, error) = two_product(q, last);
        let mut rank = place as usize;
        let mut meant = None;
        if rank as f64 == place {
            if error == 0.0 {
                return (rank, Beyond::Nothing);
            }
            let falls_short = usize::from(error < 0.0);
            (rank, meant) = (rank - falls_short, Some(falls_short));
        }
        let (rest, rest_error) = two_sum((rank + 1) as f64, -place);
        let weights = [
            two_sum(rest, rest_error - error),
            two_sum(place - rank as f64, error),
        ];
        let is_ordinary = is_ordinary(q);
        (
            rank,
            Beyond::Part {
                weights,
                meant,
                is_ordinary,
            },
        )
    }

    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// How many values come before the lower of those that the quantile needs.
    #[inline(always)]
    pub(crate) fn rank(&self) -> usize {
        self.rank
    }

    /// The quantile, from the value of that rank and perhaps the next.
    #[inline(always)]
    pub(crate) fn value(&self, lower: f64, upper: impl FnOnce() -> f64) -> f64 {
        let value = match self.beyond {
            Beyond::Nothing => lower,
            Beyond::Half => lower.midpoint(upper()),
            Beyond::Part {
                weights,
                meant,
                is_ordinary: is_plain,
            } => {
                let ends = [lower, upper()];
                match meant {
                    _ if is_plain && ends.into_iter().all(is_ordinary) => {
                        blend::<f64>(ends, weights)
                    }
                    Some(end) if ends[1 - end].is_infinite() => ends[end],
                    _ => blend::<Wide>(ends, weights),
                }
            }
        };
        // CPUs differ on the sign of ∞ − ∞.
        if value.is_nan() { f64::NAN } else { value }
    }
}

fn blend<N: Real>(ends: [f64; 2], weights: [(f64, f64); 2]) -> f64 {
    let end = |k: usize| (ends[k].into(), (weights[k].0.into(), weights[k].1.into()));
    interpolate::<N>([end(0), end(1)]).into()
}
