//! Leaves: short runs of entries, with the values apart from the keys for the monoid's kernel.

use alloc::vec::Vec;
use core::mem;

use rankfold_augment::dispatch;

use crate::Monoid;

pub(super) struct Leaf<K, V> {
    pub(super) keys: Vec<K>,
    pub(super) values: Vec<V>,
}

impl<K, V> Leaf<K, V> {
    /// The most entries that a leaf keeps: about 1 KiB of them. With one more it is split.
    pub(super) const CAPACITY: usize = match 128usize.checked_div(size_of::<K>() + size_of::<V>()) {
        _ if cfg!(rankfold_tiny) => 4,
        Some(0 | 1) => 16,
        Some(eighth @ ..64) => 8 * eighth,
        _ => 512,
    };

    /// The fewest entries that a split leaves on either side.
    const LEAST: usize = (Self::CAPACITY * 3).div_ceil(8);

    /// Only a leaf of this many entries has room for all that it may get. A shorter one grows in
    /// steps, so that no pattern of inserts leaves much over 3/8 of the room unused.
    const ROOMY: usize = Self::CAPACITY - Self::LEAST;

    pub(super) const fn new() -> Self {
        Self {
            keys: Vec::new(),
            values: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub(super) fn is_overfull(&self) -> bool {
        self.len() > Self::CAPACITY
    }

    /// Whether one more entry needs neither an allocation nor a split.
    #[inline(always)]
    pub(super) fn has_room(&self) -> bool {
        self.len() < Self::CAPACITY && self.has_spare_capacity()
    }

    #[inline(always)]
    fn has_spare_capacity(&self) -> bool {
        self.keys.len() != self.keys.capacity() && self.values.len() != self.values.capacity()
    }

    /// Adds an entry at the end of a leaf that [has room](Self::has_room), and returns the leaf's
    /// `summary` with it. The monoid runs first, so a panic in it changes nothing.
    #[inline(always)]
    pub(super) fn push<M: Monoid<V>>(
        &mut self,
        key: K,
        value: V,
        summary: &M::Summary,
    ) -> M::Summary {
        let extended = M::combine(summary, &M::lift(&value));
        self.keys.push(key);
        self.values.push(value);
        extended
    }

    pub(super) fn insert(&mut self, at: usize, key: K, value: V) {
        if !self.has_spare_capacity() {
            self.grow();
        }
        self.keys.insert(at, key);
        self.values.insert(at, value);
    }

    #[cold]
    fn grow(&mut self) {
        if self.len() < Self::ROOMY {
            self.make_room(self.len() + Self::CAPACITY.div_ceil(8));
        } else {
            self.make_room(self.len().max(Self::CAPACITY) + 1);
        }
    }

    pub(super) fn make_room(&mut self, entries: usize) {
        let more = entries.saturating_sub(self.len());
        self.keys.reserve_exact(more);
        self.values.reserve_exact(more);
    }

    /// Where to split after an insert at `at`.
    ///
    /// Late entries tend to come in runs. So the cut falls right after the new entry if it can,
    /// where the next ones shift nothing, and otherwise leaves that entry in the part with room.
    pub(super) fn cut_for(&self, at: usize) -> usize {
        let (earliest, latest) = (Self::LEAST, self.len() - Self::LEAST);
        match at + 1 {
            after if after < earliest => latest,
            after if after > latest => earliest,
            after => after,
        }
    }

    pub(super) fn split_off(&mut self, cut: usize) -> Self {
        Self {
            keys: split_tightly(&mut self.keys, cut, Self::ROOMY),
            values: split_tightly(&mut self.values, cut, Self::ROOMY),
        }
    }

    /// As [`split_off`](Self::split_off), with room in the later part for all that it may get.
    pub(super) fn split_off_roomy(&mut self, cut: usize) -> Self {
        let mut later = Self::new();
        later.make_room(Self::CAPACITY + 1);
        later.keys.extend(self.keys.drain(cut..));
        later.values.extend(self.values.drain(cut..));
        if cut < Self::ROOMY {
            self.keys.shrink_to_fit();
            self.values.shrink_to_fit();
        }
        later
    }

    pub(super) fn summary<M: Monoid<V>>(&self) -> M::Summary {
        let values = &self.values[..];
        dispatch!(simd => M::fold_items(simd, values, 0..values.len()))
    }
}

/// Where `key` goes among `keys`: after any that are equal.
#[inline(always)]
pub(super) fn place_of<K: Ord>(keys: &[K], key: &K) -> usize {
    match keys.split_last() {
        Some((last, earlier)) if key < last => earlier.partition_point(|other| other <= key),
        _ => keys.len(),
    }
}

/// As `Vec::split_off`, but only a part of `roomy` elements or more keeps any spare room.
pub(super) fn split_tightly<T>(all: &mut Vec<T>, cut: usize, roomy: usize) -> Vec<T> {
    if all.len() - cut >= roomy {
        let mut earlier = Vec::with_capacity(cut);
        earlier.extend(all.drain(..cut));
        return mem::replace(all, earlier);
    }
    let later = all.split_off(cut);
    if cut < roomy {
        all.shrink_to_fit();
    }
    later
}
