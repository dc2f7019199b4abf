//! An interval tree: bookings in the order of their starts, with the latest end of any run of them.

use std::ops::Range;

use rankfold_seq::{By, Max, Measure, SortedSeq};

struct Booking {
    end: u32,
    guest: &'static str,
}

struct End;

impl Measure<Booking> for End {
    type Output = u32;

    fn measure(booking: &Booking) -> u32 {
        booking.end
    }
}

type Calendar = SortedSeq<u32, Booking, By<End, Max>>;

/// The guests who come before `days` end and leave after they start. A run of bookings that are all
/// over by then is skipped whole.
fn guests(calendar: &Calendar, days: Range<u32>) -> Vec<&'static str> {
    let overlapping = calendar.filter(..days.end, |&latest| latest > Some(days.start));
    overlapping.map(|(_, booking)| booking.guest).collect()
}

fn main() {
    let nightly = |day| {
        (
            day,
            Booking {
                end: day + 1,
                guest: "passing",
            },
        )
    };
    let mut calendar: Calendar = (0..100_000).step_by(10).map(nightly).collect();
    calendar.insert(
        12,
        Booking {
            end: 90_000,
            guest: "resident",
        },
    );
    calendar.insert(
        49_995,
        Booking {
            end: 50_003,
            guest: "weekly",
        },
    );

    assert_eq!(
        guests(&calendar, 50_000..50_002),
        ["resident", "weekly", "passing"]
    );
    calendar.update_by_key(&12, |booking| booking.end = 20);
    assert_eq!(guests(&calendar, 50_001..50_010), ["weekly"]);
    println!("on day 50,000: {:?}", guests(&calendar, 50_000..50_001));
}
