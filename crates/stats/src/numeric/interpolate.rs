//! A point on the line between two others.

use super::{Real, two_product, two_sum};

/// The mean of two values, each with a weight given as an unrounded sum of two parts.
///
/// Everything is carried to twice the precision, so the result keeps its digits even where the
/// line crosses zero. It lies between the values, and an infinite value prevails.
pub(crate) fn interpolate<N: Real>(ends: [(N, (N, N)); 2]) -> N {
    let [(first, first_weight), (second, second_weight)] = ends;
    if first == second {
        return first;
    }
    if !(first.is_finite() && second.is_finite()) {
        return first + second;
    }
    let (sum, sum_low) = add(times(first, first_weight), times(second, second_weight));
    let weight = add(first_weight, second_weight);
    let quotient = sum / weight.0;
    let (product, product_low) = times(quotient, weight);
    quotient + ((sum - product) + (sum_low - product_low)) / weight.0
}

fn times<N: Real>(factor: N, (high, low): (N, N)) -> (N, N) {
    let (product, error) = two_product(factor, high);
    (product, error + factor * low)
}

fn add<N: Real>(a: (N, N), b: (N, N)) -> (N, N) {
    let (sum, error) = two_sum(a.0, b.0);
    two_sum(sum, error + (a.1 + b.1))
}
