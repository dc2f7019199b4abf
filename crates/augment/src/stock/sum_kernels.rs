//! The vector kernels of [`Sum`](crate::Sum).

use core::array;
use core::ops::{Add, Range};

use crate::fearless_simd::{prelude::*, u32x16};
use crate::kernel::{BRANCH, LEAF, Lane, for_each_vector};
use crate::primitive::Is;
use crate::{Cover, Folder, Side, Visitor};

/// One partial sum of `numbers[run]` per lane.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn lanes<const STRIDE: usize, P: Lane, S: Simd>(
    simd: S,
    numbers: &[P],
    run: Range<usize>,
) -> P::Vector<S> {
    let zero = P::Vector::splat(simd, P::default());
    // In a leaf, two chains of additions for every other vector halve the wait. It does not matter
    // which is which, so neither does how many vectors before the run are skipped.
    let (mut this, mut other) = (zero, zero);
    for_each_vector::<STRIDE, S, _>(
        numbers,
        run,
        zero,
        #[inline(always)]
        |x| match STRIDE {
            BRANCH => this += x,
            _ => (this, other) = (other, this + x),
        },
    );
    if STRIDE == BRANCH { this } else { this + other }
}

/// Integers may be added in any order, so they stay in their lanes from node to node.
#[inline(always)]
pub(super) fn sum_of_integers<T, P: Lane, S: Simd>(
    simd: S,
    is: Is<T, P>,
    cover: Cover<'_, T, T>,
) -> T {
    struct Integers<T, P: Lane, S: Simd>(Is<T, P>, P::Vector<S>);

    impl<T, P: Lane, S: Simd> Visitor<'_, T, T> for Integers<T, P, S> {
        #[inline(always)]
        fn items<Same: Simd>(&mut self, _: Same, _: Side, items: &[T], run: Range<usize>) {
            self.1 += lanes::<LEAF, P, S>(self.1.token(), self.0.numbers(items), run);
        }

        #[inline(always)]
        fn values<Same: Simd>(&mut self, _: Same, _: Side, sums: &[T], run: Range<usize>) {
            self.1 += lanes::<BRANCH, P, S>(self.1.token(), self.0.numbers(sums), run);
        }
    }

    let mut integers = Integers(is, P::Vector::splat(simd, P::default()));
    cover.walk(simd, &mut integers);
    integers.0.item(integers.1.reduce_sum())
}

/// Floats are added from the leaves up, so that every range is bracketed alike.
#[inline(always)]
pub(super) fn sum_of_floats<T, U, P: Float, S: Simd>(
    simd: S,
    is: Is<T, P>,
    cover: Cover<'_, U, T>,
    leaf: impl Fn(&[U], Range<usize>) -> T,
) -> T {
    struct Floats<T, P, F>(Is<T, P>, F);

    impl<T, U, P: Float, F: Fn(&[U], Range<usize>) -> T> Folder<'_, U, T> for Floats<T, P, F> {
        type Part = P;
        type Run = Halvings<P>;

        #[inline(always)]
        fn items<S: Simd>(&self, _: S, items: &[U], run: Range<usize>) -> P {
            self.0.number(&(self.1)(items, run))
        }

        #[inline(always)]
        fn values<S: Simd>(&self, simd: S, sums: &[T], run: Range<usize>) -> Halvings<P> {
            Halvings::new(simd, self.0.numbers(sums), run)
        }

        #[inline(always)]
        fn join<S: Simd>(
            &self,
            simd: S,
            before: Option<P>,
            run: &Halvings<P>,
            after: Option<P>,
        ) -> P {
            run.join(simd, before, after)
        }

        #[inline(always)]
        fn pair(&self, before: P, after: P) -> P {
            before + after
        }
    }

    let floats = Floats(is, leaf);
    floats.0.item(cover.fold(simd, &floats).unwrap_or_default())
}

