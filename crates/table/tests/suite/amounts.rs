//! Numbers with something around them.

use rankfold_table::{Options, Selection};

use crate::support::{assert_reads, assert_refused, notes, options, written_times};

/// Tables that have `cells` in the column `x`: beside dates, beside labels, and alone.
fn tables(cells: &[&str]) -> [String; 3] {
    let table = |header: &str, label: &dyn Fn(usize) -> String| {
        let rows = cells
            .iter()
            .enumerate()
            .map(|(row, cell)| format!("{}{cell}\n", label(row)));
        format!("{header}\n{}", String::from_iter(rows))
    };
    [
        table("day\tx", &|row| format!("2024-01-1{row}\t")),
        table("name of the item;x", &|row| {
            format!("{};", ["p", "q", "r", "u", "w"][row])
        }),
        table("x", &|_| String::new()),
    ]
}

#[test]
fn what_stands_around_a_number_is_read_and_noted() {
    let cases: [(&[&str], &[f64], &str); 22] = [
        (&["1.5%", "-2%", "30%"], &[1.5, -2.0, 30.0], "\"%\""),
        (&["1,5 %", "2,25 %"], &[1.5, 2.25], "\"%\""),
        (
            &["12 ms", "14.5ms", "1e3 ms"],
            &[12.0, 14.5, 1000.0],
            "\"ms\"",
        ),
        (&["-3.5 °C", "4 °C"], &[-3.5, 4.0], "°C"),
        (&["7 km/h", "8 km/h"], &[7.0, 8.0], "km/h"),
        (&["7 m3/s", "8 m3/s"], &[7.0, 8.0], "m3/s"),
        (&["300 K", "280.5 K"], &[300.0, 280.5], "\"K\""),
        (&["(400)", "10", "20"], &[-400.0, 10.0, 20.0], "negative"),
        (&["(1,234.50)", "5"], &[-1234.5, 5.0], "negative"),
        (
            &["($4.00)", "$(2.00)", "$1.00"],
            &[-4.0, -2.0, 1.0],
            "negative",
        ),
        (&["(1.5%)", "(2.5)%", "3%"], &[-1.5, -2.5, 3.0], "negative"),
        (&["1.234,50-", "7,00"], &[-1234.5, 7.0], "negative"),
        (
            &["4,00- €", "5,00 €-", "1,00 €"],
            &[-4.0, -5.0, 1.0],
            "negative",
        ),
        (&["10*", "4.5", "3†", "2**"], &[10.0, 4.5, 3.0, 2.0], "mark"),
        (
            &["1.1K", "800", "2M", "-3.25B"],
            &[1100.0, 800.0, 2e6, -3.25e9],
            "multiplied",
        ),
        (&["800K", "900K", "5"], &[8e5, 9e5, 5.0], "multiplied"),
        (&["1,5 k", "2 M"], &[1500.0, 2e6], "multiplied"),
        (&["$1.5bn", "$20m"], &[1.5e9, 2e7], "multiplied"),
        (
            &["USD 5.5", "-USD 2", "USD -1", "3 USD"],
            &[5.5, -2.0, -1.0, 3.0],
            "USD",
        ),
        (&["R$ 1.234,50", "-R$ 2,00"], &[1234.5, -2.0], "R$"),
        (&["CHF 1'000.50", "CHF -2.00"], &[1000.5, -2.0], "CHF"),
        (&["12,50 kr", "-3,00 kr"], &[12.5, -3.0], "kr"),
    ];
    for (cells, values, note) in cases {
        for file in tables(cells) {
            assert_reads(&file, Some("x"), values, note);
            assert_reads(&file, None, values, note);
        }
    }
    assert_reads(
        "n,x\n1,5 lumens\n2,6 lumens\n",
        Some("x"),
        &[5.0, 6.0],
        "lumens",
    );
}

