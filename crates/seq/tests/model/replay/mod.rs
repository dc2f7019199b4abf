//! Random histories of every operation, replayed on a `Seq` and on a `Vec`.

mod conveniences;

use std::fmt::Debug;
use std::ops::Range;

use quickcheck::{Arbitrary, Gen};
use rankfold_seq::{NodeAlloc, Seq};

use crate::support::{Dice, Ordered, TINY, check, fold, leaf_size, property};

/// An operation, and the seed of its arguments, so that any sublist of a history is a history.
#[derive(Clone, Debug)]
struct Step(Operation, u64);

macro_rules! operations {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug)]
        enum Operation { $($name),* }
        const OPERATIONS: &[Operation] = &[$(Operation::$name),*];
    };
}

operations! {
    Push PushFront Pop PopFront Insert Remove Set Update Swap Extend Rotate Append Truncate Drain
    Splice Retain Reorder CursorEdits Rebuild Get Iterate Summarize Search Rolling CursorWalk
    LikeVec ManyRanges MoveRange Filter
}

impl Arbitrary for Step {
    fn arbitrary(source: &mut Gen) -> Self {
        Self(*source.choose(OPERATIONS).unwrap(), u64::arbitrary(source))
    }
}

trait Item: Copy + Into<u64> + From<u8> + Ord + Debug + Default {}
impl<T: Copy + Into<u64> + From<u8> + Ord + Debug + Default> Item for T {}

struct Pair<T: Item, A: NodeAlloc> {
    seq: Seq<T, Ordered, A>,
    vec: Vec<T>,
    home: A,
    dice: Dice,
    leaf: usize,
}

impl<T: Item, A: NodeAlloc> Pair<T, A> {
    fn item(&mut self) -> T {
        T::from(self.dice.below(256) as u8)
    }

    /// A count on one of three scales: a few items, a few leaves, a few branches.
    fn count(&mut self) -> usize {
        let scale = [3, 3 * self.leaf, 40 * self.leaf][self.dice.below(3)];
        self.dice.below(scale)
    }

    fn items(&mut self) -> Vec<T> {
        (0..self.count()).map(|_| self.item()).collect()
    }

    /// A rank up to `len`, often near an end.
    fn gap(&mut self) -> usize {
        let (len, near) = (self.vec.len(), self.count());
        match self.dice.below(4) {
            0 => near.min(len),
            1 => len.saturating_sub(near),
            _ => self.dice.below(len + 1),
        }
    }

    fn rank(&mut self) -> Option<usize> {
        Some(self.gap().min(self.vec.len().checked_sub(1)?))
    }

    fn range(&mut self) -> Range<usize> {
        let start = self.gap();
        start..(start + self.count()).min(self.vec.len())
    }

    fn apply(&mut self, operation: Operation) {
        let burst = 1 + self.count().min(2 * self.leaf);
        match operation {
            Operation::Push | Operation::PushFront | Operation::Pop | Operation::PopFront => {
                (0..burst).for_each(|_| self.at_an_end(operation));
            }
            Operation::Insert => {
                let rank = self.gap();
                for _ in 0..burst {
                    let item = self.item();
                    self.seq.insert(rank, item);
                    self.vec.insert(rank, item);
                }
            }
            Operation::Remove => {
                let rank = self.gap();
                for _ in 0..burst.min(self.vec.len() - rank) {
                    assert_eq!(self.seq.remove(rank), self.vec.remove(rank));
                }
            }
            Operation::Set | Operation::Update | Operation::Swap => self.in_place(operation),
            Operation::Extend => {
                let items = self.items();
                self.seq.extend(&items);
                self.vec.extend(&items);
            }
            Operation::Rotate => {
                let rank = self.gap();
                let mut tail = self.seq.split_off(rank);
                check(&self.seq);
                check(&tail);
                assert_eq!(tail, self.vec[rank..]);
                tail.append(&mut self.seq);
                assert!(self.seq.is_empty());
                self.seq = tail;
                self.vec.rotate_left(rank);
            }
            Operation::Append => {
                let (items, mut other) = (self.items(), Seq::new_in(self.home));
                items.iter().rev().for_each(|&item| other.push_front(item));
                self.seq.append(&mut other);
                self.vec.extend(items);
            }
            Operation::Truncate => {
                let len = (self.vec.len() + 1).saturating_sub(self.count());
                self.seq.truncate(len);
                self.vec.truncate(len);
            }
            Operation::Drain => {
                let range = self.range();
                let (seq, vec) = (self.seq.drain(range.clone()), self.vec.drain(range));
                iterate_alike(seq, vec, &mut self.dice);
            }
            Operation::Splice => {
                let (range, items) = (self.range(), self.items());
                let seq = self.seq.splice(range.clone(), items.clone());
                assert!(seq.eq(self.vec.splice(range, items)));
            }
            Operation::Retain => {
                let least = T::from(self.dice.below(40) as u8);
                self.seq.retain(|item| *item >= least);
                self.vec.retain(|item| *item >= least);
            }
            Operation::Reorder => self.reorder(),
            Operation::CursorEdits => self.edit_through_cursor(burst),
            Operation::Rebuild => match self.dice.below(20) {
                0 => (self.seq.clear(), self.vec.clear()).0,
                1..10 => self.seq = self.seq.clone(),
                _ => self.seq.rebuild_summaries(),
            },
            Operation::Get => {
                let rank = self.gap();
                assert_eq!(self.seq.get(rank), self.vec.get(rank));
                assert_eq!(
                    (self.seq.first(), self.seq.last()),
                    (self.vec.first(), self.vec.last())
                );
            }
            Operation::Iterate => self.iterate(),
            Operation::Summarize => {
                let range = self.range();
                assert_eq!(
                    self.seq.summary(range.clone()),
                    fold(&self.vec[range.clone()])
                );
                assert_eq!(
                    self.seq.try_summary(..range.end),
                    Ok(fold(&self.vec[..range.end]))
                );
                assert_eq!(
                    self.seq.summary(range.start..),
                    fold(&self.vec[range.start..])
                );
            }
            Operation::Search => self.search(),
            Operation::Rolling => {
                let window = 1 + self.count().min(100);
                let (seq, vec) = (self.seq.rolling(window), self.vec.windows(window).map(fold));
                assert_eq!(seq.len(), vec.len());
                assert!(seq.take(500).eq(vec.take(500)));
            }
            Operation::CursorWalk => self.walk_cursor(),
            Operation::LikeVec => self.edit_like_a_vec(),
            Operation::ManyRanges => self.summarize_many(),
            Operation::MoveRange => self.move_range(),
            Operation::Filter => self.filter(),
        }
    }

