//! Every column and every line of a file is either used or named in a note.

use quickcheck::{Gen, QuickCheck};
use rankfold_table::{NoteKind, Options, Selection, Table};

use crate::support::{assert_reads, notes, read};

const ABOVE: [&str; 6] = [
    "A report",
    "# made by a logger",
    "#",
    "",
    "Read at 2 m in the shade.",
    "7",
];
const AMONG: [&str; 3] = ["# checked", "", "~"];
const BELOW: [&str; 4] = [
    "",
    "Source: the office",
    "# end",
    "All values are provisional.",
];

/// The cell of a column of some `kind` in one of so many `rows`.
fn cell(kind: u8, row: usize, rows: usize) -> String {
    match (kind % 8, row) {
        (0, _) => format!("2024-01-{:02}", row % 28 + 1),
        (1, _) => "word".to_owned(),
        (2, _) => String::new(),
        (3, _) if row + 1 < rows => "N/A".to_owned(),
        (4, _) if row % 3 != 1 => "MM".to_owned(),
        (5, _) if row + 1 == rows => "oops".to_owned(),
        _ => format!("{row}.5"),
    }
}

fn read_all(file: &str) -> Table {
    let mut options = Options::default();
    options.columns = Selection::Numeric;
    rankfold_table::read(file.as_bytes(), &options)
        .unwrap_or_else(|error| panic!("{error}\n{file}"))
}

/// How many lines the notes say are left out.
fn left_out(table: &Table, lines: &[String]) -> usize {
    let counts = table.notes.iter().map(|note| match note.kind {
        NoteKind::TextAbove(last) => {
            let named = &lines[note.line.unwrap() as usize - 1..last as usize];
            named.iter().filter(|line| !line.is_empty()).count()
        }
        NoteKind::Subheading(_)
        | NoteKind::Comment
        | NoteKind::EmptyCells
        | NoteKind::Total(_)
        | NoteKind::Footnote(_) => note.more as usize + 1,
        _ => 0,
    });
    counts.sum()
}

#[test]
fn every_column_and_line_is_used_or_named() {
    fn property(kinds: Vec<u8>, above: Vec<u8>, among: Vec<u8>, below: Vec<u8>, style: u8) {
        let delimiter = [",", ";", "\t", "|"][usize::from(style % 4)];
        // Some are longer than the sample that settles the layout.
        let rows = if style % 29 == 7 {
            1100
        } else {
            4 + among.len()
        };
        let pick = |from: &[&str], n: &u8| {
            from[usize::from(*n) % from.len()].replace('~', &delimiter.repeat(kinds.len() + 1))
        };
        let line = |first: &[String; 2], other: &dyn Fn(usize) -> String| {
            let cells = first.iter().cloned().chain((0..kinds.len()).map(other));
            Vec::from_iter(cells).join(delimiter)
        };
        let mut lines = Vec::from_iter(above.iter().map(|n| pick(&ABOVE, n)));
        lines.push(line(&["id", "x"].map(str::to_owned), &|column| {
            format!("c{column}")
        }));
        if style.is_multiple_of(5) {
            lines.push(
                vec!["==="; kinds.len() + 2]
                    .join(delimiter)
                    .replace([',', ';', '\t'], " "),
            );
        }
        for row in 0..rows {
            lines.push(line(&[row, 3].map(|n| n.to_string()), &|column| {
                cell(kinds[column], row, rows)
            }));
            lines.extend(
                among
                    .get(row)
                    .filter(|n| *n % 2 == 0)
                    .map(|n| pick(&AMONG, n)),
            );
        }
        lines.extend(below.iter().map(|n| pick(&BELOW, n)));
        let file = lines.join("\n");
        let table = read_all(&file);
        let context = format!("{}\n{}", &file[..file.len().min(900)], notes(&table));

        assert_eq!(
            table.columns[0].values,
            Vec::from_iter((0..rows).map(|row| row as f64)),
            "{context}"
        );
        let filled = lines.iter().filter(|line| !line.trim().is_empty()).count();
        assert_eq!(1 + rows + left_out(&table, &lines), filled, "{context}");
        for (column, &kind) in kinds.iter().enumerate() {
            let name = format!("c{column}");
            let used = table.columns.iter().find(|used| used.name == name);
            assert_eq!(
                used.is_some(),
                matches!(kind % 8, 3 | 6 | 7),
                "{name}\n{context}"
            );
            match used {
                Some(used) => assert_eq!(used.values[rows - 1], rows as f64 - 0.5),
                None => assert!(notes(&table).contains(&format!("\"{name}\"")), "{context}"),
            }
        }
    }
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(7, 1))
        .tests(1000);
    check.quickcheck(property as fn(_, _, _, _, _));
}

#[test]
fn a_wide_file_loses_no_column() {
    let line =
        |cell: &dyn Fn(usize) -> String| Vec::from_iter((0..3000).map(cell)).join(",") + "\n";
    let row = |late: &str| line(&|column| ["1.25", late, "word"][column % 3].to_owned());
    let table = read_all(&(line(&|column| format!("c{column}")) + &row("").repeat(40) + &row("2")));
    assert_eq!(table.columns.len(), 2000);
    assert!(
        table
            .notes
            .last()
            .unwrap()
            .to_string()
            .contains("3000 \"c2999\"")
    );
}

#[test]
fn the_only_numeric_column_names_its_possible_rivals() {
    let (values, notes) = read("late,site,x\n,p,1\n,q,2\n", None);
    assert!(values.len() == 2 && notes.contains("\"late\"") && !notes.contains("site"));
}

#[test]
fn numbers_in_a_preamble_are_left_out_or_noted() {
    let (rows, x) = ("1,5,1\n2,6,1\n3,8,2\n4,7,1\n", [5.0, 6.0, 8.0, 7.0]);
    assert_reads(
        &format!("2,,\nsite,30.5,1\n,,\nHigh,,\n{rows}"),
        Some("2"),
        &x,
        "lines 1 to 3",
    );
    for above in [
        "52,13,4\n\n",
        "52,13,4\n# rows\n",
        "n,x,y\nsite,13,north\n",
        "52,13,4\nsite,NA,4\n",
        "52,13,4\n-70,1,4\n",
        "52,13,4\n2,1,4\n",
    ] {
        let (values, notes) = read(format!("{above}{rows}"), Some("2"));
        assert!(
            values[0] == Some(13.0) && notes.contains("PossiblePreamble(3)"),
            "{above}{notes}"
        );
    }
}
