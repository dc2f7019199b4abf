//! The rows of one window after another.

use std::iter;
use std::ops::Range;

/// The windows that the kernels know: rows that end at their own, and any window of time.
#[derive(Clone, Copy, Debug)]
pub(super) enum Extent<'a> {
    Rows(usize),
    Span(Span<'a>),
}

impl Extent<'_> {
    /// The rows in the window of `row`, which must never move back.
    #[inline(always)]
    pub(super) fn window(&mut self, row: usize) -> Range<usize> {
        match self {
            Self::Rows(n) => (row + 1).saturating_sub(*n)..row + 1,
            Self::Span(span) => span.window(row),
        }
    }
}

/// Any windows. None starts after its row or ends before it, but one may be empty.
#[derive(Clone, Copy)]
pub(super) enum Bounds<'a> {
    Rows(Reach),
    Span(Span<'a>),
}

impl Bounds<'_> {
    /// As [`Extent::window`].
    #[inline(always)]
    pub(super) fn window(&mut self, row: usize) -> Range<usize> {
        match self {
            Self::Rows(reach) => reach.window(row),
            Self::Span(span) => span.window(row),
        }
    }

    /// Some `rows`, of which there are any, and all that their windows hold.
    pub(super) fn held(self, rows: Range<usize>) -> Range<usize> {
        let (start, end) = match self {
            Self::Rows(reach) => (
                reach.window(rows.start).start,
                reach.window(rows.end - 1).end,
            ),
            Self::Span(Span {
                times,
                earlier,
                later,
                ..
            }) => {
                let first = times[rows.start].saturating_sub(earlier);
                let last = times[rows.end - 1].saturating_add(later);
                (
                    times.partition_point(|&time| time < first),
                    times.partition_point(|&time| time <= last),
                )
            }
        };
        start.min(rows.start)..end.max(rows.end)
    }

    /// Cuts all rows into pieces of at least so many `rows` and `windows`, and gives those that
    /// overlap `wanted`.
    pub(super) fn pieces(
        self,
        wanted: Range<usize>,
        (rows, windows): (usize, usize),
    ) -> impl Iterator<Item = Range<usize>> {
        let (all, least, mut start) = match self {
            Self::Rows(reach) => {
                let least = rows.max(reach.len().saturating_mul(windows));
                (reach.rows, least, wanted.start - wanted.start % least)
            }
            Self::Span(span) => (span.rows(), rows, 0),
        };
        let pieces = iter::from_fn(move || {
            if start >= wanted.end || wanted.start >= wanted.end {
                return None;
            }
            let mut len = least.min(all - start);
            while len < all - start && self.held(start..start + len).len() - len > len / windows {
                len = (2 * len).min(all - start);
            }
            start += len;
            Some(start - len..start)
        });
        pieces.filter(move |piece| piece.end > wanted.start)
    }
}

/// How many rows a window takes `before` its own, and from its own `onwards`. Neither is more
/// than there are `rows`.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) before: usize,
    pub(super) onwards: usize,
    pub(super) rows: usize,
}

impl Reach {
    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.before + self.onwards
    }

    #[inline(always)]
    pub(super) fn window(self, row: usize) -> Range<usize> {
        row.saturating_sub(self.before)..(row + self.onwards).min(self.rows)
    }
}

/// Windows of time, and the one that was found last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span<'a> {
    times: &'a [i64],
    pub(super) width: i64,
    /// The window at `t` holds the times in `t - earlier..=t + later`. `later` may be -1.
    pub(super) earlier: i64,
    pub(super) later: i64,
    start: usize,
    end: usize,
}

impl<'a> Span<'a> {
    /// Windows that end at their own time.
    pub(super) fn new(times: &'a [i64], width: i64) -> Self {
        Self {
            times,
            width,
            earlier: width - 1,
            later: 0,
            start: 0,
            end: 0,
        }
    }

    /// The same windows of only some `rows`. None has been found yet.
    pub(super) fn within(self, rows: Range<usize>) -> Self {
        let times = &self.times[rows];
        Self { times, ..self }
    }

    pub(super) fn rows(&self) -> usize {
        self.times.len()
    }

    /// As [`Extent::window`].
    #[inline(always)]
    pub(super) fn window(&mut self, row: usize) -> Range<usize> {
        let (times, now) = (self.times, self.times[row]);
        let first = now.saturating_sub(self.earlier);
        self.start = skip(times, self.start, |time| time < first);
        if self.later > 0 {
            let last = now.saturating_add(self.later);
            self.end = skip(times, self.end, |time| time <= last);
        } else if self.later < 0 {
            while times[self.end] < now {
                self.end += 1;
            }
        } else if self.end <= row {
            self.end = row + 1;
            while times.get(self.end) == Some(&now) {
                self.end += 1;
            }
        }
        self.start..self.end
    }
}

/// The first row from `row` on whose time is not `passed`.
#[inline(always)]
fn skip(times: &[i64], mut row: usize, passed: impl Fn(i64) -> bool) -> usize {
    // Uneven times pass a few rows or none, at random. Counting them needs no branch.
    if let Some(next) = times.get(row..row + 4) {
        row += next.iter().filter(|&&time| passed(time)).count();
    }
    while times.get(row).is_some_and(|&time| passed(time)) {
        row += 1;
    }
    row
}
