//! The stock monoids against their definitions.

use std::fmt::Debug;
use std::ops::{Mul, Range};

use rankfold_augment::{Fold, Max, Min, Monoid, Product, Sum, Summaries, Tree, WideSum};

const LEN: usize = 3000;

/// Bits that look random.
fn noise() -> impl Iterator<Item = u64> {
    (1..=LEN as u64)
        .map(|n| n.wrapping_mul(0x9e37_79b9_7f4a_7c15))
        .map(|x| (x ^ x >> 29).wrapping_mul(x | 1))
}

fn ranges() -> impl Iterator<Item = Range<usize>> {
    let lens = [0, 1, 2, 7, 8, 9, 63, 64, 65, 129, 1100];
    let ranges = (0..140)
        .chain(1000..1030)
        .flat_map(move |start| lens.map(|len| start..start + len));
    ranges.chain([0..LEN, 1..LEN])
}

fn agrees<T: Clone, M: Monoid<T, Summary: PartialEq + Debug>>(
    items: impl IntoIterator<Item = T>,
    definition: impl Fn(&[T]) -> M::Summary,
) {
    let items: Vec<T> = items.into_iter().collect();
    let tree: Tree<T, Summaries<M>> = items.iter().cloned().collect();
    for range in ranges() {
        assert_eq!(
            tree.summary(range.clone()),
            definition(&items[range.clone()]),
            "{range:?}"
        );
    }
}

macro_rules! integers {
    ($($name:ident: $int:ty),*) => {$(
        #[test]
        fn $name() {
            let items = || noise().map(|bits| (bits as $int).swap_bytes());
            agrees::<_, Sum>(items(), |run| run.iter().fold(0, |a, b| b.wrapping_add(a)));
            agrees::<_, Min>(items(), |run| run.iter().copied().min());
            agrees::<_, Max>(items(), |run| run.iter().copied().max());
        }
    )*};
}

integers!(
    i8_wraps_and_compares: i8, u16_wraps_and_compares: u16, i32_wraps_and_compares: i32,
    u32_wraps_and_compares: u32, i64_wraps_and_compares: i64, u64_wraps_and_compares: u64,
    usize_wraps_and_compares: usize, i128_wraps_and_compares: i128
);

#[test]
fn whole_floats_sum_exactly() {
    agrees::<_, Sum>(noise().map(|bits| f64::from(bits as i32)), |run| {
        run.iter().sum()
    });
    agrees::<_, Sum>(noise().map(|bits| f32::from(bits as i8)), |run| {
        run.iter().sum()
    });
}

#[test]
fn an_infinity_or_nan_stays_out_of_the_ranges_beside_it() {
    let mut tree: Tree<f64, Summaries<Sum>> = [1.0; 300].into_iter().collect();
    tree.update(99, |x| *x = f64::NAN);
    tree.update(110, |x| *x = f64::INFINITY);
    assert_eq!([..99, ..0].map(|range| tree.summary(range)), [99.0, 0.0]);
    assert_eq!(
        [100..110, 100..111, 111..300].map(|range| tree.summary(range)),
        [10.0, f64::INFINITY, 189.0]
    );
}

#[test]
fn wide_sums_do_not_overflow() {
    agrees::<_, WideSum>(noise(), |run| run.iter().map(|&x| u128::from(x)).sum());
    agrees::<_, WideSum>(noise().map(u64::cast_signed), |run| {
        run.iter().map(|&x| i128::from(x)).sum()
    });
}

#[test]
fn extremes_skip_nan_order_the_zeros_and_find_the_infinities() {
    let bits = |x: Option<f64>| x.map(f64::to_bits);
    let specials = [
        f64::NAN,
        -f64::NAN,
        0.0,
        -0.0,
        f64::INFINITY,
        f64::NEG_INFINITY,
        1.0,
        -1.0,
    ];
    for chosen in 1..1_u32 << specials.len() {
        let pool: Vec<f64> = (0..8)
            .filter(|i| chosen >> i & 1 == 1)
            .map(|i| specials[i])
            .collect();
        let items: Vec<f64> = noise()
            .map(|n| pool[(n >> 40) as usize % pool.len()])
            .collect();
        let doubles: Tree<f64, Summaries<(Min, Max)>> = items.iter().copied().collect();
        let singles: Tree<f32, Summaries<Min>> = items.iter().map(|&x| x as f32).collect();
        for range in ranges().step_by(37) {
            let numbers = || items[range.clone()].iter().copied().filter(|x| !x.is_nan());
            let (min, max) = doubles.summary(range.clone());
            assert_eq!(bits(min), bits(numbers().min_by(f64::total_cmp)));
            assert_eq!(bits(max), bits(numbers().max_by(f64::total_cmp)));
            assert_eq!(
                bits(singles.summary(range.clone()).map(f64::from)),
                bits(min)
            );
        }
    }
}

