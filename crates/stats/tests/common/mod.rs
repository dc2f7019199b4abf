//! What the tests share: hard data, exact answers, and the promised bounds between them.

#![allow(dead_code, reason = "each test file uses a different part")]

pub mod data;
pub mod exact;
pub mod json;
pub mod promise;
pub mod truth;

use std::ops::Range;

use fastrand::Rng;
use rankfold_stats::{Monoid, Seq};

/// A range within `0..len`, as likely to hold a few items as most of them.
pub fn random_range(rng: &mut Rng, len: usize) -> Range<usize> {
    let longest = len >> rng.u32(..=len.max(1).ilog2());
    let length = rng.usize(..=longest);
    let start = rng.usize(..=len - length);
    start..start + length
}

/// A sequence of about `items.len()` of the `items`, shaped by every kind of edit, and its model.
pub fn edited<T: Copy, M: Monoid<T>>(rng: &mut Rng, items: &[T]) -> (Seq<T, M>, Vec<T>) {
    let (built, pushed) = items.split_at(items.len() / 2);
    let mut seq: Seq<T, M> = built.iter().copied().collect();
    pushed.iter().for_each(|&item| seq.push(item));
    let mut model = items.to_vec();
    for _ in 0..items.len() / 8 {
        let rank = rng.usize(..model.len());
        // A near neighbour, so that trends and decays keep their shape.
        let item = model[(rank + rng.usize(..4)).min(model.len() - 1)];
        match rng.u8(..6) {
            0 => {
                seq.insert(rank, item);
                model.insert(rank, item);
            }
            1 | 2 => {
                seq.remove(rank);
                model.remove(rank);
            }
            3 => {
                seq.set(rank, item);
                model[rank] = item;
            }
            4 => {
                seq.push_front(model[0]);
                model.insert(0, model[0]);
            }
            _ => {
                let mut tail = seq.split_off(rank);
                seq.append(&mut tail);
            }
        }
    }
    (seq, model)
}
