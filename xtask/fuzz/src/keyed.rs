//! The collections of pairs, each beside a sorted `Vec`.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt::Debug;

use rankfold_seq::{Monoid, SortedMap, SortedSeq, Window};

use crate::fuse::survives;
use crate::model::fold;
use crate::step::{KeyedEdit, Step};

thread_local! {
    /// While it is set, comparisons answer from this state and not from the keys.
    static LIES: Cell<Option<u8>> = const { Cell::new(None) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Key(u16);

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        LIES.set(
            LIES.get()
                .map(|state| state.wrapping_mul(37).wrapping_add(11)),
        );
        (LIES.get()).map_or(self.0.cmp(&other.0), |state| (state % 3).cmp(&1))
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

type Pairs<T> = Vec<(Key, T)>;

/// One edit, with its arguments.
struct Call<T> {
    edit: KeyedEdit,
    low: Key,
    high: Key,
    /// The pairs that it adds, if it adds any. Never empty.
    new: Pairs<T>,
}

impl<T: Clone> Call<T> {
    fn keeps(&self, key: &Key) -> bool {
        key.0 % 4 != self.low.0 % 4
    }

    fn apply_to_model(&self, pairs: &mut Pairs<T>, has_unique_keys: bool) {
        match self.edit {
            KeyedEdit::Insert(_) | KeyedEdit::Append(_) | KeyedEdit::Upsert => {
                for (key, value) in self.new.iter().cloned() {
                    pairs.retain(|pair| !has_unique_keys || pair.0 != key);
                    pairs.insert(pairs.partition_point(|pair| pair.0 <= key), (key, value));
                }
            }
            KeyedEdit::Remove => {
                let rank = pairs.iter().position(|pair| pair.0 == self.low);
                drop(rank.map(|rank| pairs.remove(rank)));
            }
            KeyedEdit::PopFirst => drop(pairs.drain(..pairs.len().min(1))),
            KeyedEdit::PopLast => drop(pairs.pop()),
            KeyedEdit::RemoveRange => pairs.retain(|pair| !(self.low..self.high).contains(&pair.0)),
            KeyedEdit::EvictBefore => pairs.retain(|pair| pair.0 >= self.low),
            KeyedEdit::SplitOff => pairs.retain(|pair| pair.0 < self.high),
            KeyedEdit::UpdateRange => (pairs.iter_mut().filter(|pair| pair.0 >= self.low))
                .for_each(|pair| pair.1 = self.new[0].1.clone()),
            KeyedEdit::Retain => pairs.retain(|pair| self.keeps(&pair.0)),
        }
    }
}

trait Collection<T, M: Monoid<T>>: FromIterator<(Key, T)> {
    const HAS_UNIQUE_KEYS: bool;

    /// Returns whether the collection has this edit.
    fn apply(&mut self, call: &Call<T>) -> bool;

    fn pairs(&self) -> Pairs<T>;

    /// Rebuilds the summaries if they are stale, and returns that of everything.
    fn fresh_summary(&mut self) -> M::Summary;
}

/// `$edits` are those in which the two sorted collections differ.
macro_rules! sorted_collection {
    ($name:ident, $unique:literal, |$sorted:ident, $key:ident, $value:ident| { $($edits:tt)* }) => {
        impl<T: Clone, M: Monoid<T>> Collection<T, M> for $name<Key, T, M> {
            const HAS_UNIQUE_KEYS: bool = $unique;

            fn apply(&mut self, call: &Call<T>) -> bool {
                let ($sorted, ($key, $value)) = (self, call.new[0].clone());
                match call.edit {
                    $($edits)*
                    KeyedEdit::Insert(_) => drop($sorted.insert($key, $value)),
                    KeyedEdit::Append(_) => $sorted.append(&mut call.new.iter().cloned().collect()),
                    KeyedEdit::PopFirst => drop($sorted.pop_first()),
                    KeyedEdit::PopLast => drop($sorted.pop_last()),
                    // A lie could make the range seem reversed, which rightly panics.
                    KeyedEdit::RemoveRange if LIES.get().is_some() => return false,
                    KeyedEdit::RemoveRange => _ = $sorted.remove_range(call.low..call.high),
                    KeyedEdit::EvictBefore => _ = $sorted.remove_range(..call.low),
                    KeyedEdit::SplitOff => drop($sorted.split_off(&call.high)),
                    KeyedEdit::UpdateRange => {
                        $sorted.update_range($key.., |old| *old = $value.clone());
                    }
                    KeyedEdit::Retain => $sorted.retain(|key, _| call.keeps(key)),
                }
                true
            }

            fn pairs(&self) -> Pairs<T> {
                self.values().tree().check_structure();
                if !self.is_stale() {
                    let found = self.filter(.., |_| true).map(|pair| pair.0);
                    assert!(found.eq(self.keys()));
                }
                cloned(self.iter(), self.len())
            }

            fn fresh_summary(&mut self) -> M::Summary {
                if self.is_stale() {
                    self.rebuild_summaries();
                }
                self.summary(..)
            }
        }
    };
}

sorted_collection!(SortedSeq, false, |sorted, key, value| {
    KeyedEdit::Upsert => return false,
    KeyedEdit::Remove => drop(sorted.remove_by_key(&key)),
});

sorted_collection!(SortedMap, true, |map, key, value| {
    KeyedEdit::Upsert => map.upsert(key, value.clone(), |old| *old = value),
    KeyedEdit::Remove => drop(map.remove(&key)),
});

impl<T: Clone, M: Monoid<T>> Collection<T, M> for Window<Key, T, M> {
    const HAS_UNIQUE_KEYS: bool = false;

    fn apply(&mut self, call: &Call<T>) -> bool {
        match call.edit {
            KeyedEdit::Insert(_) => self.extend(call.new.iter().cloned()),
            KeyedEdit::PopFirst => drop(self.pop_first()),
            KeyedEdit::EvictBefore => _ = self.evict_before(&call.low),
            _ => return false,
        }
        true
    }

    fn pairs(&self) -> Pairs<T> {
        cloned(self.iter(), self.len())
    }

    fn fresh_summary(&mut self) -> M::Summary {
        if self.is_stale() {
            self.rebuild_summaries();
        }
        self.summary()
    }
}

fn cloned<'a, T: Clone + 'a>(
    pairs: impl Iterator<Item = (&'a Key, &'a T)>,
    len: usize,
) -> Pairs<T> {
    let pairs: Pairs<T> = pairs.map(|(key, value)| (*key, value.clone())).collect();
    assert_eq!(pairs.len(), len);
    pairs
}

pub(crate) struct Keyed<T, M: Monoid<T>> {
    sorted: SortedSeq<Key, T, M>,
    map: SortedMap<Key, T, M>,
    window: Window<Key, T, M>,
}

impl<T: Clone + PartialEq + Debug, M: Monoid<T, Summary: PartialEq + Debug>> Keyed<T, M> {
    pub(crate) fn new() -> Self {
        Self {
            sorted: SortedSeq::new(),
            map: SortedMap::new(),
            window: Window::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.sorted.len().max(self.window.len())
    }

    pub(crate) fn edit(&mut self, step: &Step, edit: KeyedEdit, lies: Option<u8>, values: Vec<T>) {
        let [a, b] = step.ranks;
        let (low, high) = (Key(a.min(b)), Key(a.max(b)));
        let keys = (0..).map(|index: u16| Key(low.0.wrapping_add(index.wrapping_mul(b % 4))));
        let new: Pairs<T> = keys.zip(values).collect();
        // Sorting by lies may panic, so a longer list is appended only in truth.
        let is_one_call = matches!(edit, KeyedEdit::Append(_)) && lies.is_none();
        for new in new.chunks(if is_one_call { new.len() } else { 1 }) {
            let new = new.to_vec();
            let call = Call {
                edit,
                low,
                high,
                new,
            };
            Self::run(&mut self.sorted, &call, step.fuse, lies);
            Self::run(&mut self.map, &call, step.fuse, lies);
            Self::run(&mut self.window, &call, step.fuse, lies);
        }
    }

    fn run<C: Collection<T, M>>(ours: &mut C, call: &Call<T>, fuse: Option<u8>, lies: Option<u8>) {
        let before = ours.pairs();
        let mut applies = true;
        LIES.set(lies);
        let finished = survives(fuse, || applies = ours.apply(call));
        LIES.set(None);

        let left = ours.pairs();
        let summary = fold::<T, M>(left.iter().map(|pair| &pair.1));
        assert_eq!(ours.fresh_summary(), summary);
        if lies.is_some() {
            // The pairs may be anywhere, so they are put in order for the next step.
            assert!(left.len() <= before.len() + call.new.len());
            if !left.is_sorted_by(|a, b| a.0 < b.0 || a.0 == b.0 && !C::HAS_UNIQUE_KEYS) {
                *ours = left.into_iter().collect();
            }
        } else if applies && (finished || left != before) {
            let mut after = before;
            call.apply_to_model(&mut after, C::HAS_UNIQUE_KEYS);
            assert_eq!(left, after);
        }
    }
}
