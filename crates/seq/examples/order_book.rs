//! An order book: two maps from price to level, each of which sums its shares and their cost.

use std::collections::{HashMap, VecDeque};

use rankfold_seq::{By, Measure, SortedMap, Sum};

type Cents = u32;
type OrderId = u64;

#[derive(Clone, Copy)]
enum Side {
    Bid,
    Ask,
}

/// The orders at one price, oldest first.
struct Level {
    price: Cents,
    shares: u64,
    queue: VecDeque<(OrderId, u32)>,
}

struct Shares;

impl Measure<Level> for Shares {
    type Output = u64;

    fn measure(level: &Level) -> u64 {
        level.shares
    }
}

/// Wide enough for any number of shares at any price.
struct Cost;

impl Measure<Level> for Cost {
    type Output = u128;

    fn measure(level: &Level) -> u128 {
        u128::from(level.shares) * u128::from(level.price)
    }
}

type Levels = SortedMap<Cents, Level, (By<Shares, Sum>, By<Cost, Sum>)>;

#[derive(Default)]
struct Book {
    /// By [`Side`].
    sides: [Levels; 2],
    resting: HashMap<OrderId, (Side, Cents)>,
}

impl Book {
    fn add(&mut self, id: OrderId, side: Side, price: Cents, shares: u32) {
        let empty = Level {
            price,
            shares: 0,
            queue: VecDeque::new(),
        };
        self.sides[side as usize].upsert(price, empty, |level| {
            level.shares += u64::from(shares);
            level.queue.push_back((id, shares));
        });
        self.resting.insert(id, (side, price));
    }

    /// Returns the order's shares, if it was in the book.
    fn cancel(&mut self, id: OrderId) -> Option<u32> {
        let (side, price) = self.resting.remove(&id)?;
        let levels = &mut self.sides[side as usize];
        let shares = levels.update(&price, |level| {
            let place = level.queue.iter().position(|order| order.0 == id)?;
            let (_, shares) = level.queue.remove(place)?;
            level.shares -= u64::from(shares);
            Some(shares)
        })?;
        if levels[&price].queue.is_empty() {
            levels.remove(&price);
        }
        shares
    }

    fn best(&self, side: Side) -> Option<Cents> {
        let levels = &self.sides[side as usize];
        let best = match side {
            Side::Bid => levels.last_key_value(),
            Side::Ask => levels.first_key_value(),
        };
        best.map(|(&price, _)| price)
    }

    /// The shares on `side` at `limit` or better.
    fn depth(&self, side: Side, limit: Cents) -> u64 {
        let levels = &self.sides[side as usize];
        match side {
            Side::Bid => levels.summary(limit..).0,
            Side::Ask => levels.summary(..=limit).0,
        }
    }

    /// The average price of taking the `wanted` best shares on `side`, if it has that many.
    fn price_to_fill(&self, side: Side, wanted: u64) -> Option<f64> {
        let levels = &self.sides[side as usize];
        let is_enough = |&(shares, _): &(u64, u128)| shares >= wanted;
        // The last level that the order reaches, and the better ones, which it takes whole.
        let (last_price, (shares, cost)) = match side {
            Side::Bid => {
                let (rank, &price, _) = levels.search_back(is_enough)?;
                (price, levels.summary_by_rank(rank + 1..))
            }
            Side::Ask => {
                let (rank, &price, _) = levels.search(is_enough)?;
                (price, levels.summary_by_rank(..rank))
            }
        };
        let cost = cost + u128::from(wanted - shares) * u128::from(last_price);
        (wanted > 0).then(|| cost as f64 / wanted as f64)
    }
}

fn main() {
    let mut book = Book::default();
    let orders = [
        (Side::Ask, 1001, 100),
        (Side::Ask, 1003, 250),
        (Side::Ask, 1001, 50),
        (Side::Ask, 1005, 300),
        (Side::Bid, 999, 100),
        (Side::Bid, 995, 400),
    ];
    for (id, (side, price, shares)) in (1..).zip(orders) {
        book.add(id, side, price, shares);
    }
    assert_eq!(
        [Side::Bid, Side::Ask].map(|side| book.best(side)),
        [Some(999), Some(1001)]
    );
    assert_eq!(book.depth(Side::Ask, 1003), 400);
    assert_eq!(book.price_to_fill(Side::Ask, 200), Some(1001.5));
    assert_eq!(book.price_to_fill(Side::Bid, 200), Some(997.0));
    assert_eq!(book.price_to_fill(Side::Bid, 501), None);

    // The best offers are withdrawn, and their level goes with the last of them.
    assert_eq!(
        [1, 3, 3].map(|id| book.cancel(id)),
        [Some(100), Some(50), None]
    );
    assert_eq!(book.best(Side::Ask), Some(1003));

    let average = book
        .price_to_fill(Side::Ask, 500)
        .expect("550 are on offer");
    assert_eq!(average, 1004.0);
    println!("buying 500 shares would cost {average:.2} cents each");
}
