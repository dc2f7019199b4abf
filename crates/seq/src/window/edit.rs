//! How entries enter and leave a window's three parts.

use core::borrow::Borrow;
use core::mem;

use rankfold_augment::Side;

use super::Window;
use super::leaf::{Leaf, place_of};
use crate::Monoid;

impl<K: Ord + Clone, V, M: Monoid<V>> Window<K, V, M> {
    /// Inserts an entry that no other has a greater key than.
    #[inline(always)]
    pub(super) fn push(&mut self, key: K, value: V) {
        match &mut self.back_summary {
            Some(summary) if !self.tally.stale && self.back.has_room() => {
                let extended = self.back.push::<M>(key, value, summary);
                self.tally.len += 1;
                *summary = extended;
            }
            _ => self.insert_into_back(self.back.len(), key, value),
        }
    }

    #[inline(never)]
    fn insert_into_back(&mut self, at: usize, key: K, value: V) {
        let fresh = self.tally.begin_insert();
        self.back.insert(at, key, value);
        if self.back.is_overfull() {
            self.split_back(at, fresh);
        }
        if fresh {
            self.refresh_back();
        }
        self.tally.finish(fresh);
    }

    /// Inserts in order leave full leaves behind them.
    #[inline(never)]
    fn split_back(&mut self, at: usize, fresh: bool) {
        let in_order = at + 1 == self.back.len();
        let cut = if in_order { at } else { self.back.cut_for(at) };
        let key = self.back.keys[0].clone();
        let later = self.back.split_off_roomy(cut);
        let earlier = mem::replace(&mut self.back, later);
        self.middle.push(Side::After, key, earlier, fresh);
    }

    pub(super) fn refresh_back(&mut self) {
        self.back_summary = (self.back.len() > 0).then(|| self.back.summary::<M>());
    }

    /// Inserts an entry that goes before the newest one.
    #[inline(never)]
    pub(super) fn insert_late(&mut self, key: K, value: V) {
        if self.back.keys.first().is_some_and(|first| *first <= key) {
            self.insert_into_back(place_of(&self.back.keys, &key), key, value);
        } else if let Some(place) = self.middle.place_of(&key) {
            let fresh = self.middle.insert(place, key, value, &mut self.tally);
            self.tally.finish(fresh);
        } else {
            self.insert_into_front(key, value);
        }
    }

    #[inline(never)]
    fn insert_into_front(&mut self, key: K, value: V) {
        let (len, at) = (self.front.keys().len(), place_of(self.front.keys(), &key));
        let fresh = self.tally.begin_insert();
        self.front.edit(|leaf| leaf.insert(at, key, value));
        self.front.keep_suffixes(len - at);
        if len >= Leaf::<K, V>::CAPACITY {
            self.split_front(fresh);
        }
        if fresh {
            self.front.refresh();
        }
        self.tally.finish(fresh);
    }

    fn split_front(&mut self, fresh: bool) {
        let cut = Leaf::<K, V>::CAPACITY / 2;
        self.front.keep_suffixes(0);
        if self.back.len() == 0 {
            self.back = self.front.edit(|leaf| leaf.split_off(cut));
            if fresh {
                self.refresh_back();
            }
        } else {
            let key = self.front.keys()[cut].clone();
            let later = self.front.edit(|leaf| leaf.split_off(cut));
            self.middle.push(Side::Before, key, later, fresh);
        }
    }

    /// Gives an empty front the next leaf, if there is one.
    #[inline(never)]
    pub(super) fn refill_front(&mut self) {
        let fresh = self.tally.begin();
        let mut levels = 0;
        while self.front.keys().is_empty() {
            let Some(place) = self.middle.first_place() else {
                self.open_back();
                break;
            };
            levels = levels.max(place.0 + 1);
            self.middle.open_first(place, |leaf| self.front.open(leaf));
        }
        self.finish_opening(levels, fresh);
    }

    /// Drops whole nodes from the oldest on, and opens the first that may hold a key to keep.
    #[inline(never)]
    pub(super) fn evict<Q: Ord + ?Sized>(&mut self, key: &Q)
    where
        K: Borrow<Q>,
    {
        let count_before = |keys: &[K]| keys.partition_point(|other| other.borrow() < key);
        let mut expired = count_before(self.front.keys());
        let fresh = self.tally.begin();
        let mut levels = 0;
        loop {
            (0..expired).for_each(|_| drop(self.front.pop(&mut self.tally.len)));
            if !self.front.keys().is_empty() || self.is_empty() {
                break;
            }
            if let Some(place) = self.middle.first_place() {
                let branch = self.middle.branch(place);
                branch.drop_first(count_before(&branch.keys).max(1) - 1, &mut self.tally);
                levels = levels.max(place.0 + 1);
                self.middle.open_first(place, |leaf| self.front.open(leaf));
            } else {
                self.open_back();
            }
            expired = count_before(self.front.keys());
        }
        self.finish_opening(levels, fresh);
    }

    /// Makes the only leaf the front. The next back is likely to grow as long.
    fn open_back(&mut self) {
        self.front.open(mem::replace(&mut self.back, Leaf::new()));
        self.back.make_room(self.front.keys().len());
        self.back_summary = None;
    }

    fn finish_opening(&mut self, levels: usize, fresh: bool) {
        if fresh {
            self.front.refresh();
            self.middle.refresh_after_opening(levels);
        }
        self.tally.finish(fresh);
    }
}
