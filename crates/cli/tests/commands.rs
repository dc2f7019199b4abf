//! `stats` and `rolling`, and what all commands have in common.

mod common;

use std::io::{BufRead, BufReader, Write};

use common::{SAMPLE, command, on, run};
use serde_json::{Value, json};

const DAYS: &str = "day,x\n2024-01-03,4\n2024-01-01,1\n2024-01-02,2\n2024-01-03,8\n2024-01-09,16\n";

#[test]
fn json_has_a_line_for_each_range_and_a_key_for_each_statistic() {
    let lines = on("x\n1\nNA\n3\n", "stats --rows 0..3 --rows 1..2 --json").json();
    let both = json!({
        "count": 2, "missing": 1, "sum": 4.0, "mean": 2.0, "min": 1.0, "max": 3.0,
        "population_variance": 1.0, "sample_variance": 2.0, "population_std_dev": 1.0,
        "sample_std_dev": 2f64.sqrt(), "skewness": 0.0, "excess_kurtosis": -2.0,
        "median": 2.0, "column": "x",
    });
    assert_eq!(lines[0], both);
    assert_eq!(
        (&lines[1]["sum"], &lines[1]["mean"]),
        (&json!(0.0), &Value::Null)
    );
}

#[test]
fn json_spells_out_what_is_not_finite_and_keeps_every_digit() {
    let file = "x\ninf\n-inf\n0.30000000000000004\n5e-324\n";
    let lines = on(file, "stats --rows ..2 --rows 2.. --json").json();
    assert_eq!(
        [&lines[0]["max"], &lines[0]["min"], &lines[0]["sum"]],
        ["inf", "-inf", "NaN"]
    );
    assert_eq!([&lines[1]["max"], &lines[1]["min"]], [0.1 + 0.2, 5e-324]);
}

#[test]
fn the_sample_gives_a_table_and_one_note_on_its_comment() {
    let run = run(
        &["stats", SAMPLE, "-c", "temperature", "--rows", "100..350"],
        "",
    );
    let lines: Vec<Vec<_>> = run
        .ok()
        .lines()
        .map(|l| l.split_whitespace().collect())
        .collect();
    assert_eq!(
        lines[1..4],
        [["rows", "100..350"], ["count", "247"], ["missing", "3"]]
    );
    assert_eq!(
        run.stderr,
        "note: line 1 is left out as text above the table\n"
    );
}

#[test]
fn a_span_of_time_has_its_start_and_not_its_end() {
    let sum = |flags: &str| {
        on(DAYS, &format!("stats --json --time day {flags}")).json()[0]["sum"].clone()
    };
    assert_eq!(sum("--from 2024-01-02 --to 2024-01-09"), 14.0);
    assert_eq!(sum("--from 2024-01-03"), 28.0);
    assert_eq!(sum("--to 2024-01-03T00:00:01"), 15.0);
    assert_eq!(sum("--from 2024-01-03 --to 2024-01-03"), 0.0);
    assert_eq!(sum("--from 2024-01-02 --rows 0..3"), 6.0);
    let numbers = on(
        "t,x\n-2,1\n-1.5,2\n0,4\n",
        "stats --json --time t --from -1.5 --to 0",
    );
    assert_eq!(numbers.json()[0]["sum"], 2.0);
}

#[test]
fn a_bound_without_an_offset_takes_that_of_the_column() {
    let file = "t,x\n2024-01-01T23:30-05:00,1\n2024-01-02T00:30-05:00,2\n";
    let run = on(file, "stats --json --time t --from 2024-01-02");
    assert_eq!(run.json()[0]["sum"], 2.0);
    assert!(run.stderr.contains("offset"));
}

#[test]
fn bad_data_exits_with_1() {
    on(DAYS, "stats -c y").fails(1, &["\"y\"", "\"day\"", "\"x\""]);
    on(DAYS, "stats --rows 0..2 --rows 2..6").fails(1, &["2..6", "5 rows"]);
    on(DAYS, "stats --rows 6..").fails(1, &["5 rows"]);
    run(&["stats", "no-such-file.csv"], "").fails(1, &["no-such-file.csv"]);
    run(&["stats", env!("CARGO_MANIFEST_DIR")], "").fails(1, &["folder"]);
}

