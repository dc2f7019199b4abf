//! What a kernel keeps in vectors while it runs.

use rankfold_augment::fearless_simd::{f64x2, f64x4, mask64x4, prelude::*, u64x4};

use crate::kernels::windows::lanes::Lanes as _;
use crate::numeric::moments::Moments;
use crate::numeric::{Arithmetic, Total, two_sum};

/// The width of every kernel. It is the same on every CPU, and so are the results. Twice as many
/// lanes would not fit AVX2's registers.
pub(super) const LANES: usize = 4;

pub(crate) type Lanes<S> = f64x4<S>;

/// Two `fields` of each of four entries, as one vector per field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn columns<S: Simd, X>(
    simd: S,
    entries: [&X; LANES],
    fields: impl Fn(&X) -> [f64; 2],
) -> [Lanes<S>; 2] {
    transpose(
        entries,
        #[inline(always)]
        |entry| f64x2::load_array(simd, fields(entry)),
    )
}

/// The sums `first` and `first + 1` of the `moments` of four entries, with their errors put back.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sum_columns<S: Simd, X, const K: usize>(
    simd: S,
    entries: [&X; LANES],
    first: usize,
    moments: impl Fn(&X) -> &Moments<f64, K>,
) -> [Lanes<S>; 2] {
    transpose(
        entries,
        #[inline(always)]
        |entry| {
            let Moments { sums, errors, .. } = moments(entry);
            f64x2::from_slice(simd, &sums[first..][..2])
                + f64x2::from_slice(simd, &errors[first..][..2])
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn transpose<S: Simd, X>([a, b, c, d]: [&X; LANES], row: impl Fn(&X) -> f64x2<S>) -> [Lanes<S>; 2] {
    let (a, b, c, d) = (row(a), row(b), row(c), row(d));
    [
        a.zip_low(b).combine(c.zip_low(d)),
        a.zip_high(b).combine(c.zip_high(d)),
    ]
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn add_to<S: Simd, const K: usize>(sums: &mut [Lanes<S>; K], terms: [Lanes<S>; K]) {
    for k in 0..K {
        sums[k] += terms[k];
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn reduce<S: Simd, const K: usize>(sums: [Lanes<S>; K]) -> [f64; K] {
    let mut reduced = [0.0; K];
    for k in 0..K {
        reduced[k] = sums[k].reduce_sum();
    }
    reduced
}

/// One sum of about 106 bits per lane.
#[derive(Clone, Copy)]
pub(crate) struct TotalLanes<S: Simd> {
    high: Lanes<S>,
    low: Lanes<S>,
}

impl<S: Simd> TotalLanes<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S) -> Self {
        let zeros = Lanes::splat(simd, 0.0);
        Self {
            high: zeros,
            low: zeros,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, terms: Lanes<S>) {
        let (high, error) = two_sum(self.high, terms);
        (self.high, self.low) = (high, self.low + error);
    }

    /// Adds terms that come in two parts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_parts(&mut self, [high, low]: [Lanes<S>; 2]) {
        let (high, error) = two_sum(self.high, high);
        (self.high, self.low) = (high, self.low + (error + low));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(self) -> Total {
        let (high, low) = halve(self.high.split(), self.low.split());
        let (high, low) = halve((high[0], high[1]), (low[0], low[1]));
        Total::new(high, low)
    }
}

/// Adds the two halves of a vector of two-part sums.
#[cfg_attr(not(debug_assertions), inline(always))]
fn halve<N: Arithmetic>(high: (N, N), low: (N, N)) -> (N, N) {
    let (sum, error) = two_sum(high.0, high.1);
    (sum, (low.0 + low.1) + error)
}

/// The least and the greatest value of each lane.
///
/// A comparison cannot tell -0 from +0, so the signs are set apart from it: the least value is
/// negative if any is, and the greatest is positive if any is.
pub(crate) struct Extremes<S: Simd> {
    min: Lanes<S>,
    max: Lanes<S>,
}

impl<S: Simd> Extremes<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S) -> Self {
        Self {
            min: Lanes::splat(simd, f64::INFINITY),
            max: Lanes::splat(simd, f64::NEG_INFINITY),
        }
    }

    /// Takes in the lanes that are `present`. The others are NaN.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_values(&mut self, values: Lanes<S>, present: mask64x4<S>) {
        let signs = values.constant(-0.0).only(present);
        self.add(values, values, signs.bitcast());
    }

    /// Takes in the extremes of summaries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_ranges(&mut self, min: Lanes<S>, max: Lanes<S>) {
        self.add(min, max, u64x4::splat(min.token(), 1 << 63));
    }

    /// `signs` has the sign bit of each lane that is not NaN.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, min: Lanes<S>, max: Lanes<S>, signs: u64x4<S>) {
        // A vector's own `min` and `max` treat NaN and ties differently on different CPUs.
        for lane in 0..LANES {
            let (least, greatest) = (self.min[lane], self.max[lane]);
            self.min[lane] = if min[lane] < least { min[lane] } else { least };
            self.max[lane] = if max[lane] > greatest {
                max[lane]
            } else {
                greatest
            };
        }
        let bits = Lanes::<S>::bitcast::<u64x4<S>>;
        self.min = (bits(self.min) | (bits(min) & signs)).bitcast();
        self.max = (bits(self.max) & (bits(max) | !signs)).bitcast();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(self) -> [f64; 2] {
        let any = |signs: u64x4<S>| f64::from_bits((signs[0] | signs[1]) | (signs[2] | signs[3]));
        [
            self.min.reduce_min().copysign(any(self.min.to_bits())),
            self.max.reduce_max().copysign(-any(!self.max.to_bits())),
        ]
    }
}
