//! Text that is edited anywhere, with look-ups between offsets and lines and columns.

use rankfold_seq::{Monoid, Seq};

/// How far a piece of text moves the caret. For the text before an offset, that is its position.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Position {
    line: usize,
    column: usize,
}

impl Monoid<char> for Position {
    type Summary = Self;

    fn identity() -> Self {
        Self::default()
    }

    fn lift(character: &char) -> Self {
        let line = usize::from(*character == '\n');
        Self {
            line,
            column: 1 - line,
        }
    }

    fn combine(left: &Self, right: &Self) -> Self {
        let carried = if right.line == 0 { left.column } else { 0 };
        Self {
            line: left.line + right.line,
            column: carried + right.column,
        }
    }
}

/// The offset of a position, or of the end of its line if that is shorter.
fn offset_of(text: &Seq<char, Position>, wanted: Position) -> usize {
    text.search(0, |after| *after > wanted)
        .unwrap_or(text.len())
}

fn main() {
    let at = |line, column| Position { line, column };
    let mut text: Seq<char, Position> = "naïve line\n".repeat(10_000).chars().collect();
    assert_eq!(text.summary(..55_003), at(5000, 3));
    assert_eq!(offset_of(&text, at(5000, 3)), 55_003);
    assert_eq!(offset_of(&text, at(5000, 99)), 55_010);

    text.splice(55_001..55_002, "\nnew\n".chars());
    assert_eq!(text.summary(..55_007), at(5002, 1));
    println!("the text ends at {:?}", text.summary(..));
}