#[test]
fn the_limits_of_an_integer_are_not_mistaken_for_nothing() {
    agrees::<_, (Min, Max)>([u64::MAX; LEN], |run| {
        (run.first().copied(), run.first().copied())
    });
    agrees::<_, (Min, Max)>([i32::MIN; LEN], |run| {
        (run.first().copied(), run.first().copied())
    });
}

#[test]
fn products_keep_their_order_and_integers_wrap() {
    /// The map x -> ax + b, composed by multiplying.
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Affine(u64, u64);

    impl Mul for Affine {
        type Output = Self;
        fn mul(self, inner: Self) -> Self {
            Self(
                self.0.wrapping_mul(inner.0),
                self.0.wrapping_mul(inner.1).wrapping_add(self.1),
            )
        }
    }

    impl num_traits::One for Affine {
        fn one() -> Self {
            Self(1, 0)
        }
    }

    let maps = noise().map(|bits| Affine(bits | 1, bits >> 7));
    agrees::<_, Product>(maps, |run| run.iter().fold(Affine(1, 0), |a, b| a * *b));
    let odd = noise().map(|bits| bits as i32 | 1);
    agrees::<_, Product>(odd, |run| run.iter().fold(1, |a, b| b.wrapping_mul(a)));
}

#[test]
fn a_tuple_of_six_gives_each_monoids_answer() {
    agrees::<u8, (Sum, WideSum, Product, Min, Max, ())>(
        noise().map(|bits| (bits >> 20) as u8 | 1),
        |run| {
            let wide: u128 = run.iter().map(|&x| u128::from(x)).sum();
            let product = run.iter().fold(1, |a, b| b.wrapping_mul(a));
            (
                wide as u8,
                wide,
                product,
                run.iter().copied().min(),
                run.iter().copied().max(),
                (),
            )
        },
    );
}

#[test]
fn sum_adds_durations_and_whatever_it_is_told_how_to() {
    use std::time::Duration;

    use rankfold_augment::{Fold, Monoid, Sum, Summaries, Tree};

    fn total<T: num_traits::Zero + Clone>(items: [T; 2]) -> T {
        Tree::<T, Summaries<Sum>>::from_iter(items).summary(..)
    }

    /// Has no `Zero`, and so leaves room for an impl of its own.
    struct Tick;

    impl Monoid<Tick> for Sum {
        type Summary = u8;

        fn identity() -> u8 {
            0
        }

        fn lift(_: &Tick) -> u8 {
            1
        }

        fn combine(left: &u8, right: &u8) -> u8 {
            left + right
        }
    }

    let tracks: Tree<Duration, Summaries<Sum>> = (0..200).map(Duration::from_millis).collect();
    assert_eq!(tracks.summary(100..), Duration::from_millis(14_950));
    assert_eq!(tracks.summary(..0), Duration::ZERO);
    assert_eq!(total([2, 3]), 5);
    assert_eq!(Tree::<_, Summaries<Sum>>::from_iter([Tick]).summary(..), 1);
}

#[test]
fn a_float_sum_over_bytes_does_not_add_in_one_long_chain() {
    use rankfold_augment::{By, Measure};

    struct Weight;

    impl Measure<u8> for Weight {
        type Output = f32;
        fn measure(&exponent: &u8) -> f32 {
            (1u32 << exponent) as f32
        }
    }

    // One by one, each of the ones would be rounded away.
    let exponents = [24].into_iter().chain([0; 31]);
    let tree: Tree<u8, Summaries<By<Weight, Sum>>> = exponents.collect();
    assert!(tree.summary(..) >= 16_777_216.0 + 28.0);
}
