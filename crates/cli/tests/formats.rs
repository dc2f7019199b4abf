//! Numbers and times in the ways that people write them, each column in one format.

mod common;

use common::on;
use quickcheck::{Gen, QuickCheck};
use rankfold_cli::read_table;

/// A table with `cells` in its column `x`.
fn table(delimiter: char, cells: &[&str]) -> String {
    let rows = cells.iter().map(|cell| format!("1{delimiter}\"{cell}\"\n"));
    format!("n{delimiter}x\n{}", String::from_iter(rows))
}

#[track_caller]
fn numbers(cells: &[&str]) -> Vec<f64> {
    read_table(table(',', cells).as_bytes(), Some("x"), None)
        .unwrap()
        .values
}

#[track_caller]
fn times(cells: &[&str]) -> Vec<String> {
    let table = read_table(table(',', cells).as_bytes(), Some("n"), Some("x"));
    let times = table.unwrap().times.unwrap();
    (0..cells.len())
        .map(|row| times.display(row).to_string())
        .collect()
}

#[test]
fn numbers_are_read_however_they_are_spelled() {
    for (cell, value) in [
        ("-.20", -0.2),
        ("+5.", 5.0),
        ("1E3", 1000.0),
        ("1,5e-3", 0.0015),
        ("\u{2212}2.5", -2.5),
        ("12,5", 12.5),
        ("0,123", 0.123),
        ("1234,567", 1234.567),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567.0),
        ("1.234.567", 1234567.0),
        ("12,34,567.5", 1234567.5),
        ("1 234,5", 1234.5),
        ("1\u{a0}234", 1234.0),
        ("1'234.5", 1234.5),
        ("$1,234.50", 1234.5),
        ("-$5", -5.0),
        ("£-5", -5.0),
        ("-3,20 €", -3.2),
        ("-inf", f64::NEG_INFINITY),
        ("Infinity", f64::INFINITY),
    ] {
        assert_eq!(numbers(&[cell]), [value], "{cell}");
    }
}

#[test]
fn any_double_is_read_as_the_standard_library_reads_it() {
    fn property(digits: u64, shift: u8, decimals: u8, negative: bool) -> bool {
        let digits = format!("{:020}", digits >> (shift % 64));
        let (whole, fraction) = digits.split_at(1 + usize::from(decimals % 19));
        let sign = if negative { "-" } else { "" };
        let text = format!("{sign}{}.{fraction}", whole.parse::<u64>().unwrap());
        let expected = text.parse::<f64>().unwrap().to_bits();
        numbers(&[&text])[0].to_bits() == expected
            && numbers(&[&text.replace('.', ","), "0,5"])[0].to_bits() == expected
    }
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(10_000);
    check.quickcheck(property as fn(_, _, _, _) -> _);
}

#[test]
fn the_usual_markers_are_missing_values() {
    let cells = [
        "", "NA", "n/a", "NaN", "null", "NULL", ".", "-", "---", "***", "#N/A",
    ];
    let values = numbers(&cells);
    assert!(values.len() == cells.len() && values.iter().all(|x| x.is_nan()));
}

#[test]
fn the_users_markers_match_as_text_and_as_numbers() {
    let file = table(',', &["-99.99", "-99.990", "n.d.", "4"]);
    let stats = &on(file, "stats -c x --json --missing -99.99 --missing n.d.").json()[0];
    assert_eq!((&stats["missing"], &stats["sum"]), (&3.into(), &4.0.into()));
}

#[test]
fn other_text_is_an_error_with_its_line() {
    for cell in [
        "12 kg", "5%", "1,23,4", "1.2.3", "0x1F", "1_000", "--5", "1e", "$", "(5)", "1 2",
    ] {
        on(table(',', &["1", cell]), "stats -c x").fails(1, &["line 3", cell, "--missing"]);
    }
    on(table(',', &["1", "1e999"]), "stats -c x").fails(1, &["line 3", "out of range"]);
    on(table(',', &["$1", "€2"]), "stats -c x").fails(1, &["line 3", "currency"]);
}

#[test]
fn the_last_cell_can_settle_the_format_of_the_first() {
    for (last, first) in [("0,5", 1.234), ("0.5", 1234.0), ("1,000,000", 1234.0)] {
        let mut cells = vec!["1,234"; 50_000];
        cells.extend(["7", last]);
        let values = numbers(&cells);
        assert_eq!(
            (values[0], values[49_999], values[50_000]),
            (first, first, 7.0)
        );
    }
    assert_eq!(numbers(&["1.234", "+1.234", "0,5"]), [1234.0, 1234.0, 0.5]);
    on(table(',', &["1.5", "2,5"]), "stats -c x").fails(1, &["line 3", "line 2", "--decimal"]);
}