    fn at_an_end(&mut self, operation: Operation) {
        let item = self.item();
        match operation {
            Operation::Push => (self.seq.push(item), self.vec.push(item)).0,
            Operation::PushFront => (self.seq.push_front(item), self.vec.insert(0, item)).0,
            Operation::Pop => assert_eq!(self.seq.pop(), self.vec.pop()),
            _ => {
                let expected = (!self.vec.is_empty()).then(|| self.vec.remove(0));
                assert_eq!(self.seq.pop_front(), expected);
            }
        }
    }

    fn in_place(&mut self, operation: Operation) {
        let (Some(rank), Some(other), item) = (self.rank(), self.rank(), self.item()) else {
            return;
        };
        let replace = |old: &mut T| std::mem::replace(old, item);
        match operation {
            Operation::Set => assert_eq!(self.seq.set(rank, item), replace(&mut self.vec[rank])),
            Operation::Update => {
                assert_eq!(self.seq.update(rank, replace), replace(&mut self.vec[rank]))
            }
            _ => (self.seq.swap(rank, other), self.vec.swap(rank, other)).0,
        }
    }

    fn reorder(&mut self) {
        // Many items tie, so an unstable sort would show.
        let key = |item: &T| (*item).into() / 16;
        self.seq.sort_by(|a, b| key(a).cmp(&key(b)));
        self.vec.sort_by_key(key);
        let wanted = self.dice.below(18) as u64;
        let first = self.vec.partition_point(|item| key(item) < wanted);
        assert_eq!(self.seq.partition_point(|item| key(item) < wanted), first);
        let expected = self.vec.binary_search_by_key(&wanted, key).map(|_| first);
        assert_eq!(
            self.seq.binary_search_by(|item| key(item).cmp(&wanted)),
            expected
        );
        self.seq.reverse();
        self.vec.reverse();
    }

    fn iterate(&mut self) {
        let range = self.range();
        let items = &self.vec[range.clone()];
        iterate_alike(self.seq.range(range.clone()), items.iter(), &mut self.dice);
        iterate_alike(
            self.seq.clone().into_iter(),
            self.vec.iter().copied(),
            &mut self.dice,
        );
        assert!(
            self.seq
                .chunks(range.clone())
                .all(|chunk| !chunk.is_empty())
        );
        assert!(self.seq.chunks(range.clone()).flatten().eq(items));
        let backwards = self
            .seq
            .chunks(range)
            .rev()
            .flat_map(|chunk| chunk.iter().rev());
        assert!(backwards.eq(items.iter().rev()));
    }

    fn search(&mut self) {
        let (rank, wanted) = (self.gap(), 128 * self.count() as u64);
        let reaches = || {
            let mut total = 0;
            move |item: &T| {
                total += (*item).into();
                total >= wanted
            }
        };
        let forward = self.seq.search(rank, |run| {
            assert_eq!(*run, fold(&self.vec[rank..rank + run.len]));
            run.total >= wanted
        });
        assert_eq!(
            forward,
            self.vec[rank..]
                .iter()
                .position(reaches())
                .map(|at| rank + at)
        );
        assert_eq!(
            self.seq.locate(rank, |run| run.total >= wanted),
            forward.map(|found| (found, fold(&self.vec[rank..found])))
        );
        let backward = self.seq.search_back(rank, |run| {
            assert_eq!(*run, fold(&self.vec[rank - run.len..rank]));
            run.total >= wanted
        });
        assert_eq!(backward, self.vec[..rank].iter().rposition(reaches()));
        assert_eq!(
            self.seq.locate_back(rank, |run| run.total >= wanted),
            backward.map(|found| (found, fold(&self.vec[found + 1..rank])))
        );
    }

