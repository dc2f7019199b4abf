//! What lies above, below and beside the data, in the forms of published files. All are synthetic.

use crate::support::{assert_reads, assert_refused, read, read_table, values_with};

const X: [f64; 3] = [1.5, 2.5, 7.25];

/// `lines` with the values of `X` in place of its `@`s.
fn with_x(lines: &str) -> String {
    X.iter().fold(lines.to_owned(), |file, x| {
        file.replacen('@', &x.to_string(), 1)
    })
}

/// By name and by number.
#[track_caller]
fn assert_x(lines: &str, number: &str, note: &str) {
    assert_reads(&with_x(lines), Some("x"), &X, note);
    assert_reads(&with_x(lines), Some(number), &X, note);
}

#[test]
fn a_header_of_numbers_is_found() {
    for file in [
        ",0\n0,@\n1,@\n2,@\n",
        ",0\np,@\nq,@\nr,@\n",
        "A title,\n,\n,0\n2024-01-13,@\n2024-01-14,@\n2024-01-15,@\n",
        ",0,1\n2024-01-13,@,4\n2024-01-14,@,5\n2024-01-15,@,6\n",
        "id,400,410\np,@,0.5\nq,@,0.25\nr,@,0.5\n",
        "400.5,401.2,402.1\n1,@,3\n2,@,1\n1,@,2\n",
        "time,400.5,401.2,402.1\n0,@,3,1\n1,@,1,1\n2,@,2,1\n",
    ] {
        assert_reads(&with_x(file), Some("2"), &X, "TakenAsHeader");
    }
}

#[test]
fn a_first_row_that_may_be_a_header_is_kept_with_a_note() {
    for file in [
        "0\n1.5\n2.5\n",
        "0,1\n1.5,0.5\n2.5,0.7\n",
        "0,1,2\n5,1,8\n2,7,3\n",
        "sample,400\ns1,350\ns2,420\n",
        "id,10,20,30\np,12,31,17\nq,9,14,33\n",
    ] {
        let (values, notes) = read(file, Some(if file.contains(',') { "2" } else { "1" }));
        assert!(
            values.len() == 3 && notes.contains("TakenAsData"),
            "{file}{notes}"
        );
    }
    for file in [
        "1,2,3\n4,5,6\n7,8,9\n",
        "0.5,1\n0.7,2\n0.1,3\n",
        "2024-01-13,0\n2024-01-14,1.5\n2024-01-15,2.5\n",
    ] {
        assert_eq!(read(file, Some("2")).1, "", "{file}");
    }
}

#[test]
fn rows_between_the_header_and_the_data_are_left_out() {
    for (file, number) in [
        (
            "# a\n#\nagency\tsite\tday\tx\tcode\n5s\t15s\t20d\t14n\t10s\nU\t011\t2024-01-13\t@\t\nU\t011\t2024-01-14\t@\t\nU\t011\t2024-01-15\t@\t\n",
            "4",
        ),
        ("site\tx\n5s\t8s\nA\t@\nB\t@\nC\t@\n", "2"),
        (
            "\"TOA5\",\"s\",\"L\",\"77\",\"os\",\"CPU:p\",\"5\",\"T\"\n\"TIMESTAMP\",\"RECORD\",\"x\",\"n\"\n\"TS\",\"RN\",\"Deg C\",\"\"\n\"\",\"\",\"Avg\",\"Tot\"\n\"2024-01-13 10:00:00\",0,@,1\n\"2024-01-13 11:00:00\",1,@,\"NAN\"\n\"2024-01-13 12:00:00\",2,@,1\n",
            "3",
        ),
        (
            "Price,x,High\nTicker,7203.T,7203.T\nDate,,\n2024-01-02,@,2\n2024-01-03,@,3\n2024-01-04,@,3\n",
            "2",
        ),
        ("Time,x\n(ms),(V)\n\n0.1,@\n0.2,@\n0.3,@\n", "2"),
        (
            "X,x,Start,Increment,\nSequence,Volt,-6.0e-03,1.0e-05,\n0,@,\n1,@,\n2,@,\n",
            "2",
        ),
        (
            "#YY  MM DD hh WSPD x\n#yr  mo dy hr m/s  degC\n2024 01 13 00 4.1 @\n2024 01 13 01 4.2 @\n2024 01 13 02 4.0 @\n",
            "6",
        ),
        ("n,x\nI4,F8.2\n1,@\n2,@\n3,@\n", "2"),
        (
            "depth,x\nmetres,degrees\nmeasured,derived\n1,@\n2,@\n3,@\n",
            "2",
        ),
    ] {
        assert_x(file, number, "Subheading");
        let table = read_table(with_x(file).as_bytes(), Some(number), None).unwrap();
        assert_eq!(table.columns[0].name, "x", "{file}");
    }
    let file = b"Price,x\nTicker,ABC\nDate,\n2024-01-02,1\n";
    assert!(
        read_table(file, Some("x"), Some("Date"))
            .unwrap()
            .times
            .is_some()
    );
}

#[test]
fn the_data_can_be_told_where_to_start() {
    let far = format!("n,x\n{}1,@\n2,@\n3,@\n", "0,100\n".repeat(100_000));
    for (file, line) in [
        ("n,x\n0.001,10\n1,@\n2,@\n3,@\n", 3),
        (
            "A title\n\nn;x\nany text at all\n\n9;9;9;9\n1;@\n2;@\n3;@\n",
            7,
        ),
        ("n x\n7 7\n1 @\n2 @\n3 @\n", 3),
        (&far, 100_002),
    ] {
        for column in ["x", "2"] {
            assert_eq!(
                values_with(&with_x(file), column, |options| options.data_from =
                    Some(line)),
                X
            );
        }
    }
    assert_eq!(
        values_with(&with_x("9,9\n1,@\n2,@\n3,@\n"), "2", |options| options
            .data_from =
            Some(2)),
        X
    );
}

