//! A virtual list: a million rows whose heights are known only once they have been drawn.
//!
//! The scroll position is kept as a row's handle, not in pixels. So what the reader looks at stays
//! still, whatever arrives, grows or moves above it.

use std::ops::Range;

use rankfold_seq::{By, Handle, Measure, Sum, TrackedSeq};

struct Row {
    id: u32,
    /// In pixels, and 0 while the row is folded away.
    height: f64,
}

struct Height;

impl Measure<Row> for Height {
    type Output = f64;

    fn measure(row: &Row) -> f64 {
        row.height
    }
}

/// The top row of the viewport, and how much of it lies above.
#[derive(Clone, Copy)]
struct Anchor {
    row: Handle,
    hidden: f64,
}

struct List {
    rows: TrackedSeq<Row, By<Height, Sum>>,
}

impl List {
    /// `None` beyond the end of the list.
    fn anchor_at(&self, scroll: f64) -> Option<Anchor> {
        let (rank, top) = self.rows.locate(0, |&bottom| bottom > scroll)?;
        let (row, hidden) = (self.rows.handle_at(rank)?, scroll - top);
        Some(Anchor { row, hidden })
    }

    /// Where the scroll bar stands, and the rows to draw. `None` once the anchor's row has gone.
    fn view(&self, anchor: Anchor, height: f64) -> Option<(f64, Range<usize>)> {
        let first = self.rows.rank_of(anchor.row)?;
        let last = (self.rows).search(first, |&bottom| bottom >= anchor.hidden + height);
        let end = last.map_or(self.rows.len(), |last| last + 1);
        Some((self.rows.summary(..first) + anchor.hidden, first..end))
    }
}

fn main() {
    let estimated = |id| Row { id, height: 20.0 };
    let mut list = List {
        rows: (0..1_000_000).map(estimated).collect(),
    };
    let anchor = list.anchor_at(10_000_005.0).expect("in the list");
    assert_eq!(
        list.view(anchor, 100.0),
        Some((10_000_005.0, 500_000..500_006))
    );

    // Far above, three rows come in, a group folds away, and another is dragged to the end.
    list.rows
        .splice(10..10, (1_000_000..1_000_003).map(estimated));
    list.rows.update_range(100..200, |row| row.height = 0.0);
    list.rows.move_range(300..310, list.rows.len() - 10);
    // The top row is drawn, and turns out taller.
    list.rows
        .update_by_handle(anchor.row, |row| row.height = 90.0);

    let (scroll, rows) = list.view(anchor, 100.0).expect("the row is still there");
    assert_eq!((list.rows[rows.start].id, rows.len()), (500_000, 2));
    assert_eq!(scroll, 10_000_005.0 + (3.0 - 100.0 - 10.0) * 20.0);
    println!("at {scroll} px, draw rows {rows:?}");

    // If the row itself goes, the last scroll position finds the one that took its place.
    list.rows.remove_by_handle(anchor.row);
    assert_eq!(list.view(anchor, 100.0), None);
    let anchor = list.anchor_at(scroll).expect("in the list");
    assert_eq!(
        list.rows.by_handle(anchor.row).map(|row| row.id),
        Some(500_001)
    );
}
