//! Every refusal suggests flags, and each suggestion reads the file when it is run.

use crate::common::{Run, on, run};

/// The suggestions in `message`, each split into words as a shell would.
fn suggestions(message: &str) -> Vec<Vec<String>> {
    let (_, tail) = message.split_once("; try ").expect(message);
    let words = |suggestion: &str| {
        let (mut words, mut quote) = (vec![String::new()], None);
        for c in suggestion.chars() {
            match (c, quote) {
                ('(', None) => break,
                (' ', None) => words.push(String::new()),
                ('\'' | '"', None) => quote = Some(c),
                _ if quote == Some(c) => quote = None,
                _ => words.last_mut().unwrap().push(c),
            }
        }
        words.pop();
        words
    };
    tail.split(") or ").map(words).collect()
}

fn with_flags(file: &str, line: &str, flags: &[String]) -> Run {
    let mut args = Vec::from_iter(line.split(' ').chain(flags.iter().map(String::as_str)));
    args.insert(1, "-");
    run(&args, file)
}

/// Runs every suggestion, and expects the first to be `likeliest` and to give this `sum`.
#[track_caller]
fn assert_cured(file: &str, line: &str, likeliest: &str, sum: f64) {
    let refusal = on(file, line);
    refusal.fails(1, &[]);
    let suggestions = suggestions(&refusal.stderr);
    assert_eq!(suggestions[0].join(" "), likeliest, "{}", refusal.stderr);
    let runs = Vec::from_iter(
        suggestions
            .iter()
            .map(|flags| with_flags(file, line, flags)),
    );
    assert!(runs.iter().all(|run| run.code == 0), "{}", refusal.stderr);
    let found = match line.starts_with("stats") {
        true => runs[0].json()[0]["sum"].as_f64().unwrap(),
        false => runs[0].numbers("value").into_iter().flatten().sum(),
    };
    assert_eq!(found, sum, "{file}");
}

#[test]
fn a_faulty_cell_or_row_has_a_cure() {
    for (file, flags, sum) in [
        ("n,x\n1,1\n2,MM\n3,2\n", "--missing MM", 3.0),
        (
            "n,x\n1,1\n2,<5\n3,no data\n4,2\n",
            "--missing <5 --missing no data",
            3.0,
        ),
        ("n,x\n1,1\n2,2 p\n3,:\n4,4 e\n", "--loose --missing :", 7.0),
        ("n,x\n1,1\n2,2 Sensor was changed\n", "--loose", 3.0),
        ("n,x\n1,$1\n2,€2\n", "--loose", 3.0),
        ("n,x\n1,-1.0\n2,(2.0)\n", "--loose", -3.0),
        ("n,x\n1,1\n2,1e999\n", "--missing 1e999", 1.0),
        ("n;x\n1;1.5\n2;2,5\n", "--decimal point --skip-bad", 1.5),
        ("n;x\n1;1.234\n", "--decimal point", 1.234),
        ("n,x\n1,1\n2,2,7\n3,4\n", "--ragged", 7.0),
        ("n,m,x\n1,1,1\n2,2\n3,4,4\n", "--missing ", 5.0),
        ("n m x\n1 1 1\n2 2 2\n33 44\n4 4 4\n", "--footer 2", 3.0),
        ("n,x\na,1\n'b, c',2\nd,4\n", "--quote '", 7.0),
        ("n,x\na,1\nb\\,c,2\nd,4\n", "--escape \\", 7.0),
        ("n,x\na,1\n\"b,2\nd,4\n", "--quote '", 7.0),
        (
            "n,x\na,1\nz,MM\nb,2\n\"c,3\nd,4\n",
            "--missing MM --quote '",
            10.0,
        ),
        ("n,x\n1,1\n2,2\n3,4\n\nn,x\n1,8\n", "--footer 2", 7.0),
        (
            "n,x\n1,1\n2,2\n\nBy year\nn,x\n# sums\n1,8\n\n",
            "--footer 3",
            3.0,
        ),
    ] {
        assert_cured(file, "stats --json -c x", flags, sum);
    }
}

