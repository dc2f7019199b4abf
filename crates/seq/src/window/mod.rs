//! [`Window`]: a sliding window over keyed values, some of which come late.
//!
//! It is a B+ tree that is entered from its two ends, after the finger B-tree of Tangwongsan,
//! Hirzel and Schneider (VLDB 2019). No summary is adjusted by taking something away, and none is
//! the end of a chain of combinations longer than a leaf or a branch on each level.

mod branch;
mod edit;
mod front;
mod iter;
mod leaf;
mod middle;
mod traits;
mod upkeep;

use core::borrow::Borrow;
use core::mem;

use self::front::Front;
pub use self::iter::{WindowIntoIter, WindowIter};
use self::leaf::Leaf;
use self::middle::Middle;
use self::upkeep::{Tally, combine_present};
use crate::Monoid;

/// A sliding window over keyed values, some of which come late, with the summary of them all.
///
/// Entries are kept in the order of their keys, and equal keys in the order of their arrival. The
/// monoid need not commute, and a value that has left has no influence on the summary. For the
/// summary of any *range* of keys, use a [`SortedSeq`](crate::SortedSeq).
///
/// ```
/// use rankfold_seq::{Max, Sum, Window};
///
/// let mut last_minute = Window::<u64, f64, (Sum, Max)>::new();
/// for (second, load) in [(10, 9.0), (50, 2.0), (80, 1.0), (65, 4.0)] {
///     last_minute.insert(second, load);
/// }
/// last_minute.evict_before(&(80 - 60));
/// assert_eq!(last_minute.summary(), (7.0, Some(4.0)));
/// ```
///
/// # If user code panics
///
/// As in a [`Seq`](crate::Seq), nothing is dropped twice, the entries that were not being removed
/// are still there, and the summary is either right or marked [stale](Self::is_stale). A comparison
/// that is no total order can misplace entries, and nothing worse.
pub struct Window<K: Ord + Clone, V, M: Monoid<V>> {
    front: Front<K, V, M>,
    middle: Middle<K, V, M>,
    /// The newest leaf. It is empty only if the middle is.
    back: Leaf<K, V>,
    /// `None` if `back` is empty.
    back_summary: Option<M::Summary>,
    tally: Tally,
}

impl<K: Ord + Clone, V, M: Monoid<V>> Window<K, V, M> {
    /// An empty window. Allocates nothing.
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// static EMPTY: Window<u64, f64, Sum> = Window::new();
    /// assert_eq!(EMPTY.summary(), 0.0);
    /// ```
    pub const fn new() -> Self {
        Self {
            front: Front::new(),
            middle: Middle::new(),
            back: Leaf::new(),
            back_summary: None,
            tally: Tally {
                len: 0,
                stale: false,
            },
        }
    }

