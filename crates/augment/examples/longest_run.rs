//! `rankfold-augment` alone: the longest run of free seats in any part of a row, and the first
//! place for a group. The monoid does not commute and has no inverse.

use rankfold_augment::{Fold, Monoid, Summaries, Tree};

#[derive(Clone, Copy, Default)]
struct FreeRuns {
    seats: usize,
    at_start: usize,
    at_end: usize,
    longest: usize,
}

impl Monoid<bool> for FreeRuns {
    type Summary = Self;

    fn identity() -> Self {
        Self::default()
    }

    fn lift(is_free: &bool) -> Self {
        let free = usize::from(*is_free);
        Self {
            seats: 1,
            at_start: free,
            at_end: free,
            longest: free,
        }
    }

    fn combine(left: &Self, right: &Self) -> Self {
        let is_all_free = |side: &Self| side.longest == side.seats;
        Self {
            seats: left.seats + right.seats,
            at_start: left.at_start + if is_all_free(left) { right.at_start } else { 0 },
            at_end: right.at_end + if is_all_free(right) { left.at_end } else { 0 },
            longest: left
                .longest
                .max(right.longest)
                .max(left.at_end + right.at_start),
        }
    }
}

fn main() {
    // Every fifth seat is taken.
    let mut row: Tree<bool, Summaries<FreeRuns>> = (0..100_000).map(|seat| seat % 5 != 0).collect();
    assert_eq!(row.summary(..).longest, 4);

    row.update(60_000, |is_free| *is_free = true);
    assert_eq!(row.summary(..).longest, 9);
    assert_eq!(row.summary(..60_002).longest, 6);

    let last_seat = row
        .search(0, |runs| runs.longest >= 7)
        .expect("there is room for seven");
    assert_eq!(last_seat, 60_002);
    println!(
        "a group of seven fits in seats {}..={last_seat}",
        last_seat - 6
    );
}
