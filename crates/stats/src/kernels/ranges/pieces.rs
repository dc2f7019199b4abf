//! What a kernel summarises, and how it reads that four entries at a time.

use std::hint::select_unpredictable;
use std::ops::Range;

use rankfold_augment::Monoid;
use rankfold_augment::fearless_simd::{mask64x4, prelude::*};

use super::lanes::{LANES, Lanes, add_to};

/// A leaf, and some of its items.
pub(super) type Run<'a, T> = (&'a [T], Range<usize>);

/// One vector's worth of summaries.
pub(crate) type Group<'a, M> = [&'a M; LANES];

/// How many items are added up in a row. Longer chains of additions would lose more.
const CHAIN: usize = 16 * LANES;

/// Loose items and stored summaries, whose order does not matter.
pub(crate) struct Pieces<'a, T, M> {
    /// At most two runs.
    pub(crate) loose: &'a [Run<'a, T>],
    /// From the top of the tree down. No run is empty.
    pub(crate) stored: &'a [&'a [M]],
}

/// One vector's worth of items.
pub(crate) struct Block<'a, S: Simd, T> {
    pub(crate) items: [&'a T; LANES],
    /// The lanes that belong to the run, unless all do.
    wanted: Option<mask64x4<S>>,
}

impl<S: Simd, T> Block<'_, S, T> {
    /// `values`, with NaN in the lanes that are not part of the run.
    #[inline(always)]
    pub(crate) fn masked(&self, values: Lanes<S>) -> Lanes<S> {
        match self.wanted {
            Some(wanted) => wanted.select(values, Lanes::splat(values.token(), f64::NAN)),
            None => values,
        }
    }

    /// The `value` of each item.
    #[inline(always)]
    pub(crate) fn column(&self, simd: S, value: impl Fn(&T) -> f64) -> Lanes<S> {
        let [a, b, c, d] = self.items;
        Lanes::load_array(simd, [value(a), value(b), value(c), value(d)])
    }
}

impl<'a, T, M> Pieces<'a, T, M> {
    #[inline]
    pub(crate) fn items(&self) -> impl Iterator<Item = &'a T> + use<'a, T, M> {
        (self.loose.iter()).flat_map(|(leaf, run)| &leaf[run.clone()])
    }

    #[inline]
    pub(crate) fn summaries(&self) -> impl Iterator<Item = &'a M> + use<'a, T, M> {
        self.stored.iter().copied().flatten()
    }

    /// What serves where a kernel does not.
    #[cold]
    #[inline(never)]
    pub(crate) fn merge_one_by_one(&self) -> M
    where
        M: Monoid<T, Summary = M> + Copy,
    {
        let all = self.items().map(M::lift).chain(self.summaries().copied());
        all.fold(M::identity(), |so_far, next| M::combine(&so_far, &next))
    }

    /// A guess at the mean, from four samples of the heaviest run. `of_summary` gives a weight and a
    /// pivot, and `of_item` NaN for a missing value.
    ///
    /// It is exact where all values are equal. It has two bits more than the samples, so that the
    /// deviations of small integers stay exact.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pivot(
        &self,
        of_item: impl Fn(&T) -> f64,
        of_summary: impl Fn(&M) -> [f64; 2],
    ) -> f64 {
        let weight_of = |run: &[M]| run.len() as i64 as f64 * of_summary(&run[run.len() / 2])[0];
        let items_of = |(leaf, run): &Run<'a, T>| &leaf[run.clone()];
        match (self.stored, self.loose) {
            ([], []) => 0.0,
            ([], [first, rest @ ..]) => {
                let longer = |a: &'a [T], b: &'a [T]| if b.len() > a.len() { b } else { a };
                sample(
                    rest.iter().map(items_of).fold(items_of(first), longer),
                    of_item,
                )
            }
            ([first, rest @ ..], _) => {
                let mut heaviest = (weight_of(first), *first);
                for run in rest {
                    let weight = weight_of(run);
                    heaviest = select_unpredictable(weight > heaviest.0, (weight, run), heaviest);
                }
                sample(heaviest.1, |summary| of_summary(summary)[1])
            }
        }
    }

    /// Adds up the `terms` of each block of loose items.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn sum_blocks<S: Simd, const K: usize>(
        &self,
        simd: S,
        mut terms: impl FnMut(Block<S, T>) -> [Lanes<S>; K],
    ) -> [Lanes<S>; K] {
        let zeros = [Lanes::splat(simd, 0.0); K];
        let mut sums = zeros;
        for (leaf, run) in self.loose {
            let (whole, rest) = leaf[run.clone()].as_chunks::<LANES>();
            for chain in whole.chunks(CHAIN / LANES) {
                let mut chain_sums = zeros;
                for items in chain {
                    // Unrolled, the loop would mispredict its end twice.
                    std::hint::black_box(());
                    let (items, wanted) = (items.each_ref(), None);
                    add_to(&mut chain_sums, terms(Block { items, wanted }));
                }
                add_to(&mut sums, chain_sums);
            }
            if let Some(last) = rest.last() {
                let items = [&rest[0], &rest[rest.len() / 2], last, last];
                let wanted = Some(mask64x4::from_bitmask(simd, (1 << rest.len()) - 1));
                add_to(&mut sums, terms(Block { items, wanted }));
            }
        }
        sums
    }

    /// Calls `each` with the stored summaries, and `empty` in the lanes that are left over. It goes
    /// from the leaves up, so that the large terms come last and are rounded least often.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn for_each_group(&self, empty: &M, mut each: impl FnMut(Group<M>)) {
        for run in self.stored.iter().rev() {
            let (whole, rest) = run.as_chunks::<LANES>();
            for group in whole {
                each(group.each_ref());
            }
            if let Some(last) = rest.last() {
                let or_empty =
                    |lane, summary| select_unpredictable(lane < rest.len(), summary, empty);
                each([
                    &rest[0],
                    or_empty(1, &rest[rest.len() / 2]),
                    or_empty(2, last),
                    empty,
                ]);
            }
        }
    }
}

/// The mean of four entries, which lie evenly along the run but out of step with short periods. If
/// one is NaN it is one of the others, or else 0.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sample<X>(run: &[X], value: impl Fn(&X) -> f64) -> f64 {
    if run.is_empty() {
        return 0.0;
    }
    let at = |part: usize| value(&run[run.len() * part / 64]);
    let (a, b, c, d) = (at(7), at(24), at(41), at(58));
    match ((a + d) + (b + c)) * 0.25 {
        mean if mean.is_nan() => [b, c, a, d]
            .into_iter()
            .find(|x| !x.is_nan())
            .unwrap_or(0.0),
        mean => mean,
    }
}
