//! `PairStats` against exact arithmetic.

use crate::common::data::{KINDS, noise};
use crate::common::promise::Judge;
use crate::common::truth::PairTruth;
use crate::common::{edited, random_range};
use fastrand::Rng;
use rankfold_stats::{PairSeries, PairStats};

fn check(judge: &mut Judge, rng: &mut Rng, name: &str, pairs: &[(f64, f64)]) {
    let (series, model) = edited::<_, PairStats>(rng, pairs);
    for _ in 0..15 {
        let range = random_range(rng, model.len());
        judge.context = format!("{name}, {range:?}");
        let truth = PairTruth::of(&model[range.clone()]);
        judge.pairs(&series.summary(range.clone()), &truth);
        judge.pairs(&model[range].iter().copied().collect(), &truth);
    }
    for (stats, window) in series.rolling(40).zip(model.windows(40)).step_by(67) {
        judge.context = format!("{name}, a window");
        judge.pairs(&stats, &PairTruth::of(window));
    }
}

#[test]
fn unrelated_columns_keep_the_promise_after_edits() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(1);
    for (index, x_kind) in KINDS.iter().enumerate() {
        for y_kind in KINDS.iter().cycle().skip(index).step_by(5).take(6) {
            let [xs, ys] = [x_kind, y_kind].map(|kind| kind.generate(&mut rng, 700));
            let pairs: Vec<_> = xs.into_iter().zip(ys).collect();
            let name = format!("{} against {}", y_kind.name, x_kind.name);
            check(&mut judge, &mut rng, &name, &pairs);
        }
    }
}

#[test]
fn columns_on_a_line_keep_the_promise_after_edits() {
    let mut judge = Judge::default();
    let mut rng = Rng::with_seed(2);
    for kind in KINDS {
        let xs = kind.generate(&mut rng, 700);
        let pairs: Vec<_> = xs.into_iter().map(|x| (x, -0.3 * x)).collect();
        check(&mut judge, &mut rng, kind.name, &pairs);
    }
}

#[test]
fn the_intercept_of_centred_data_keeps_its_digits() {
    let mut rng = Rng::with_seed(3);
    let [xs, ys] = [(); 2].map(|()| {
        let values: Vec<f64> = (0..5000).map(|_| noise(&mut rng) / 3.0).collect();
        let mean = values.iter().sum::<f64>() / 5000.0;
        values.into_iter().map(move |value| value - mean)
    });
    let pairs: Vec<_> = xs.zip(ys).collect();
    let series: PairSeries = pairs.iter().copied().collect();
    Judge::default().pairs(&series.summary(..), &PairTruth::of(&pairs));
}
