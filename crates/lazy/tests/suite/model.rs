//! Every operation beside a `Vec`, with snapshots that are compared long afterwards.

use std::mem;

use fastrand::Rng;
use rankfold_lazy::Action;

use crate::support::{Affine, Hash, Hashed, Item, TALL, TINY, some_range};

#[derive(Clone, Default)]
struct Modelled {
    seq: Hashed,
    model: Vec<Item>,
}

impl Modelled {
    fn edit(&mut self, rng: &mut Rng, snapshots: &[Self], most: usize) {
        let Self { seq, model } = self;
        let (len, item) = (model.len(), Item(rng.u64(..)));
        let (range, gap) = (some_range(rng, len), some_range(rng, len).start);
        match rng.u8(..16) {
            0..3 => {
                let action = Affine(rng.u64(..) | 1, item.0);
                seq.apply(range.clone(), action);
                model[range].iter_mut().for_each(|item| action.apply(item));
            }
            3..6 => {
                seq.reverse(range.clone());
                model[range].reverse();
            }
            6 => (0..rng.u64(..40)).for_each(|serial| {
                seq.insert(gap, Item(item.0 ^ serial));
                model.insert(gap, Item(item.0 ^ serial));
            }),
            7 => (gap..len.min(gap + rng.usize(..40)))
                .for_each(|_| assert_eq!(seq.remove(gap), model.remove(gap))),
            8 if gap < len => {
                let old = seq.set(gap, item.clone());
                assert_eq!(old, mem::replace(&mut model[gap], item));
            }
            9 => {
                let mut tail = seq.split_off(gap);
                assert_eq!(tail.summary(..), Hash::of(&model[gap..]));
                tail.append(seq);
                assert!(seq.is_empty());
                *seq = tail;
                model.rotate_left(gap);
            }
            10 if len < most => {
                let mut other = snapshots[rng.usize(..snapshots.len())].clone();
                seq.append(&mut other.seq);
                model.append(&mut other.model);
            }
            11 if len < most => {
                let items = || some_items(item.0, gap.max(most / 8));
                seq.extend(items());
                model.extend(items());
            }
            10..12 => {
                seq.truncate(gap);
                model.truncate(gap);
            }
            12 => {
                seq.push(item.clone());
                model.push(item);
            }
            13 => {
                seq.push_front(item.clone());
                model.insert(0, item);
            }
            14 => assert_eq!(seq.pop(), model.pop()),
            _ => assert_eq!(seq.pop_front(), (len > 0).then(|| model.remove(0))),
        }
    }

    fn check_a_range(&self, rng: &mut Rng) {
        let Self { seq, model } = self;
        assert_eq!(seq.len(), model.len());
        let range = some_range(rng, model.len());
        let (start, end, items) = (range.start, range.end, &model[range.clone()]);
        let expected = Hash::of(items);
        assert_eq!(seq.summary(range.clone()), expected);
        assert_eq!(seq.get(end).as_ref(), model.get(end));

        // Whatever a search is shown of this length must be these items.
        let reaches = |hash: &Hash| {
            assert!(hash.len != items.len() || *hash == expected);
            hash.len > items.len()
        };
        assert_eq!(seq.search(start, reaches), (end < seq.len()).then_some(end));
        assert_eq!(seq.search_back(end, reaches), start.checked_sub(1));

        let (mut ours, mut theirs) = (seq.range(range), items.iter().cloned());
        for _ in 0..100 {
            assert_eq!(ours.len(), theirs.len());
            match rng.bool() {
                true => assert_eq!(ours.next(), theirs.next()),
                false => assert_eq!(ours.next_back(), theirs.next_back()),
            }
        }
        assert!(ours.eq(theirs));
    }

    fn check_all(&self) {
        let Self { seq, model } = self;
        assert_eq!(seq, model);
        assert!(seq.iter().rev().eq(model.iter().rev().cloned()));
        assert_eq!(seq.summary(..), Hash::of(model));
        assert_eq!(seq.first().as_ref(), model.first());
        assert_eq!(seq.last().as_ref(), model.last());
    }
}

fn some_items(seed: u64, count: usize) -> impl Iterator<Item = Item> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| Item(rng.u64(..)))
}

/// Returns the greatest height that was reached.
fn replay(seed: u64, steps: usize, most: usize) -> usize {
    let mut rng = Rng::with_seed(seed);
    let (mut current, mut snapshots) = (Modelled::default(), vec![Modelled::default(); 8]);
    let mut height = 0;
    for _ in 0..steps {
        current.edit(&mut rng, &snapshots, most);
        current.check_a_range(&mut rng);
        height = height.max(current.seq.height());
        if let Some(snapshot) = snapshots.get_mut(rng.usize(..64)) {
            snapshot.check_all();
            match rng.bool() {
                true => *snapshot = current.clone(),
                false => mem::swap(snapshot, &mut current),
            }
        }
    }
    snapshots.iter().for_each(Modelled::check_all);
    height
}

#[test]
fn short_sequences_and_their_snapshots_follow_a_vec() {
    assert!((0..100).map(|seed| replay(seed, 200, 20)).max() >= Some(2));
}

#[test]
fn tall_sequences_and_their_snapshots_follow_a_vec() {
    let steps = if TINY { 40_000 } else { 4000 };
    assert!(replay(1, steps, 2 * TALL) >= 4);
}

#[test]
fn every_range_of_a_small_sequence_can_be_reversed_and_updated() {
    for len in if TINY { 0..36 } else { 129..130 } {
        let model: Vec<Item> = some_items(2, len).collect();
        let seq = Hashed::from(model.as_slice());
        for (start, end) in (0..=len).flat_map(|end| (0..=end).map(move |start| (start, end))) {
            let (mut seq, mut model) = (seq.clone(), model.clone());
            seq.reverse(start..end);
            model[start..end].reverse();
            seq.apply(len - end..len - start, Affine(3, 1));
            (model[len - end..len - start].iter_mut()).for_each(|item| Affine(3, 1).apply(item));
            Modelled { seq, model }.check_all();
        }
        Modelled { seq, model }.check_all();
    }
}
