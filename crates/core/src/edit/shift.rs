//! Moving a block of items within a tree.

use core::ops::RangeBounds;

use super::join::join;
use super::split::split_off;
use crate::{Augment, NodeAlloc, Tree, bounds};

impl<T, G: Augment<T>, A: NodeAlloc> Tree<T, G, A> {
    /// Moves a range so that its first item has rank `to`. O(log n), however long the range is.
    ///
    /// # Panics
    ///
    /// If the range is reversed or ends past `len`, or would do so afterwards.
    ///
    /// ```
    /// let mut tree: rankfold_core::Tree<char> = "foldrank".chars().collect();
    /// tree.move_range(..4, 4);
    /// assert_eq!(tree.iter().collect::<String>(), "rankfold");
    /// ```
    #[track_caller]
    pub fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        let len = self.len();
        let range = bounds::range(range, len);
        let count = range.len();
        assert!(
            to <= len - count,
            "cannot move {count} items to rank {to} in a sequence of length {len}"
        );
        if count == 0 || to == range.start {
            return;
        }
        // The block changes places with the items that it passes.
        let cuts = match to < range.start {
            true => [range.end, range.start, to],
            false => [to + count, range.end, range.start],
        };
        self.reshape(|root, outdated| {
            let [tail, second, first] = cuts.map(|rank| split_off(root, rank, outdated));
            for part in [second, first, tail] {
                join(root, part, outdated);
            }
        });
    }
}