#[test]
fn a_faulty_time_has_a_cure() {
    for (times, given, flags, sum) in [
        (["03/04/2024", "04/04/2024"], "", "--date-order dmy", 3.0),
        (["24-01-15", "24-01-16"], "", "--date-order ymd", 3.0),
        (
            ["13/04/2024", "04/13/2024"],
            "",
            "--date-order dmy --skip-bad",
            1.0,
        ),
        (
            ["04/13/2024", "04/14/2024"],
            " --date-order dmy",
            "--date-order mdy",
            3.0,
        ),
        (["2024-01-01", "2024-01-02T00:00Z"], "", "--assume-utc", 3.0),
        (["2024", "2024-01-02"], "", "--data-from 3", 2.0),
        (["", "2024-01-02"], "", "--skip-bad", 2.0),
        (["60", "61"], " --time-unit excel", "--skip-bad", 2.0),
        (
            ["1.7e15", "1.8e15"],
            " --time-unit s",
            "--time-unit us",
            3.0,
        ),
    ] {
        let file = format!("t,x\n{},1\n{},2\n", times[0], times[1]);
        assert_cured(
            &file,
            &format!("stats --json -c x --time t{given}"),
            flags,
            sum,
        );
    }
}

#[test]
fn the_format_of_a_time_is_guessed_and_tried() {
    for (cell, format, time) in [
        (
            "31/Jan/2024:09:30:15 +0100",
            "%d/%b/%Y:%H:%M:%S %z",
            "2024-01-31T08:30:15Z",
        ),
        (
            "Wed Jan 31 09:30:15 2024",
            "%a %b %d %H:%M:%S %Y",
            "2024-01-31T09:30:15",
        ),
        (
            "2024:01:31 09:30:15.1234",
            "%Y:%m:%d %H:%M:%S.%f",
            "2024-01-31T09:30:15.1234",
        ),
        (
            "1_31_24 9h30 PM EST",
            "%m_%d_%y %Ih%M %p EST",
            "2024-01-31T21:30:00",
        ),
        (
            "20240131:0930-05:00",
            "%Y%m%d:%H%M%z",
            "2024-01-31T14:30:00Z",
        ),
    ] {
        let (file, line) = (format!("t,x\n{cell},1\n"), "rolling --time t --window 1d");
        let flags = suggestions(&on(&file, line).stderr).remove(0);
        assert_eq!(flags, ["--time-format", format]);
        assert_eq!(with_flags(&file, line, &flags).column("time"), [time]);
    }
}

#[test]
fn a_doubtful_layout_has_a_cure() {
    let (stats, rolling) = ("stats --json", "rolling --window 1");
    let details = "Height,34\n\nname,x\np,1\nq,2\nr,4\ns,8\n";
    assert_cured(details, stats, "--skip 2", 15.0);
    assert_cured(&details.replace("\n\n", "\n"), stats, "--skip 1", 15.0);
    assert_cured("x,x\n1,2\n", rolling, "-c 1", 1.0);
    let flagged = "geo\t2030 \t2031 \nAA\t1 e\t1 e\nBB\t2 p\t: \nCC\t4 b\t: c\n";
    assert_cured(flagged, stats, "--loose", 7.0);
    assert_cured("1,5\n2,25\n", stats, "--decimal comma", 3.75);
    assert_cured("a,b\n1,2\n3,4\n", rolling, "-c a", 4.0);
    assert_cured("a,x\np,1 e\nq,2 p\nr,4 z\n", stats, "--loose", 7.0);
    assert_cured("a,x\np,MM\nq,MM\nr,2\ns,MM\n", stats, "--missing MM", 2.0);
}

#[test]
fn more_faults_than_flags_leave_one_cure() {
    let rows = (0..20).map(|n| format!("{n},1\n{n},<{n}\n"));
    let file = format!("n,x\n{}", String::from_iter(rows));
    assert_cured(&file, "stats --json -c x", "--skip-bad", 20.0);
    let run = on(file, "stats -c x --skip-bad");
    assert!(run.stderr.contains("20 faulty cells"), "{}", run.stderr);
}

#[test]
fn a_file_too_long_to_try_gets_the_cure_for_its_first_fault() {
    let rows = format!("{},1\n", "w".repeat(998)).repeat(9000);
    let file = format!("n,x\n{rows}\nBy year\nn,x\n2024,9000\n");
    assert_eq!(
        suggestions(&on(&file, "stats").stderr)[0],
        ["--footer", "3"]
    );
    assert_eq!(on(file, "stats --json --footer 3").json()[0]["sum"], 9000.0);
}

#[test]
fn numbers_that_start_below_a_long_run_of_text_are_named() {
    let rows = |cell: &str| format!("1,{cell},label\n").repeat(1500);
    let file = format!("a,late,word\n{}{}", rows("pending"), rows("2"));
    for line in ["stats", "rolling --window 1"] {
        let notes = on(&file, line).stderr;
        let note = notes.lines().find(|note| note.contains("may hold numbers"));
        let names_it_alone = |note: &str| note.contains("late") && !note.contains("word");
        assert!(note.is_some_and(names_it_alone), "{notes}");
    }
    assert_cured(&file, "stats --json -c late", "--missing pending", 3000.0);
}
