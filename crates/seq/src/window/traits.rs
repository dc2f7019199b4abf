//! The standard traits of a window.

use alloc::vec;

use super::{Window, WindowIter};
use crate::Monoid;
use crate::keyed_traits::impl_keyed_traits;

impl_keyed_traits!(Window, WindowIter<'a, K, V, M>);

/// O(n). The copy is built afresh, so the last bits of a floating-point summary may differ.
impl<K: Ord + Clone, V: Clone, M: Monoid<V>> Clone for Window<K, V, M> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        for (key, value) in self {
            copy.push(key.clone(), value.clone());
        }
        copy
    }
}

/// O(n log n). Entries that come sorted take O(n) time and no extra memory.
impl<K: Ord + Clone, V, M: Monoid<V>> FromIterator<(K, V)> for Window<K, V, M> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let (mut window, mut entries) = (Self::new(), entries.into_iter());
        while let Some((key, value)) = entries.next() {
            if window
                .last_key_value()
                .is_some_and(|(newest, _)| key < *newest)
            {
                let mut rest = vec![(key, value)];
                rest.extend(entries.by_ref());
                rest.sort_by(|a, b| a.0.cmp(&b.0));
                window.extend(rest);
                break;
            }
            window.push(key, value);
        }
        // Rust leaks a return value if a drop panics on the way out.
        drop(entries);
        window
    }
}