    fn walk_cursor(&mut self) {
        let ranks: Vec<usize> = (0..8).map(|_| self.gap()).collect();
        let mut cursor = self.seq.cursor(ranks[0]);
        for &target in &ranks[1..] {
            let mut rank = cursor.rank();
            assert_eq!(
                cursor.summary_to(target),
                fold(&self.vec[rank.min(target)..rank.max(target)])
            );
            cursor.seek(target);
            rank = target;
            let forward = self.dice.below(2) == 0;
            for _ in 0..self.dice.below(2 * self.leaf) {
                assert_eq!((cursor.rank(), cursor.get()), (rank, self.vec.get(rank)));
                let before = rank;
                rank = if forward {
                    self.vec.len().min(rank + 1)
                } else {
                    rank.saturating_sub(1)
                };
                let moved = if forward {
                    cursor.move_next()
                } else {
                    cursor.move_prev()
                };
                assert_eq!(moved, rank != before);
            }
        }
    }

    fn edit_through_cursor(&mut self, edits: usize) {
        let (mut rank, item) = (self.gap(), self.item());
        let (mut cursor, vec) = (self.seq.cursor_mut(rank), &mut self.vec);
        for _ in 0..edits {
            let near = (rank + self.dice.below(4 * self.leaf))
                .saturating_sub(2 * self.leaf)
                .min(vec.len());
            match self.dice.below(7) {
                0 => {
                    cursor.insert(item);
                    vec.insert(rank, item);
                    rank += 1;
                }
                1 => assert_eq!(
                    cursor.remove(),
                    (rank < vec.len()).then(|| vec.remove(rank))
                ),
                2 if rank < vec.len() => {
                    assert_eq!(cursor.update(std::mem::take), vec[rank]);
                    assert_eq!(cursor.set(item), T::default());
                    vec[rank] = item;
                }
                3 => rank += usize::from(cursor.move_next()),
                4 => rank -= usize::from(cursor.move_prev()),
                5 => (cursor.seek(near), rank = near).0,
                _ => assert_eq!(
                    cursor.summary_to(near),
                    fold(&vec[rank.min(near)..rank.max(near)])
                ),
            }
            assert_eq!((cursor.rank(), cursor.get()), (rank, vec.get(rank)));
        }
    }
}

/// Takes from both ends of two iterators in the same random way, and folds what is left.
fn iterate_alike<X: PartialEq + Debug>(
    mut ours: impl DoubleEndedIterator<Item = X> + ExactSizeIterator,
    mut std: impl DoubleEndedIterator<Item = X> + ExactSizeIterator,
    dice: &mut Dice,
) {
    for _ in 0..dice.below(12) {
        let skip = dice.below(std.len() * 2 / 3 + 2);
        match dice.below(4) {
            0 => assert_eq!(ours.next(), std.next()),
            1 => assert_eq!(ours.next_back(), std.next_back()),
            2 => assert_eq!(ours.nth(skip), std.nth(skip)),
            _ => assert_eq!(ours.nth_back(skip), std.nth_back(skip)),
        }
        assert_eq!(ours.len(), std.len());
    }
    match dice.below(3) {
        0 => ours.for_each(|item| assert_eq!(Some(item), std.next())),
        1 => ours
            .rev()
            .for_each(|item| assert_eq!(Some(item), std.next_back())),
        _ => return,
    }
    assert_eq!(std.len(), 0);
}

fn replay<T: Item, A: NodeAlloc>(home: A, history: Vec<Step>) {
    let (seq, dice, leaf) = (Seq::new_in(home), Dice::new(0), leaf_size::<T>());
    let mut pair = Pair::<T, A> {
        seq,
        vec: Vec::new(),
        home,
        dice,
        leaf,
    };
    for Step(operation, seed) in history {
        pair.dice = Dice::new(seed);
        pair.apply(operation);
        check(&pair.seq);
        assert_eq!(pair.seq.to_vec(), pair.vec);
    }
}

const HISTORIES: u64 = if TINY { 600 } else { 80 };

#[test]
fn any_history_matches_a_vec() {
    property(
        HISTORIES,
        300,
        (|history| replay::<u64, _>(rankfold_seq::Heap, history)) as fn(_),
    );
}

#[test]
fn any_history_of_bytes_matches_a_vec() {
    property(
        HISTORIES / 8,
        200,
        (|history| replay::<u8, _>(rankfold_seq::Heap, history)) as fn(_),
    );
}

#[cfg(feature = "bumpalo")]
#[test]
fn any_history_in_a_pool_matches_a_vec() {
    fn in_pool(history: Vec<Step>) {
        replay::<u64, _>(&rankfold_seq::Pool::new(&bumpalo::Bump::new()), history);
    }
    property(HISTORIES / 4, 300, in_pool as fn(_));
}
