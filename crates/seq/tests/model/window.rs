//! `Window` against a sorted `VecDeque` of entries.

use std::collections::VecDeque;

use rankfold_seq::{Sum, Window};

use crate::support::{Dice, Ordered, TINY, fold};

#[derive(Default)]
struct Both {
    window: Window<usize, u64, Ordered>,
    model: VecDeque<(usize, u64)>,
    arrivals: u64,
}

impl Both {
    fn insert(&mut self, key: usize) {
        self.arrivals += 1;
        let rank = self.model.partition_point(|entry| entry.0 <= key);
        self.model.insert(rank, (key, self.arrivals));
        self.window.insert(key, self.arrivals);
    }

    fn pop(&mut self) {
        assert_eq!(self.window.pop_first(), self.model.pop_front());
    }

    fn evict_before(&mut self, key: usize) {
        let expired = self.model.partition_point(|entry| entry.0 < key);
        self.model.drain(..expired);
        assert_eq!(self.window.evict_before(&key), expired);
    }

    /// The key of a random entry among the `span` newest.
    fn recent_key(&self, dice: &mut Dice, span: usize) -> usize {
        let entry = self.model.iter().rev().nth(dice.below(span));
        entry
            .or(self.model.front())
            .map_or(1 << 30, |entry| entry.0)
    }

    fn check(&self) {
        let entries = || self.model.iter().map(|(key, value)| (key, value));
        let values: Vec<u64> = entries().map(|entry| *entry.1).collect();
        assert_eq!(self.window.summary(), fold(&values));
        assert_eq!(self.window.len(), values.len());
        assert_eq!(self.window.first_key_value(), entries().next());
        assert_eq!(self.window.last_key_value(), entries().next_back());
    }

    fn check_entries(&self, dice: &mut Dice) {
        let (mut ours, mut theirs) = (self.window.iter(), self.model.iter().map(|(k, v)| (k, v)));
        let from_front = dice.below(self.model.len() + 1);
        assert!((ours.by_ref().take(from_front)).eq(theirs.by_ref().take(from_front)));
        assert_eq!(ours.len(), theirs.len());
        assert!(ours.rev().eq(theirs.rev()));
        assert!((self.window.keys().zip(self.window.values())).eq(&self.window));
    }
}

#[test]
fn any_history_matches_a_sorted_deque() {
    for seed in 0..if TINY { 150 } else { 40 } {
        let (mut both, mut dice) = (Both::default(), Dice::new(seed));
        let longest = [8, 60, if TINY { 200 } else { 6000 }][seed as usize % 3];
        for _ in 0..40 {
            let (kind, span) = (dice.below(12), 1 << dice.below(14));
            let (steps, spot) = (dice.below(longest), both.recent_key(&mut dice, span));
            for step in 0..steps {
                match kind {
                    0 | 1 => both.insert(both.recent_key(&mut dice, 1) + step % 3),
                    2 | 3 => both.insert(both.recent_key(&mut dice, span) + step % 2),
                    4 => both.insert(spot),
                    5 => both.insert(both.model.front().map_or(spot, |entry| entry.0 - 1)),
                    6 | 7 => both.pop(),
                    8 => {
                        both.pop();
                        both.insert(both.recent_key(&mut dice, span) + 1);
                    }
                    9 => both.evict_before(both.model.front().map_or(0, |entry| entry.0 + 1)),
                    _ => break,
                }
                if longest <= 200 || step % 512 == 0 {
                    both.check();
                }
            }
            match (kind, steps % 4) {
                (10, _) => both.evict_before(spot + steps % 2),
                (11, 0) => both.window = both.window.clone(),
                (11, 1) => both.window.rebuild_summaries(),
                _ => {}
            }
            both.check();
            both.check_entries(&mut dice);
        }
        assert!(both.window.into_iter().eq(both.model));
    }
}

#[test]
fn a_value_that_has_left_leaves_no_trace() {
    let mut window = Window::<u32, f64, Sum>::new();
    for time in 0..5000 {
        window.insert(time, if time % 1000 == 0 { f64::NAN } else { 0.25 });
        window.evict_before(&time.saturating_sub(299));
        let sum = window.summary();
        assert!(if time % 1000 < 300 {
            sum.is_nan()
        } else {
            sum == 75.0
        });
    }
}

#[test]
fn keys_are_borrowed_and_either_part_of_an_entry_may_have_no_size() {
    let mut words = Window::<String, (), ()>::from(["pear", "fig"].map(|word| (word.into(), ())));
    assert_eq!(words.evict_before("grape"), 1);
    let mut queue: Window<(), u64, Sum> = (0..2000).map(|value| ((), value)).collect();
    assert_eq!(queue.pop_first(), Some(((), 0)));
    assert_eq!((queue.len(), queue.summary()), (1999, 1999 * 1000));
}
