//! `rankfold-core` alone: find the bracket that matches another in a long text that is being
//! edited. The tree keeps a value of our own per subtree, and a scan skips what cannot hold a match.

use rankfold_core::fearless_simd::Simd;
use rankfold_core::{Augment, Probe, Side, Tree};

/// What a piece of text does to the nesting depth.
#[derive(Clone, Copy, Default)]
struct Depth {
    change: isize,
    /// The lowest that it gets on the way.
    lowest: isize,
}

impl Depth {
    fn of(byte: u8) -> Self {
        let change = isize::from(byte == b'(') - isize::from(byte == b')');
        Self {
            change,
            lowest: change.min(0),
        }
    }

    fn then(self, next: Self) -> Self {
        let lowest = self.lowest.min(self.change + next.lowest);
        Self {
            change: self.change + next.change,
            lowest,
        }
    }
}

impl Augment<u8> for Depth {
    type Value = Self;

    fn of_items<S: Simd>(_: S, text: &[u8]) -> Self {
        text.iter()
            .copied()
            .map(Self::of)
            .fold(Self::default(), Self::then)
    }

    fn of_values<S: Simd>(_: S, pieces: &[Self]) -> Self {
        pieces.iter().copied().fold(Self::default(), Self::then)
    }
}

/// Stops where the depth falls below the one at which it started.
struct Closing {
    depth: isize,
}

impl Probe<u8, Depth> for Closing {
    fn stops_at(&mut self, byte: &u8) -> bool {
        self.stops_within(&Depth::of(*byte))
    }

    fn stops_within(&mut self, piece: &Depth) -> bool {
        let stops = self.depth + piece.lowest < 0;
        if !stops {
            self.depth += piece.change;
        }
        stops
    }
}

fn closing(text: &Tree<u8, Depth>, opening: usize) -> Option<usize> {
    text.scan(opening + 1, Side::After, &mut Closing { depth: 0 })
}

fn main() {
    let mut text: Tree<u8, Depth> = format!("({})", "(a (b))".repeat(100_000)).bytes().collect();
    assert_eq!(closing(&text, 0), Some(700_001));
    assert_eq!(closing(&text, 1), Some(7));

    text.insert(350_001, b')');
    assert_eq!(closing(&text, 0), Some(350_001));
    println!("the first bracket now closes at {:?}", closing(&text, 0));
}
