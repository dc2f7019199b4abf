//! The operations that are made of others: those named after `Vec`'s, and many ranges at once.

use rankfold_seq::NodeAlloc;

use super::{Item, Pair};
use crate::support::fold;

impl<T: Item, A: NodeAlloc> Pair<T, A> {
    pub(super) fn edit_like_a_vec(&mut self) {
        let (item, gap, range, more) = (self.item(), self.gap(), self.range(), self.count());
        let Self { seq, vec, dice, .. } = self;
        // Makes the same call on both, and compares the results.
        macro_rules! both {
            ($($call:tt)*) => {
                assert_eq!(seq.$($call)*, vec.$($call)*)
            };
        }
        let coarse = |item: T| item.into() / 32;
        // Each item depends on all that came before it.
        let counter = || {
            let mut state = 0u8;
            move |item: &mut T| {
                state = state.wrapping_mul(3).wrapping_add((*item).into() as u8 | 1);
                *item = T::from(state);
            }
        };
        let maker = || {
            let (mut next, mut last) = (counter(), item);
            move || (next(&mut last), last).1
        };
        both!(contains(&item));
        match dice.below(16) {
            0 => both!(rotate_left(gap)),
            1 => both!(rotate_right(gap)),
            2 => both!(resize(gap + more, item)),
            3 => both!(resize_with(gap + more, maker())),
            4 => both!(extend_from_slice(&[item; 5])),
            5 => both!(dedup()),
            6 => both!(dedup_by_key(|item| coarse(*item))),
            7 => both!(dedup_by(|next, kept| (*next).into() == (*kept).into() + 1)),
            8 => both!(retain_mut(
                |old| std::mem::replace(old, item.max(*old)) != item
            )),
            9 if gap < vec.len() => both!(swap_remove(gap)),
            10 => {
                both!(fill(item));
                both!(fill_with(maker()));
            }
            11 => {
                both!(sort_by_key(|item| coarse(*item)));
                both!(binary_search_by_key(&3, |item| coarse(*item)).err());
            }
            12 => {
                both!(sort());
                both!(binary_search(&item).err());
            }
            _ => {
                seq.update_range(range.clone(), counter());
                vec[range].iter_mut().for_each(counter());
            }
        }
    }

    pub(super) fn move_range(&mut self) {
        let range = self.range();
        let block: Vec<T> = self.vec.drain(range.clone()).collect();
        let to = self.gap();
        self.seq.move_range(range, to);
        self.vec.splice(to..to, block);
    }

    pub(super) fn filter(&mut self) {
        let (range, least) = (self.range(), self.dice.below(260) as u64);
        for range in [0..range.end, range.start..self.vec.len(), range] {
            let ranked = range.clone().zip(&self.vec[range.clone()]);
            let expected = ranked.filter(|(_, item)| (**item).into() >= least);
            assert!(
                self.seq
                    .filter(range, |run| run.total >= least)
                    .eq(expected)
            );
        }
    }

    pub(super) fn summarize_many(&mut self) {
        let mut ranges: Vec<_> = (0..self.dice.below(12)).map(|_| self.range()).collect();
        let by_definition = |range: &std::ops::Range<usize>| fold(&self.vec[range.clone()]);
        let expected = ranges.iter().map(by_definition);
        assert!(self.seq.summaries(ranges.clone()).eq(expected));

        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|next, kept| next.end < kept.end);
        let expected = ranges.iter().map(by_definition);
        assert!(self.seq.slide(ranges.clone()).eq(expected));
    }
}
