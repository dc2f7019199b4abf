//! The textbook formulas, which are flawless in exact arithmetic.

use super::exact::{Exact, exact};

/// Everything about one column of values.
#[derive(Clone, Default)]
pub struct Truth {
    pub count: usize,
    pub missing: usize,
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// The sum of the infinite values.
    pub infinity: Option<f64>,
    pub sum_of_sizes: Exact,
    /// Σx, Σx², Σx³ and Σx⁴ of the finite values.
    pub powers: [Exact; 4],
}

impl Truth {
    pub fn of(values: &[f64]) -> Self {
        let mut truth = Self::default();
        for equal in values.chunk_by(|a, b| a.to_bits() == b.to_bits()) {
            truth.add(equal[0], equal.len());
        }
        truth
    }

    pub fn of_integers<T: Copy + PartialEq + Into<i128>>(values: &[T]) -> Self {
        let mut truth = Self::default();
        for equal in values.chunk_by(T::eq) {
            truth.add_integer(equal[0].into(), equal.len());
        }
        truth
    }

    pub fn add_integer(&mut self, x: i128, times: usize) {
        self.tally(x as f64, times);
        self.add_powers(x.into(), times);
    }

    pub fn add(&mut self, x: f64, times: usize) {
        if x.is_nan() {
            self.missing += times;
            return;
        }
        self.tally(x, times);
        if x.is_infinite() {
            self.infinity = Some(self.infinity.unwrap_or(0.0) + x);
            return;
        }
        self.add_powers(exact(x), times);
    }

    fn tally(&mut self, x: f64, times: usize) {
        self.count += times;
        self.min = self.min.into_iter().chain([x]).min_by(f64::total_cmp);
        self.max = self.max.into_iter().chain([x]).max_by(f64::total_cmp);
    }

    fn add_powers(&mut self, x: Exact, times: usize) {
        let mut term = exact(times as f64);
        self.sum_of_sizes = &self.sum_of_sizes + x.abs() * &term;
        for sum in &mut self.powers {
            term = term * &x;
            *sum = &*sum + &term;
        }
    }

    pub fn n(&self) -> Exact {
        exact(self.count as f64)
    }

    pub fn mean(&self) -> Exact {
        &self.powers[0] / self.n()
    }

    /// n² × the population variance.
    pub fn scatter(&self) -> Exact {
        let [s1, s2, ..] = &self.powers;
        self.n() * s2 - s1 * s1
    }

    pub fn variance(&self, ddof: usize) -> Exact {
        self.scatter() / (self.n() * exact((self.count - ddof) as f64))
    }

    pub fn skewness(&self) -> Exact {
        let (n, [s1, s2, s3, _]) = (&self.n(), &self.powers);
        let third = n * n * s3 - exact(3.0) * n * s1 * s2 + exact(2.0) * s1 * s1 * s1;
        third / (self.scatter() * self.scatter().sqrt())
    }

    pub fn excess_kurtosis(&self) -> Exact {
        let (n, [s1, s2, s3, s4]) = (&self.n(), &self.powers);
        let fourth = n * n * n * s4 - exact(4.0) * n * n * s1 * s3 + exact(6.0) * n * s1 * s1 * s2
            - exact(3.0) * s1 * s1 * s1 * s1;
        fourth / (self.scatter() * self.scatter()) - exact(3.0)
    }
}

/// Everything about the pairs that have both values.
pub struct PairTruth {
    pub x: Truth,
    pub y: Truth,
    /// n² × the population covariance, where all values are finite.
    pub scatter: Exact,
}

impl PairTruth {
    pub fn of(pairs: &[(f64, f64)]) -> Self {
        let present = pairs.iter().filter(|(x, y)| !x.is_nan() && !y.is_nan());
        let (xs, ys): (Vec<f64>, Vec<f64>) = present.clone().copied().unzip();
        let (x, y) = (Truth::of(&xs), Truth::of(&ys));
        let finite = present.filter(|(x, y)| x.is_finite() && y.is_finite());
        let products: Exact = finite.map(|&(x, y)| exact(x) * exact(y)).sum();
        let scatter = x.n() * products - &x.powers[0] * &y.powers[0];
        Self { x, y, scatter }
    }
}

/// Everything about values whose weights are finite and not negative.
#[derive(Default)]
pub struct WeightedTruth {
    pub weight: Exact,
    /// The sum of the infinite values.
    pub infinity: Option<f64>,
    pub sum: Exact,
    pub sum_of_sizes: Exact,
    pub sum_of_squares: Exact,
}

impl WeightedTruth {
    pub fn of(pairs: &[(f64, f64)]) -> Self {
        let mut truth = Self::default();
        for &(x, weight) in pairs.iter().filter(|(x, w)| !x.is_nan() && *w > 0.0) {
            truth.weight = truth.weight + exact(weight);
            if x.is_infinite() {
                truth.infinity = Some(truth.infinity.unwrap_or(0.0) + x);
                continue;
            }
            let term = exact(x) * exact(weight);
            truth.sum_of_sizes = truth.sum_of_sizes + term.abs();
            truth.sum_of_squares = truth.sum_of_squares + &term * exact(x);
            truth.sum = truth.sum + term;
        }
        truth
    }
}
