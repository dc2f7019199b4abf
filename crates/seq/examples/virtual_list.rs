//! A virtual list: a million rows whose heights are known only once they have been drawn.

use std::ops::Range;

use rankfold_seq::{Seq, Sum};

struct List {
    heights: Seq<u32, Sum>,
}

impl List {
    fn top_of(&self, row: usize) -> u32 {
        self.heights.summary(..row)
    }

    fn row_at(&self, offset: u32) -> Option<usize> {
        self.heights.search(0, |&bottom| bottom > offset)
    }

    /// The rows to draw for a viewport.
    fn visible(&self, scroll: u32, height: u32) -> Range<usize> {
        let len = self.heights.len();
        let first = self.row_at(scroll).unwrap_or(len);
        first
            ..self
                .row_at(scroll + height - 1)
                .map_or(len, |last| last + 1)
    }
}

fn main() {
    const ESTIMATE: u32 = 20;
    let mut list = List {
        heights: std::iter::repeat_n(ESTIMATE, 1_000_000).collect(),
    };
    assert_eq!(list.visible(10_000_000, 100), 500_000..500_005);

    // A row turns out taller, and a group of three unfolds far above it.
    list.heights.set(500_001, 80);
    list.heights.splice(10..10, [30; 3]);

    // Scroll so that the reader's top row stays where it was.
    let scroll = list.top_of(500_003);
    assert_eq!(scroll, 10_000_090);
    assert_eq!(list.visible(scroll, 100), 500_003..500_005);
    println!("at {scroll} px, draw rows {:?}", list.visible(scroll, 100));
}
