//! Numbers and times in the ways that people write them, each column in one format.

mod common;
mod refusals;

use common::{on, run};
use serde_json::Value;

/// A table with `cells` in its column `x`.
fn table(delimiter: char, cells: &[&str]) -> String {
    let rows = cells.iter().map(|cell| format!("1{delimiter}\"{cell}\"\n"));
    format!("n{delimiter}x\n{}", String::from_iter(rows))
}

#[track_caller]
fn numbers(cells: &[&str]) -> Vec<f64> {
    let run = on(table(',', cells), "rolling -c x --window 1");
    run.numbers("value").into_iter().flatten().collect()
}

#[track_caller]
fn times(cells: &[&str]) -> Vec<String> {
    on(table(',', cells), "rolling -c n --time x --window 1d").column("time")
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
        "12 kg", "5%", "1,23,4", "1.2.3", "0x1F", "1_000", "--5", "1e", "$", "<5", "1 2",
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

#[test]
fn each_kind_of_published_table_gives_its_result_or_says_why_not() {
    check_cases("tables");
    check_cases("more-tables");
}

fn check_cases(folder: &str) {
    let folder = format!("{}/tests/data/{folder}", env!("CARGO_MANIFEST_DIR"));
    let cases = std::fs::read(format!("{folder}/cases.json")).unwrap();
    for case in &serde_json::from_slice::<Vec<Value>>(&cases).unwrap() {
        let text = |key: &str| case[key].as_str().unwrap();
        let path = format!("{folder}/{}", text("file"));
        let flags = case["flags"]
            .as_array()
            .unwrap()
            .iter()
            .map(|flag| flag.as_str().unwrap());
        let json = (text("command") == "stats").then_some("--json");
        let mut args = Vec::from_iter(
            [text("command"), &path]
                .into_iter()
                .chain(flags)
                .chain(json),
        );
        let from_file = run(&args, "");
        args[1] = "-";
        assert_eq!(
            run(&args, std::fs::read(&path).unwrap()).stdout,
            from_file.stdout
        );
        let says = |words: &Value| {
            words
                .as_str()
                .is_some_and(|words| from_file.stderr.contains(words))
        };
        for (key, expected) in case["expected"].as_object().unwrap() {
            let holds = match key.as_str() {
                "or_note" | "column" => continue,
                "note" => from_file.code == 0 && says(expected),
                "refused" => from_file.code == 1 && says(expected),
                _ if from_file.code != 0 => false,
                "sums" => {
                    let sums = expected.as_array().unwrap().iter().map(Value::as_f64);
                    sums.eq(from_file.numbers("sum"))
                }
                _ => {
                    let (answers, name) = (from_file.json(), &case["expected"]["column"]);
                    let mut named = answers
                        .iter()
                        .filter(|a| name.is_null() || a["column"] == *name);
                    named.next().unwrap()[key].as_f64() == expected.as_f64()
                }
            };
            assert!(
                holds || says(&case["expected"]["or_note"]),
                "{key} of {case}"
            );
        }
    }
}

#[test]
fn a_message_names_the_flag_that_helps() {
    for (file, line, flag) in [
        ("x\n1\n-9999\n", "stats", "--missing -9999 "),
        ("Country,2024\nFR,1.5\n", "stats", "--header"),
        ("n,x\n1,3\n2,8\nYhteensä,11\n", "stats -c x", "--footer 1"),
        ("1,5\n2,25\n", "stats", "--delimiter comma"),
        ("Amount (EUR)\n1 234,50\n", "stats -c 1", "--delimiter none"),
        ("n,x\n1,2,3\n", "stats -c x", "--ragged"),
        (
            "t,x\n1700000000,1\n",
            "rolling --time t --window 1h",
            "--time-unit",
        ),
        (
            "t,x\n31x01,1\n",
            "rolling --time t --window 1h",
            "--time-format",
        ),
        (
            "t,x\n20240131,1\n",
            "rolling --time t --window 7",
            "--date-order ymd",
        ),
    ] {
        let message = on(file, line).stderr;
        assert!(message.contains(flag), "{message}");
    }
}

#[test]
fn a_bound_may_be_written_as_the_column_is_or_as_a_date() {
    for (cells, flags, bounds) in [
        (["20240131", "20240201"], "", ["20240201", "2024-02-01"]),
        (
            ["1703980800", "1704067200"],
            " --time-unit s",
            ["1704067200", "2024"],
        ),
        (
            ["31x01x24", "01x02x24"],
            " --time-format %dx%mx%y",
            ["01x02x24", "2024-02"],
        ),
    ] {
        for bound in bounds {
            let line = format!("stats -c n --time x --json --from {bound}{flags}");
            assert_eq!(
                on(table(',', &cells), &line).json()[0]["count"],
                1,
                "{line}"
            );
        }
    }
}
