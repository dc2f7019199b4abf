//! The keys of a sorted collection: a tree in which each child is known by its last key.

use core::borrow::Borrow;
use core::ops::{Bound, Range, RangeBounds};

use rankfold_augment::Simd;
use rankfold_core::{Augment, Tree};

use super::KeyRangeError;

pub(super) type Keys<K> = Tree<K, LastKey>;

pub(super) struct LastKey;

impl<K: Clone> Augment<K> for LastKey {
    type Value = K;

    const OF_LAST_ITEM: bool = true;

    fn of_items<S: Simd>(_: S, keys: &[K]) -> K {
        keys[keys.len() - 1].clone()
    }

    fn of_values<S: Simd>(simd: S, keys: &[K]) -> K {
        Self::of_items(simd, keys)
    }
}

/// The rank of the first key for which `is_before` is false, and that key. `on_the_way` hears of a
/// rank nearby while the keys there are still loading.
#[inline(always)]
pub(super) fn first_not<K: Clone>(
    keys: &Keys<K>,
    is_before: impl Fn(&K) -> bool,
    on_the_way: impl FnOnce(usize),
) -> (usize, Option<&K>) {
    if keys.is_stale() {
        let rank = keys.partition_point(is_before);
        return (rank, keys.get(rank));
    }
    let (start, leaf) = keys.descend_to_leaf(|last_keys| last_keys.partition_point(&is_before));
    on_the_way(start + leaf.len() / 2);
    let offset = leaf.partition_point(&is_before);
    (start + offset, leaf.get(offset))
}

pub(super) fn lower_bound<K: Clone + Borrow<Q>, Q: Ord + ?Sized>(keys: &Keys<K>, key: &Q) -> usize {
    first_not(keys, |other| other.borrow().cmp(key).is_lt(), |_| ()).0
}

pub(super) fn upper_bound<K: Clone + Borrow<Q>, Q: Ord + ?Sized>(keys: &Keys<K>, key: &Q) -> usize {
    first_not(keys, |other| other.borrow().cmp(key).is_le(), |_| ()).0
}

/// `Ok` with the rank of the first key equal to `key`, or else `Err` with the rank where it would go.
#[inline(always)]
pub(super) fn find<K: Clone + Borrow<Q>, Q: Ord + ?Sized>(
    keys: &Keys<K>,
    key: &Q,
    on_the_way: impl FnOnce(usize),
) -> Result<usize, usize> {
    match first_not(keys, |other| other.borrow().cmp(key).is_lt(), on_the_way) {
        (rank, Some(found)) if found.borrow().cmp(key).is_eq() => Ok(rank),
        (rank, _) => Err(rank),
    }
}

/// The ranks of the keys in a range.
pub(super) fn ranks<K: Clone + Borrow<Q>, Q: Ord + ?Sized>(
    keys: &Keys<K>,
    range: impl RangeBounds<Q>,
) -> Result<Range<usize>, KeyRangeError> {
    use Bound::{Excluded, Included, Unbounded};

    let bounds = (range.start_bound(), range.end_bound());
    if let (Included(start) | Excluded(start), Included(end) | Excluded(end)) = bounds
        && start.cmp(end).is_gt()
    {
        return Err(KeyRangeError);
    }
    let start = match bounds.0 {
        Included(key) => lower_bound(keys, key),
        Excluded(key) => upper_bound(keys, key),
        Unbounded => 0,
    };
    let end = match bounds.1 {
        Included(key) => upper_bound(keys, key),
        Excluded(key) => lower_bound(keys, key),
        Unbounded => keys.len(),
    };
    // One key excluded at both ends leaves the two crossed.
    Ok(start..end.max(start))
}

/// The ranks of the keys from each of `edges` up to the next.
pub(super) fn between<K: Ord + Clone>(
    keys: &Keys<K>,
    edges: impl Iterator<Item = K>,
) -> impl Iterator<Item = Range<usize>> {
    let mut previous: Option<(usize, K)> = None;
    edges.enumerate().filter_map(move |(index, edge)| {
        assert!(
            previous
                .as_ref()
                .is_none_or(|(_, earlier)| *earlier <= edge),
            "edge {index} is less than the one before it"
        );
        let end = lower_bound(keys, &edge);
        let (start, _) = previous.replace((end, edge))?;
        Some(start..end)
    })
}
