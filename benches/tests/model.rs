//! One model test for every contestant: random operations, with a `Vec` as the judge.

use std::ops::Range;

use fastrand::Rng;
use rankfold_benches::baselines::{Pairwise, RedBlackTree, SkipList, TopDownSkipList, welford};
use rankfold_benches::contestant::{
    Contestant, Edit, Finger, Push, RangeSum, RangeVariance, Scan, Set, Split,
};
use rankfold_benches::item::Record;
use rankfold_benches::ours::{FieldSum, OwnSum, Rankfold, Statistics};
use rankfold_benches::peers::{
    Fenwick, FenwickWithValues, Grove, Imbl, MomentsTree, Segtree, SumTree, Treap,
};
use rankfold_stats::Stats;

/// Does one thing to a contestant and to the model, and compares any answer.
type Step<C> = fn(&mut C, &mut Vec<f64>, &mut Rng);

fn follows_the_model<C: Contestant>(steps: &[Step<C>]) {
    for count in [0, 1, 2, 3, 7, 16, 65, 300, 3000] {
        let mut rng = Rng::with_seed(count);
        let mut model: Vec<f64> = (0..count).map(|_| value(&mut rng)).collect();
        let mut sequence = C::build(model.iter().copied());
        for _ in 0..2000 {
            steps[rng.usize(..steps.len())](&mut sequence, &mut model, &mut rng);
            assert_eq!(sequence.count(), model.len());
            if let Some(rank) = rng.choice(0..model.len()) {
                assert_eq!(sequence.get(rank), model[rank]);
            }
        }
        let values: Vec<f64> = (0..model.len()).map(|rank| sequence.get(rank)).collect();
        assert_eq!(values, model);
        assert_eq!(sequence.checksum(0..model.len()), total(&model));
    }
}

fn value(rng: &mut Rng) -> f64 {
    rng.i32(-1000..1000).into()
}

fn range(model: &[f64], rng: &mut Rng) -> Range<usize> {
    let (a, b) = (rng.usize(..=model.len()), rng.usize(..=model.len()));
    a.min(b)..a.max(b)
}

fn total(values: &[f64]) -> f64 {
    values.iter().sum()
}

fn assert_variance(variance: f64, values: &[f64]) {
    let count = values.len().max(1) as f64;
    let squares: f64 = values.iter().map(|value| value * value).sum();
    // The values are whole and small, so the numerator is exact.
    let exact = (count * squares - total(values).powi(2)) / (count * count);
    assert!((variance - exact).abs() < 1e-6, "{variance} is not {exact}");
}

fn sum<C: RangeSum>() -> Step<C> {
    |sequence, model, rng| {
        let ranks = range(model, rng);
        assert_eq!(sequence.sum(ranks.clone()), total(&model[ranks]));
    }
}

fn variance<C: RangeVariance>() -> Step<C> {
    |sequence, model, rng| {
        let ranks = range(model, rng);
        assert_variance(sequence.variance(ranks.clone()), &model[ranks]);
    }
}

fn finger<C: Finger>() -> Step<C> {
    |sequence, model, rng| {
        let ranks = range(model, rng);
        if !ranks.is_empty() {
            let distance = ranks.len();
            let windows = model[ranks.start..].windows(distance).take(5);
            let expected: Vec<f64> = windows.map(total).collect();
            let mut sums = Vec::new();
            let starts = ranks.start..ranks.start + expected.len();
            sequence.finger_sums(starts, distance, |sum| sums.push(sum));
            assert_eq!(sums, expected);
        }
    }
}

fn scan<C: Scan>() -> Step<C> {
    |sequence, model, _| assert_eq!(sequence.scan(), total(model))
}

fn set<C: Set>() -> Step<C> {
    |sequence, model, rng| {
        if let Some(rank) = rng.choice(0..model.len()) {
            model[rank] = value(rng);
            sequence.set(rank, model[rank]);
        }
    }
}

fn push<C: Push>() -> Step<C> {
    |sequence, model, rng| {
        let value = value(rng);
        sequence.push(value);
        model.push(value);
    }
}

/// Removes more often than it inserts, which makes up for `push` and empties the small sequences.
fn edit<C: Edit>() -> Step<C> {
    |sequence, model, rng| {
        let (rank, value) = (rng.usize(..=model.len()), value(rng));
        sequence.insert(rank, value);
        model.insert(rank, value);
        for _ in 0..rng.usize(..=4).min(model.len()) {
            let rank = rng.usize(..model.len());
            sequence.remove(rank);
            model.remove(rank);
        }
    }
}

fn split<C: Split>() -> Step<C> {
    |sequence, model, rng| {
        let rank = rng.usize(..=model.len());
        assert_eq!(sequence.split_and_append(rank), model.len() - rank);
    }
}

#[test]
fn the_papers_structures_follow_the_model() {
    follows_the_model::<RedBlackTree>(&[sum(), set(), push(), edit()]);
    follows_the_model::<SkipList>(&[sum(), set(), push(), edit(), finger()]);
    follows_the_model::<TopDownSkipList>(&[sum(), set(), push(), edit()]);
    follows_the_model::<Vec<f64>>(&[sum(), set(), push(), edit(), split(), scan()]);
    follows_the_model::<Pairwise>(&[sum()]);
}

#[test]
fn the_peers_follow_the_model() {
    follows_the_model::<SumTree>(&[sum(), set(), push(), edit(), split(), scan(), finger()]);
    follows_the_model::<SumTree<i64>>(&[sum(), push(), edit()]);
    follows_the_model::<SumTree<Record>>(&[sum(), push(), edit()]);
    follows_the_model::<MomentsTree>(&[variance()]);
    follows_the_model::<Treap>(&[sum(), set(), push(), edit()]);
    follows_the_model::<Grove>(&[sum(), set(), push(), edit(), split()]);
    follows_the_model::<Imbl>(&[set(), push(), edit(), split(), scan()]);
    follows_the_model::<Segtree>(&[sum(), set()]);
    follows_the_model::<Segtree<i64>>(&[sum(), set()]);
    follows_the_model::<Fenwick>(&[sum(), push()]);
    follows_the_model::<FenwickWithValues>(&[set()]);
}

#[test]
fn rankfold_follows_the_model() {
    follows_the_model::<Rankfold>(&[sum(), set(), push(), edit(), split(), scan(), finger()]);
    follows_the_model::<Rankfold<f64, OwnSum>>(&[sum(), set(), push(), edit()]);
    follows_the_model::<Rankfold<i64>>(&[sum(), set(), push(), edit()]);
    follows_the_model::<Rankfold<Record, FieldSum>>(&[sum(), set(), push(), edit()]);
    follows_the_model::<Statistics<Stats>>(&[variance()]);
}

#[test]
fn both_welford_loops_give_every_windows_variance() {
    let mut rng = Rng::with_seed(1);
    let values: Vec<f64> = (0..200).map(|_| value(&mut rng)).collect();
    for roll in [welford::rolling_fused, welford::rolling_two_step] {
        for window in [1, 2, 50, 200, 201] {
            let mut variances = Vec::new();
            roll(&values, window, &mut variances);
            assert_eq!(variances.len(), values.windows(window).len());
            for (&variance, values) in variances.iter().zip(values.windows(window)) {
                assert_variance(variance, values);
            }
        }
    }
}