#[test]
fn a_mark_that_stays_open_needs_the_flag() {
    for (file, point, comma) in [
        (table(',', &["1,234"]), 1234.0, 1.234),
        (table(';', &["1.234"]), 1.234, 1234.0),
        (table(',', &["1.234 €"]), 1.234, 1234.0),
        ("day\tx\n31.01.2024\t1.234\n".to_owned(), 1.234, 1234.0),
    ] {
        on(&file, "stats -c x").fails(1, &["line 2", "ambiguous", "--decimal"]);
        assert_eq!(
            on(&file, "stats -c x --json --decimal point").json()[0]["sum"],
            point
        );
        assert_eq!(
            on(&file, "stats -c x --json --decimal comma").json()[0]["sum"],
            comma
        );
    }
    assert_eq!(numbers(&["1.234"]), [1.234]);
    assert_eq!(
        on("a;x\n0.5;1.234\n", "stats -c x --json").json()[0]["sum"],
        1.234
    );
}

#[test]
fn times_are_read_however_they_are_spelled() {
    for (cell, time) in [
        ("2024-02-29", "2024-02-29"),
        ("2024/2/9", "2024-02-09"),
        ("1880-07", "1880-07-01"),
        ("2024-02-29 13:05", "2024-02-29T13:05:00"),
        ("2024-02-29T13:05:09.250", "2024-02-29T13:05:09.25"),
        ("2024-02-29T13:05:09Z", "2024-02-29T13:05:09Z"),
        ("2024-03-01T00:30:00+01:00", "2024-02-29T23:30:00Z"),
        ("2023-12-31 20:00:00 -0530", "2024-01-01T01:30:00Z"),
        ("2/29/2024 12:15 AM", "2024-02-29T00:15:00"),
        ("2/29/2024, 12:15:01\u{202f}PM", "2024-02-29T12:15:01"),
        ("29/02/24 1 pm", "2024-02-29T13:00:00"),
        ("03.04.2024 24:00", "2024-04-04T00:00:00"),
        ("3 Apr 2024", "2024-04-03"),
        ("April 3, 2024", "2024-04-03"),
        ("03-APR-99", "1999-04-03"),
        ("9:30", "09:30:00"),
        ("1700000000123456789", "1700000000123456789"),
        ("-2,5e-1", "-0.25"),
    ] {
        assert_eq!(times(&[cell]), [time], "{cell}");
    }
}

#[test]
fn dates_are_as_far_apart_as_unix_time_says() {
    for (date, seconds) in [
        ("1970-01-01", 0),
        ("2038-01-19 03:14:07", i128::from(i32::MAX)),
        ("1901-12-13 20:45:52", i128::from(i32::MIN)),
        ("2000-03-01", 951_868_800),
        ("0001-01-01", -62_135_596_800),
        ("9999-12-31 23:59:59", 253_402_300_799),
    ] {
        let table = read_table(table(',', &[date]).as_bytes(), Some("n"), Some("x")).unwrap();
        assert_eq!(table.times.unwrap().values[0].0, seconds * 1_000_000_000);
        assert_eq!(times(&[date]), [date.replace(' ', "T")]);
    }
}

#[test]
fn the_whole_column_settles_day_and_month() {
    assert_eq!(times(&["03/04/2024", "13/04/2024"])[0], "2024-04-03");
    assert_eq!(times(&["03/04/2024", "04/13/2024"])[0], "2024-03-04");
    let rolling = "rolling -c n --time x --window 1d";
    let open = table(',', &["03/04/2024"]);
    on(&open, rolling).fails(1, &["line 2", "03/04/2024", "--date-order"]);
    assert_eq!(
        on(&open, &format!("{rolling} --date-order mdy")).column("time"),
        ["2024-03-04"]
    );
    on(table(',', &["13/04/2024", "04/13/2024"]), rolling).fails(1, &["line 3", "line 2"]);
    assert_eq!(times(&["01.13.2024", "01.02.2024"])[1], "2024-01-02");
    let short = table(',', &["24-01-15", "24-01-16"]);
    on(&short, rolling).fails(1, &["line 2", "24-01-15", "--date-order ymd"]);
    let year_first = on(&short, &format!("{rolling} --date-order ymd"));
    assert_eq!(year_first.column("time"), ["2024-01-15", "2024-01-16"]);
    let compact = on(
        table(',', &["20240131"]),
        &format!("{rolling} --date-order ymd"),
    );
    assert_eq!(compact.column("time"), ["2024-01-31"]);
}

#[test]
fn a_row_that_cannot_be_placed_in_time_is_an_error() {
    for cell in [
        "",
        "2023-02-29",
        "2024-01-01 25:00",
        "soon",
        "17",
        "9:30",
        "2024-01-02T00:00Z",
    ] {
        on(table(',', &["2024-01-01", cell]), "stats -c n --time x").fails(1, &["line 3", cell]);
    }
    let mixed = table(',', &["2024-01-01", "2024-01-02T00:00+01:00"]);
    let run = on(
        mixed,
        "stats -c n --time x --assume-utc --to 2024-01-02 --json",
    );
    assert_eq!(run.json()[0]["count"], 2);
}