#[test]
fn a_short_preamble_is_left_out() {
    for above in [
        " Town\n 10.5 20.25 300 m\n",
        "3\n",
        "3 5\n",
        "12 stations in all\n",
    ] {
        let file = format!("{above}2024 1 1 0 @\n2024 1 1 1 @\n2024 1 1 2 @\n");
        assert_reads(&with_x(&file), Some("5"), &X, "TextAbove");
    }
}

#[test]
fn statistics_at_the_foot_are_left_out() {
    for foot in [
        "Min,1.5\nMax,7.25\nCount,3\n",
        "\nMEAN,3\nStd. Dev.,2\nMedian:,2.5\nN,3\n",
    ] {
        assert_x(
            &format!("day,x\n2024-01-13,@\n2024-01-14,@\n2024-01-15,@\n{foot}"),
            "2",
            "Total",
        );
        assert_x(&format!("name,x\np,@\nq,@\nr,@\n{foot}"), "2", "Total");
    }
    assert_x(
        "x,day\n@,2024-01-13\n@,2024-01-14\n@,2024-01-15\n1.5,Min\n",
        "1",
        "Total",
    );
    assert_x("n,x\n1,@\n2,@\n3,@\nCount,3\n", "2", "Total");
}

#[test]
fn a_label_that_may_be_a_name_or_a_category_is_kept() {
    assert_x("name,x\nAnna,@\nBen,@\nMax,@\n", "2", "PossibleTotal(1)");
    assert_reads(
        "n,x\n1,4\n2,3\n3,9\nPienin,3\nSuurin,9\n",
        Some("x"),
        &[4.0, 3.0, 9.0, 3.0, 9.0],
        "PossibleTotal(2)",
    );
    assert_eq!(read("name,x\nAnna,1\nMax,2\nBen,4\n", None).1, "");
    assert_eq!(
        read("what,x\nmin,1\nmax,2\nlast,2\nmin,3\nmax,5\n", None)
            .0
            .len(),
        5
    );
}

#[test]
fn a_legend_of_any_length_is_left_out() {
    let long = "T2m: air temperature, at 2 m\nPlain words\n".repeat(400);
    for legend in [
        &long,
        "Made by a tool, 2024\n",
        "Codes:\nA,approved\nP,provisional\n",
        "1 Estimated from nearby stations\n2 Revised in May\n",
    ] {
        for delimiter in [",", ";", "\t", " "] {
            let table = "n,x\n1,@\n2,@\n3,@\n".replace(',', delimiter);
            assert_x(&format!("{table}\n{legend}"), "2", "Footnote");
            assert_reads(
                &with_x(&format!("{table}\n{legend}")),
                Some("n"),
                &[1.0, 2.0, 3.0],
                "Footnote",
            );
        }
    }
    assert_x(
        "n,x,y,\n1,@,1,\n2,@,1,\n3,@,1,\n\nn: a count,\nMade by a tool, 2024,\n",
        "2",
        "Footnote",
    );
    assert_x("x\n@\n@\n@\n\nMeasured by the office\n", "1", "Footnote");
    assert_refused(
        "n,x\n1,2\n\nSome words, and more\n3,4\n",
        Some("x"),
        &["line 4"],
    );
    assert_refused(
        "n,x\n1,2\n\n3,not a number at all\n",
        Some("x"),
        &["line 4"],
    );
}

#[test]
fn row_names_need_no_name_above_them() {
    for file in [
        "\"x\" \"y\"\n\"1\" @ 2\n\"2\" @ 4\n\"3\" @ 4\n",
        "\"x\",\"y\"\n\"a b\",@,2\n\"c\",@,4\n\"d\",@,4\n",
        "x\ty\ngeneA\t@\t2\ngeneB\t@\t4\ngeneC\t@\t4\n",
        "x y\n1 @ 2\n2 @ 4\n3 @ 4\n",
        "\"x\"\n\"1\" @\n\"2\" @\n\"3\" @\n",
        "      x  y\n0   @  p\n1   @  q\n2  @  r\n",
    ] {
        assert_x(file, "2", "RowNames");
    }
}

#[test]
fn a_remark_after_a_row_is_left_out() {
    for file in [
        "year  x\n2001  @\n2002  @  Provisional\n2003  @  Provisional\n",
        "year  x\n2001  @  Site moved\n2002  @  Site moved\n2003  @  Site moved\n",
        "year,x\n2001,@\n2002,@,checked by hand\n2003,@\n",
        "Town\n yyyy mm  x  sun\n        degC hours\n 2001  1  @  ---\n 2001  2  @* 50.0#\n 2001  3  @  60.0#  Provisional\n",
    ] {
        assert_x(
            file,
            if file.starts_with("Town") { "3" } else { "2" },
            "Remark",
        );
    }
    assert_refused(
        "a,x,note\np,1,ok\nq,1,234,ok\nr,2,ok\n",
        Some("x"),
        &["line 3", "4 cells"],
    );
}

#[test]
fn further_cells_are_ignored_only_on_request() {
    for file in [
        "n,x\n1,@,0\n2,@,0\n3,@,0\n",
        "n;x\n1;@\n2;@;7;8\n3;@\n",
        "n x\n5 @ 0\n6 @ 0\n9 @ 0\n",
    ] {
        assert!(
            read_table(with_x(file).as_bytes(), Some("x"), None).is_err(),
            "{file}"
        );
        assert_eq!(
            values_with(&with_x(file), "x", |options| options.ragged = true),
            X
        );
    }
}