    /// The number of entries. O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// assert_eq!(Window::<_, _, Sum>::from([(5, 1), (5, 2)]).len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.tally.len
    }

    /// Whether there are no entries. O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// assert!(Window::<u64, f64, Sum>::new().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry with the least key, if there is one. O(log n) at worst, and usually O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let window = Window::<_, _, Sum>::from([(9, 40), (1, 10)]);
    /// assert_eq!(window.first_key_value(), Some((&1, &10)));
    /// ```
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        let in_front = self.front.keys().first().zip(self.front.values().first());
        in_front.or_else(|| {
            let first = self.middle.nodes().next();
            let leaf = first.map_or(&self.back, |node| node.first_leaf());
            leaf.keys.first().zip(leaf.values.first())
        })
    }

    /// The entry with the greatest key, if there is one. O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let window = Window::<_, _, Sum>::from([(9, 40), (1, 10)]);
    /// assert_eq!(window.last_key_value(), Some((&9, &40)));
    /// ```
    #[inline]
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        let in_back = self.back.keys.last().zip(self.back.values.last());
        in_back.or_else(|| self.front.keys().last().zip(self.front.values().last()))
    }

    /// All the entries, in order. O(log n) to start, and amortised O(1) per entry.
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let window = Window::<_, _, Sum>::from([(9, 40), (1, 10)]);
    /// assert!(window.iter().eq([(&1, &10), (&9, &40)]));
    /// ```
    pub fn iter(&self) -> WindowIter<'_, K, V, M> {
        WindowIter::new(self)
    }

    /// All the keys, in order. Costs as [`iter`](Self::iter).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// assert!(Window::<_, _, Sum>::from([(9, 40), (1, 10)]).keys().eq(&[1, 9]));
    /// ```
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + ExactSizeIterator + Clone {
        self.iter().map(|(key, _)| key)
    }

    /// All the values, in the order of their keys. Costs as [`iter`](Self::iter).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// assert!(Window::<_, _, Sum>::from([(9, 40), (1, 10)]).values().eq(&[10, 40]));
    /// ```
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> + ExactSizeIterator + Clone {
        self.iter().map(|(_, value)| value)
    }

    /// The summary of all the values, in the order of their keys. O(1): at most two combinations.
    ///
    /// # Panics
    ///
    /// If the summary is [stale](Self::is_stale).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let mut window = Window::<_, _, Sum>::from([(1, 1e17), (2, 0.25), (3, 0.5)]);
    /// window.pop_first();
    /// assert_eq!(window.summary(), 0.75);
    /// ```
    #[inline]
    #[track_caller]
    pub fn summary(&self) -> M::Summary {
        assert!(
            !self.is_stale(),
            "the summaries are stale because a panic interrupted an edit; call `rebuild_summaries`"
        );
        combine_present::<V, M>([
            self.front.summary(),
            self.middle.summary(),
            self.back_summary.as_ref(),
        ])
    }

    /// Inserts an entry after any with an equal key. Amortised O(log d) where d entries have a
    /// greater key, so O(1) for an entry that comes in order.
    ///
    /// ```
    /// # use rankfold_seq::Window;
    /// let mut window = Window::<_, _, ()>::from([(5, 'a'), (9, 'c')]);
    /// window.insert(5, 'b');
    /// assert!(window.into_iter().eq([(5, 'a'), (5, 'b'), (9, 'c')]));
    /// ```
    #[inline]
    pub fn insert(&mut self, key: K, value: V) {
        let is_late = match self.back.keys.last() {
            Some(newest) => key < *newest,
            None => self.front.keys().last().is_some_and(|newest| key < *newest),
        };
        if is_late {
            self.insert_late(key, value);
        } else {
            self.push(key, value);
        }
    }

    /// Removes the entry with the least key, if there is one. Amortised O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let mut window = Window::<_, _, Sum>::from([(9, 40), (1, 10)]);
    /// assert_eq!((window.pop_first(), window.summary()), (Some((1, 10)), 40));
    /// ```
    #[inline]
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        if self.front.keys().is_empty() {
            self.refill_front();
        }
        self.front.pop(&mut self.tally.len)
    }

    /// Drops the entries whose keys are less than `key`, and returns their number. O(log n) besides
    /// the drops, and never more than amortised O(1) for the call and for each entry.
    ///
    /// The window does not remember `key`: an entry that comes later still can go before it.
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let mut window = Window::<_, _, Sum>::from([(1, 10), (5, 20), (9, 40)]);
    /// assert_eq!((window.evict_before(&5), window.summary()), (1, 60));
    /// ```
    #[inline]
    pub fn evict_before<Q: Ord + ?Sized>(&mut self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        let len = self.len();
        // Most calls end within the first few entries.
        for _ in 0..4 {
            match self.front.keys().first() {
                Some(first) if first.borrow() < key => drop(self.front.pop(&mut self.tally.len)),
                Some(_) => return len - self.len(),
                None => break,
            }
        }
        self.evict(key);
        len - self.len()
    }

    /// Drops all the entries and frees their memory. O(n).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let mut window = Window::<_, _, Sum>::from([(1, 10)]);
    /// window.clear();
    /// assert!(window.is_empty());
    /// ```
    pub fn clear(&mut self) {
        drop(mem::take(self));
    }

    /// Whether a panic in user code has left the summary out of date. O(1).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// assert!(!Window::<_, _, Sum>::from([(1, 10)]).is_stale());
    /// ```
    #[inline]
    pub fn is_stale(&self) -> bool {
        self.tally.stale
    }

    /// As [`Seq::rebuild_summaries`](crate::Seq::rebuild_summaries). O(n).
    ///
    /// ```
    /// # use rankfold_seq::{Sum, Window};
    /// let mut window = Window::<_, _, Sum>::from([(1, 10), (5, 20)]);
    /// window.rebuild_summaries();
    /// assert_eq!(window.summary(), 30);
    /// ```
    pub fn rebuild_summaries(&mut self) {
        self.tally.begin();
        self.front.keep_suffixes(0);
        self.front.refresh();
        self.middle.rebuild_summaries();
        self.refresh_back();
        self.tally.finish(true);
    }
}
