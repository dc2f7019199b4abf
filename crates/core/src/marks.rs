//! Which of a tree's values are up to date.

use crate::Side;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Marks {
    /// Set before user code runs in an edit and cleared after it, so a panic needs no guard.
    /// While it is clear, every child has a value, and only a deferred one is out of date.
    pub stale: bool,
    /// For each [`Side`], whether pushes have outdated the values of the outermost node of each
    /// level. Queries then read those nodes themselves.
    deferred: [bool; 2],
}

impl Marks {
    pub const FRESH: Self = Self {
        stale: false,
        deferred: [false; 2],
    };

    pub const STALE: Self = Self {
        stale: true,
        ..Self::FRESH
    };

    #[inline(always)]
    pub fn is_deferred(self, side: Side) -> bool {
        self.deferred[side as usize]
    }

    #[inline(always)]
    pub fn defer(&mut self, side: Side) {
        self.deferred[side as usize] = true;
    }

    #[inline]
    #[track_caller]
    pub fn assert_fresh(self) {
        assert!(
            !self.stale,
            "the summaries are stale because a panic interrupted an edit; call `rebuild_summaries` \
             (on a `Tree`, `rebuild_values`)"
        );
    }
}
