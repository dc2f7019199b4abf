//! The sell side of an order book, in order of price and then of arrival.

use rankfold_seq::{SortedSeq, Sum};

type Cents = u32;
type Shares = u64;

#[derive(Default)]
struct Asks(SortedSeq<Cents, Shares, Sum>);

impl Asks {
    fn volume_up_to(&self, limit: Cents) -> Shares {
        self.0.summary(..=limit)
    }

    /// The price of the last order that a purchase of `quantity` would reach.
    fn price_to_fill(&self, quantity: Shares) -> Option<Cents> {
        let rank = self.0.values().search(0, |&volume| volume >= quantity)?;
        self.0.get(rank).map(|(&price, _)| price)
    }

    /// Buys the cheapest shares, and returns what they cost.
    fn buy(&mut self, mut quantity: Shares) -> u64 {
        let mut cost = 0;
        while let Some((&price, &offered)) = self.0.get(0).filter(|_| quantity > 0) {
            let taken = offered.min(quantity);
            (cost, quantity) = (cost + taken * u64::from(price), quantity - taken);
            if taken == offered {
                self.0.remove(0);
            } else {
                self.0.set(0, offered - taken);
            }
        }
        cost
    }
}

fn main() {
    let mut asks = Asks::default();
    asks.0.extend([
        (1005, 300),
        (1001, 100),
        (1003, 250),
        (1001, 50),
        (1010, 1000),
    ]);
    assert_eq!(asks.volume_up_to(1003), 400);
    assert_eq!(asks.price_to_fill(401), Some(1005));
    assert_eq!(asks.price_to_fill(5000), None);

    assert_eq!(asks.buy(200), 150 * 1001 + 50 * 1003);
    assert_eq!(asks.volume_up_to(1003), 200);
    println!(
        "500 more shares would reach {:?} cents",
        asks.price_to_fill(500)
    );
}
