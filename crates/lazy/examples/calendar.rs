//! A booking calendar: how many of a hotel's rooms are taken on each night.

use std::ops::Range;

use rankfold_lazy::{Change, LazySeq, Max, Sum};

const ROOMS: i32 = 10;

struct Calendar(LazySeq<i32, (Sum, Max), Change<i32>>);

impl Calendar {
    /// Takes `rooms` for all of `nights`, or names the first night that has too few.
    fn book(&mut self, nights: Range<usize>, rooms: i32) -> Result<(), usize> {
        let too_full = |&(_, most): &(i32, Option<i32>)| most > Some(ROOMS - rooms);
        match self.0.search(nights.start, too_full) {
            Some(night) if night < nights.end => Err(night),
            _ => {
                self.0.apply(nights, Change::Add(rooms));
                Ok(())
            }
        }
    }

    fn cancel_all(&mut self, nights: Range<usize>) {
        self.0.apply(nights, Change::Assign(0));
    }

    fn rooms_sold(&self, nights: Range<usize>) -> i32 {
        self.0.summary(nights).0
    }
}

fn main() {
    let mut calendar = Calendar(std::iter::repeat_n(0, 3650).collect());
    assert_eq!(calendar.book(0..365, 4), Ok(()));
    assert_eq!(calendar.book(180..194, 5), Ok(()));
    assert_eq!(calendar.book(170..200, 2), Err(180));

    calendar.cancel_all(175..200);
    assert_eq!(calendar.book(170..200, 2), Ok(()));

    let sold = calendar.rooms_sold(0..365);
    assert_eq!(sold, 4 * 340 + 2 * 30);
    println!("{sold} room-nights are sold in the first year");
}
