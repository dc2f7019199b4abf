//! A virtual list: a million rows whose heights are known only once they have been drawn.

use std::ops::Range;

use rankfold_seq::{By, Measure, Seq, Sum};

#[derive(Clone, Copy)]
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

struct List {
    rows: Seq<Row, By<Height, Sum>>,
}

impl List {
    fn top_of(&self, rank: usize) -> f64 {
        self.rows.summary(..rank)
    }

    /// The rows to draw for a viewport, and how much of the first lies above it.
    fn visible(&self, scroll: f64, height: f64) -> Option<(Range<usize>, f64)> {
        let (first, top) = self.rows.locate(0, |&bottom| bottom > scroll)?;
        let last = self.rows.search(0, |&bottom| bottom >= scroll + height);
        let end = last.map_or(self.rows.len(), |last| last + 1);
        Some((first..end, scroll - top))
    }
}

fn main() {
    let estimated = |id| Row { id, height: 20.8 };
    let mut list = List {
        rows: (0..1_000_000).map(estimated).collect(),
    };

    // Scrolling to a row shows that very row, however the sums round.
    let scroll = list.top_of(500_000);
    assert_eq!(list.visible(scroll, 100.0), Some((500_000..500_005, 0.0)));

    // A row turns out taller. Far above it, a group folds away and three new rows come in.
    list.rows.update(500_001, |row| row.height = 83.2);
    list.rows.update_range(100..200, |row| row.height = 0.0);
    list.rows
        .splice(10..10, (1_000_000..1_000_003).map(estimated));

    // No offset lands on a folded row.
    let (rows, _) = list.visible(list.top_of(103), 100.0).expect("in the list");
    assert_eq!(list.rows[rows.start].id, 200);

    // Scroll so that the reader's top row stays where it was.
    let scroll = list.top_of(500_003);
    let (rows, _) = list.visible(scroll, 100.0).expect("in the list");
    assert_eq!((list.rows[rows.start].id, rows.len()), (500_000, 2));
    println!("at {scroll:.1} px, draw rows {rows:?}");
}
