//! What every part of a window needs to keep its length and its summaries true.

use core::mem;

use crate::Monoid;

pub(super) struct Tally {
    pub(super) len: usize,
    /// Set before an edit changes anything and cleared after it, so a panic needs no guard. While
    /// it is set, edits neither read a summary nor call the monoid.
    pub(super) stale: bool,
}

impl Tally {
    /// Begins an edit, and returns whether it must keep the summaries.
    #[inline(always)]
    pub(super) fn begin(&mut self) -> bool {
        !mem::replace(&mut self.stale, true)
    }

    /// The same, right before an entry goes into its leaf. All comparing is over by then.
    #[inline(always)]
    pub(super) fn begin_insert(&mut self) -> bool {
        self.len += 1;
        self.begin()
    }

    #[inline(always)]
    pub(super) fn finish(&mut self, fresh: bool) {
        self.stale = !fresh;
    }
}

#[inline(always)]
pub(super) fn combine_three<V, M: Monoid<V>>(
    first: &M::Summary,
    second: &M::Summary,
    third: &M::Summary,
) -> M::Summary {
    let two = M::combine(first, second);
    let three = M::combine(&two, third);
    // Rust leaks a return value if a drop panics on the way out.
    drop(two);
    three
}

/// The summary of three adjacent runs, where `None` is an empty one.
#[inline(always)]
pub(super) fn combine_present<V, M: Monoid<V>>(runs: [Option<&M::Summary>; 3]) -> M::Summary {
    match runs {
        [Some(first), Some(second), Some(third)] => combine_three::<V, M>(first, second, third),
        [Some(first), Some(second), None]
        | [Some(first), None, Some(second)]
        | [None, Some(first), Some(second)] => M::combine(first, second),
        [Some(only), None, None] | [None, Some(only), None] | [None, None, Some(only)] => {
            only.clone()
        }
        [None, None, None] => M::identity(),
    }
}