#[test]
fn bad_usage_exits_with_2() {
    for line in [
        "stats --rows 3..1",
        "stats --rows 3",
        "stats --from 2024-01-01",
        "stats --time day --from 17",
        "stats --time day --from 2024-02-01 --to 2024-01-01",
        "rolling --window 0",
        "rolling --window 7d",
        "rolling --window 2 --min-count 3",
        "rolling --window 2 --stat mode",
        "rolling --time day --window 7",
        "rolling --time day --window 1M",
        "rolling --time x --window 7d -c x",
        "plot -o plot.png",
        "rolling --window 2 -c x -c x",
        "stats --time-unit s",
        "stats --time day --time-format iso",
        "stats --quote ab",
        "stats --data-from 0",
        "stats --data-from 2 --skip 2",
        "shell",
    ] {
        on(DAYS, line).fails(2, &["error"]);
    }
}

#[test]
fn flags_replace_what_is_detected() {
    let sum = |file: &[u8], flags: &str| {
        on(file, &format!("stats --json {flags}")).json()[0]["sum"].clone()
    };
    assert_eq!(sum(b"9\n1\n2\n", "--skip 1"), 3.0);
    assert_eq!(sum(b"9\n1\n2\n", "--header"), 3.0);
    assert_eq!(sum(b"?\n1\n2\n", "--no-header --missing ?"), 3.0);
    assert_eq!(sum(b"x\n1\n2\n9\nend of data\n\n", "--footer 2"), 3.0);
    assert_eq!(sum(b"a,x\np,1\nTotal,2\n", "--footer 0"), 3.0);
    assert_eq!(sum(b"1,5\n2,5\n", "--delimiter comma -c 1"), 3.0);
    assert_eq!(sum(b"1,5\n1,5\n", "--decimal comma"), 3.0);
    assert_eq!(
        sum(
            b"a,\xf6\xe5\xed\xe0\n1,3\n",
            "--encoding windows-1251 -c цена"
        ),
        3.0
    );
    assert_eq!(
        on("x\n1\n\n2\n", "stats --json --missing=").json()[0]["missing"],
        1
    );
}

