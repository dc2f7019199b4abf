//! The paper's parallel summation: neighbours are added in pairs, then pairs of pairs, and so on.

use std::array::from_fn;
use std::ops::{Add, Range};

use crate::contestant::{Contestant, RangeSum};

/// Fewer items are summed faster than another thread can be woken.
const PARALLEL_FROM: usize = 1 << 17;

/// Sums `n` items with `n - 1` additions, in `⌈log2 n⌉` steps of independent additions.
///
/// The additions form the tree of the paper's Figure 1. It is walked depth first, which needs no
/// buffer between the steps, and large subtrees go to rayon's threads.
pub fn pairwise_sum<T>(items: &[T]) -> T
where
    T: Copy + Default + Add<Output = T> + Send + Sync,
{
    let eight = |[a, b, c, d, e, f, g, h]: [T; 8]| ((a + b) + (c + d)) + ((e + f) + (g + h));
    match *items {
        [] => T::default(),
        [a] => a,
        // The same tree without the calls, which would cost more than the additions.
        _ if items.len() == 64 => eight(from_fn(|index| eight(items.as_chunks().0[index]))),
        _ => {
            let (left, right) = items.split_at(items.len().next_power_of_two() / 2);
            let (left, right) = if items.len() < PARALLEL_FROM {
                (pairwise_sum(left), pairwise_sum(right))
            } else {
                rayon::join(|| pairwise_sum(left), || pairwise_sum(right))
            };
            left + right
        }
    }
}

/// A `Vec` whose ranges are summed by [`pairwise_sum`].
pub struct Pairwise(Vec<f64>);

impl Contestant for Pairwise {
    const NAME: &'static str = "pairwise on rayon";

    fn build(values: impl Iterator<Item = f64>) -> Self {
        Self(values.collect())
    }

    fn count(&self) -> usize {
        self.0.len()
    }

    fn get(&self, rank: usize) -> f64 {
        self.0[rank]
    }
}

impl RangeSum for Pairwise {
    fn sum(&self, ranks: Range<usize>) -> f64 {
        pairwise_sum(&self.0[ranks])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A sum that knows how it was reached.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    struct Traced {
        sum: u64,
        steps: u32,
        additions: u64,
    }

    impl Add for Traced {
        type Output = Self;

        fn add(self, other: Self) -> Self {
            Self {
                sum: self.sum + other.sum,
                steps: self.steps.max(other.steps) + 1,
                additions: self.additions + other.additions + 1,
            }
        }
    }

    fn trace(count: u64) -> (u64, u32, u64) {
        let start = Traced::default();
        let items: Vec<_> = (1..=count).map(|sum| Traced { sum, ..start }).collect();
        let end = pairwise_sum(&items);
        (end.sum, end.steps, end.additions)
    }

    #[test]
    fn sixteen_items_take_four_steps_and_fifteen_additions() {
        assert_eq!(trace(16), (136, 4, 15));
    }

    #[test]
    fn steps_stay_logarithmic_for_any_count_and_across_threads() {
        for count in (1..70).chain([3 * PARALLEL_FROM as u64 + 5]) {
            let steps = count.next_power_of_two().ilog2();
            assert_eq!(trace(count), (count * (count + 1) / 2, steps, count - 1));
        }
    }
}