#[test]
fn mixed_units_are_refused_at_their_line() {
    for cells in [
        ["12 ms", "13 ms", "1.5 s"],
        ["1%", "2%", "0.03"],
        ["1", "2", "3%"],
        ["1K", "2M", "3G"],
        ["5 MB", "6 MB", "7 Mb"],
        ["5 kg", "6 kg", "$7"],
        ["5 USD", "6 USD", "7 EUR"],
        ["-5.0", "6.0", "(7.0)"],
    ] {
        for file in &tables(&cells)[..2] {
            assert_refused(file, Some("x"), &["line 4", cells[2], "Mixed"]);
        }
    }
}

#[test]
fn names_that_look_like_amounts_stay_names() {
    for header in [
        "day,1 Mo,10 Yr",
        "day,3M,6M",
        "day,(1),(2)",
        "day,25%,50%",
        "day,10 m,50 m",
    ] {
        let file = format!("{header}\np,1.5,2\nq,2.5,3\n");
        assert_reads(&file, Some("2"), &[1.5, 2.5], "");
    }
    assert_reads("seat,x\n1A,5\n2A,6\n", None, &[5.0, 6.0], "");
}

#[test]
fn a_loose_cell_is_the_number_that_it_starts_with() {
    let read = |cell: &str| {
        let mut options = options(Some("x"), None);
        (options.loose, options.missing) = (true, vec![":".into()]);
        rankfold_table::read(format!("n;x\n1;1\n2;{cell}\n").as_bytes(), &options)
    };
    for (cell, value) in [
        ("412 p", 412.0),
        ("412 M", 412.0),
        ("-4.5e", -4.5),
        ("1e3 est.", 1000.0),
        ("25 Change to sensor 2", 25.0),
        ("1.234,5 (revised)", 1234.5),
        ("$1.5K or so", 1500.0),
        ("5±0.2", 5.0),
        ("5-10", 5.0),
        (": c", f64::NAN),
    ] {
        let table = read(cell).unwrap();
        assert_eq!(
            table.columns[0].values[1].to_bits(),
            value.to_bits(),
            "{cell}"
        );
        assert!(notes(&table).contains("of 1 cell "), "{cell}");
    }
    for cell in [
        "<5",
        "about 5",
        "1.2.3 x",
        "2024-01-31",
        "9:30",
        "information",
    ] {
        assert_eq!(read(cell).unwrap_err().line(), Some(3), "{cell}");
    }
}

#[test]
fn bad_cells_and_rows_are_skipped_on_request_and_counted() {
    let file = "t,x\n1,1\n2,oops\n,4\n4,8,8\n5,16%\n6,32\n";
    let mut options = options(Some("x"), Some("t"));
    options.skip_bad = true;
    let table = rankfold_table::read(file.as_bytes(), &options).unwrap();
    assert_eq!(written_times(&table), ["1", "2", "5", "6"]);
    assert_eq!(
        format!("{:?}", table.columns[0].values),
        "[1.0, NaN, NaN, 32.0]"
    );
    for note in [
        "2 faulty rows are left out, the first on line 4",
        "2 faulty cells",
    ] {
        assert!(notes(&table).contains(note), "{}", notes(&table));
    }
}

#[test]
fn a_faulty_column_does_not_stop_those_that_were_not_named() {
    let file = "a,b,c,d\n1,2,p,5%\n3,oops,q,6%\n5,6,r,7%\n";
    let mut options = Options::default();
    options.columns = Selection::Numeric;
    let table = rankfold_table::read(file.as_bytes(), &options).unwrap();
    let columns = Vec::from_iter(table.columns.iter().map(|c| (&c.name[..], &c.values[..])));
    assert_eq!(
        columns,
        [("a", &[1.0, 3.0, 5.0][..]), ("d", &[5.0, 6.0, 7.0])]
    );
    assert!(notes(&table).contains("column \"b\" is left out: line 3"));
    options.columns = Selection::Named(vec!["a".into(), "b".into()]);
    assert_eq!(
        rankfold_table::read(file.as_bytes(), &options)
            .unwrap_err()
            .line(),
        Some(3)
    );
}