#[test]
fn text_from_the_file_cannot_steer_the_terminal() {
    let table = on("\u{1b}[2Jx\u{202e}\n1\n", "stats");
    let error = on("x\n1\n\u{1b}[2J\n", "stats");
    for text in [table.ok(), &error.stderr] {
        assert!(
            text.contains("\\u{1b}[2J") && !text.contains(['\u{1b}', '\u{202e}']),
            "{text}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command(&["rolling", "-", "--window", "2"]).spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all("1.5\n".repeat(200_000).as_bytes())
        .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "row,value,mean");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_window_of_time_keeps_the_order_of_the_file() {
    let run = on(
        DAYS,
        "rolling --time day --window 2d --stat sum,median,count",
    );
    let expected = "row,time,value,sum,median,count\n\
                    0,2024-01-03,4.0,14.0,4.0,3\n\
                    1,2024-01-01,1.0,1.0,1.0,1\n\
                    2,2024-01-02,2.0,3.0,1.5,2\n\
                    3,2024-01-03,8.0,14.0,4.0,3\n\
                    4,2024-01-09,16.0,16.0,16.0,1\n";
    assert_eq!(run.ok(), expected);
    for window in ["48h", "1d24h", "1.5d", "2880min"] {
        let same = on(
            DAYS,
            &format!("rolling --time day --window {window} --stat sum"),
        );
        assert_eq!(same.column("sum"), run.column("sum"));
    }
}

#[test]
fn the_edge_of_a_window_is_exact_for_decimal_times() {
    let run = on(
        "t,x\n0.1,1\n0.2,2\n0.3,4\n",
        "rolling --time t --window 0.1 --stat sum",
    );
    assert_eq!(run.column("sum"), ["1.0", "2.0", "4.0"]);
}

#[test]
fn rolling_agrees_with_sorting_each_window() {
    let rows: Vec<(i64, Option<f64>)> = (0..300)
        .map(|i| (i * i % 101, (i % 7 != 3).then_some((i * 37 % 23) as f64)))
        .collect();
    let line = |(t, x): &(i64, Option<f64>)| format!("{t},{}\n", x.unwrap_or(f64::NAN));
    let file = format!("t,x\n{}", String::from_iter(rows.iter().map(line)));
    let check = |flags: &str, holds: &dyn Fn(usize, usize) -> bool| {
        let run = on(
            &file,
            &format!("rolling -c x --stat sum,median --min-count 3 {flags}"),
        );
        let window = |row| {
            let members = (0..rows.len()).filter(|&other| holds(row, other));
            let mut values: Vec<_> = members.filter_map(|other| rows[other].1).collect();
            values.sort_by(f64::total_cmp);
            Some(values).filter(|values| values.len() >= 3)
        };
        let each = |of: fn(Vec<f64>) -> f64| {
            Vec::from_iter((0..rows.len()).map(|row| window(row).map(of)))
        };
        assert_eq!(run.numbers("sum"), each(|v| v.iter().sum()));
        assert_eq!(
            run.numbers("median"),
            each(|v| (v[(v.len() - 1) / 2] + v[v.len() / 2]) / 2.0)
        );
    };
    for w in [3, 10, 299, 300, 301, usize::MAX] {
        check(&format!("--window {w}"), &|row, other| {
            other <= row && row - other < w
        });
    }
    for w in [1, 5, 200] {
        let holds = |row: usize, other: usize| (0..w).contains(&(rows[row].0 - rows[other].0));
        check(&format!("--time t --window {w}"), &holds);
    }
}

#[test]
fn faults_known_from_other_tools_do_not_occur() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("data/rolling-cases.json")).unwrap();
    let text = |value: &Value| value.to_string().replace('"', "");
    for case in cases {
        let values = case["values"].as_array().unwrap().iter().enumerate();
        let rows = values.map(|(row, x)| format!("{},{}\n", case["times"][row], text(x)));
        let file = format!("t,x\n{}", String::from_iter(rows));
        let flags = match case.get("time_window") {
            Some(window) => format!("--time t --window {window}"),
            None => format!(
                "--window {} --min-count {}",
                case["window"], case["min_count"]
            ),
        };
        for (name, expected) in case["expected"].as_object().unwrap() {
            let found = on(&file, &format!("rolling -c x --stat {name} {flags}")).numbers(name);
            let expected = expected.as_array().unwrap();
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.into_iter().zip(expected) {
                let agree = match (found, text(expected).parse::<f64>().ok()) {
                    (Some(a), Some(b)) if b.is_finite() => (a - b).abs() <= 1e-13 * b.abs(),
                    (a, b) => format!("{a:?}") == format!("{b:?}"),
                };
                assert!(agree, "{}: {found:?} is not {expected}", case["fault"]);
            }
        }
    }
}

#[test]
fn stats_shows_every_numeric_column_or_those_that_are_named() {
    let file = "day,\"a \"\"b\"\"\",site,y\n2024-01-01,1,p,8\n2024-01-02,9,q,\n2024-01-03,2,r,5\n";
    let medians = |flags: &str| {
        let answers = on(file, &format!("stats --json{flags}")).json();
        Value::from_iter(answers.iter().map(|a| json!([a["column"], a["median"]])))
    };
    assert_eq!(medians(""), json!([["a \"b\"", 2.0], ["y", 6.5]]));
    assert_eq!(
        medians(" -c y -c 2 --rows 1..2"),
        json!([["y", null], ["a \"b\"", 9.0]])
    );
    assert_eq!(
        medians(" --time day --from 2024-01-02"),
        json!([["a \"b\"", 5.5], ["y", 5.0]])
    );
    let table = on(file, "stats");
    let last = Vec::from_iter(table.ok().lines().last().unwrap().split_whitespace());
    assert!(table.ok().starts_with("column") && last == ["median", "2", "6.5"]);
}

#[test]
fn an_infinity_or_very_fine_times_change_no_other_window() {
    let names = "count,missing,sum,mean,min,max,sample_variance,population_std_dev,median";
    let rows = "1,4\n2,NA\n3,NA\n4,NA\n5,1\n6,3\n7,8\n";
    for flags in [
        "--window 2 --min-count 0",
        "--window 3 --min-count 2",
        "--time t --window 1.5",
    ] {
        let lines = |last: &str| {
            let run = on(
                format!("t,x\n{rows}{last}"),
                &format!("rolling -c x --stat {names} {flags}"),
            );
            Vec::from_iter(run.ok().lines().take(8).map(str::to_owned))
        };
        assert_eq!(lines("99,inf\n"), lines(""));
        assert_eq!(lines("99.000000000000000001,1\n"), lines(""));
    }
}