pub(super) trait Float: Lane + Add<Output = Self> {
    /// One vector's worth.
    type Lanes: Default + AsRef<[Self]> + AsMut<[Self]>;
}

impl Float for f64 {
    type Lanes = [f64; 8];
}

impl Float for f32 {
    type Lanes = [f32; 16];
}

/// A run of a branch's sums on its way to one number: the second half of the places is added to
/// the first, and so on. A sum in the place of a neighbouring child meets one entry of each stage,
/// so four plain additions give what the whole would have come to.
pub(super) struct Halvings<P: Float> {
    lanes: P::Lanes,
    four: [P; 4],
    two: [P; 2],
    run: Range<usize>,
}

impl<P: Float> Halvings<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<S: Simd>(simd: S, sums: &[P], run: Range<usize>) -> Self {
        Self::of_lanes::<S>(lanes::<BRANCH, P, S>(simd, sums, run.clone()), run)
    }

    /// A vector's own `reduce_sum` adds in an order that depends on its type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_lanes<S: Simd>(vector: P::Vector<S>, run: Range<usize>) -> Self {
        let mut lanes = P::Lanes::default();
        vector.store_slice(lanes.as_mut());
        let four: [P; 4] =
            array::from_fn(|lane| eight::<P>(&lanes, lane) + eight::<P>(&lanes, lane + 4));
        let two = array::from_fn(|lane| four[lane] + four[lane + 2]);
        Self {
            lanes,
            four,
            two,
            run,
        }
    }

    #[inline(always)]
    pub(super) fn total(&self) -> P {
        self.two[0] + self.two[1]
    }

    /// The sum of the run, with these in the places just before and just after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<S: Simd>(&self, simd: S, before: Option<P>, after: Option<P>) -> P {
        let (first, last) = (self.run.start.wrapping_sub(1), self.run.end);
        match (before, after) {
            (None, None) => self.total(),
            (Some(before), None) => self.with_one(first, before),
            (None, Some(after)) => self.with_one(last, after),
            // A lane has at most two children, so it does not matter which comes first.
            (Some(before), Some(after)) => {
                let lanes = P::Vector::from_slice(simd, self.lanes.as_ref());
                let lanes = lanes + in_lane(simd, first, before) + in_lane(simd, last, after);
                Self::of_lanes::<S>(lanes, 0..0).total()
            }
        }
    }

    #[inline(always)]
    fn with_one(&self, place: usize, sum: P) -> P {
        const { assert!(BRANCH == 16) };
        let lanes = self.lanes.as_ref();
        let opposite = lanes[(place ^ 8) % lanes.len()];
        let eight = eight::<P>(&self.lanes, (place ^ 4) % 8);
        sum + opposite + eight + self.four[(place ^ 2) % 4] + self.two[(place ^ 1) % 2]
    }
}

/// An entry of the stage that has eight, which is the lanes themselves for `f64`.
#[inline(always)]
fn eight<P: Float>(lanes: &P::Lanes, index: usize) -> P {
    match lanes.as_ref() {
        lanes if lanes.len() == 8 => lanes[index],
        lanes => lanes[index] + lanes[index + 8],
    }
}

/// `number` in the lane of element `index` of an array, and zero in the others.
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_lane<P: Lane, S: Simd>(simd: S, index: usize, number: P) -> P::Vector<S> {
    /// For lanes of one word and of two, a row whose windows of 16 words each select one lane.
    static ONE_LANE: [[u32; 32]; 2] = {
        let mut rows = [[0; 32]; 2];
        (rows[0][16], rows[1][16], rows[1][17]) = (u32::MAX, u32::MAX, u32::MAX);
        rows
    };
    let words = size_of::<P>() / 4;
    let first = 16 - index % P::Vector::<S>::LEN * words;
    let lane = u32x16::from_slice(simd, &ONE_LANE[words - 1][first..][..16]);
    let everywhere: u32x16<S> = P::Vector::splat(simd, number).bitcast();
    (everywhere & lane).bitcast()
}
