//! However a table is saved, the same column comes out; where that is impossible, it says why.

use std::io::{self, Read};

use quickcheck::{Gen, QuickCheck};
use rankfold_table::{self as table, MAX_LINE_BYTES, Options};

use crate::support::{assert_refused, read, read_table};

const CLEAN: &str = "day,temp °C,site\n2024-01-13,1.5,Zoë\n2024-01-14,,b\n2024-01-15,-20.25,c\n";
const VALUES: [Option<f64>; 3] = [Some(1.5), None, Some(-20.25)];

/// By name, by number and as the only numeric column.
#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>) {
    for column in [Some("temp °C"), Some("2"), None] {
        let text = String::from_utf8_lossy(file.as_ref());
        assert_eq!(read(&file, column).0, VALUES, "{column:?} of\n{text}");
    }
}

fn below_header(line: &str) -> String {
    CLEAN.replacen('\n', &format!("\n{line}\n"), 1)
}

#[test]
fn every_encoding_and_line_end_gives_the_same_column() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = CLEAN.replace('\n', line_end);
        assert_clean(text.trim_end());
        assert_clean(encoding_rs::WINDOWS_1252.encode(&text).0);
        for text in [format!("\u{feff}{text}"), text] {
            assert_clean(&text);
            assert_clean(Vec::from_iter(
                text.encode_utf16().flat_map(u16::to_le_bytes),
            ));
            assert_clean(Vec::from_iter(
                text.encode_utf16().flat_map(u16::to_be_bytes),
            ));
        }
    }
}

#[test]
fn every_delimiter_gives_the_same_column() {
    for delimiter in [",", ";", "\t", "|", ", ", " ; ", " | "] {
        let text = CLEAN.replace(',', delimiter);
        assert_clean(&text);
        assert_clean(text.replace('\n', &format!("{delimiter}\n")));
        let quoted = CLEAN
            .lines()
            .map(|l| format!("\"{}\"\n", l.replace(',', &format!("\"{delimiter}\""))));
        assert_clean(String::from_iter(quoted));
    }
    assert_clean(format!("sep=;\n{}", CLEAN.replace(',', ";")));
    assert_clean(format!("\"sep=~\"\r\n{}", CLEAN.replace(',', "~")));
}

#[test]
fn aligned_columns_may_hold_spaces_and_gaps() {
    assert_clean(
        "day         temp °C  site\n\
         ----------  -------  --------\n\
         2024-01-13      1.5  New York\n\
         2024-01-14           Oslo\n\
         2024-01-15   -20.25  Rio\n",
    );
    let times =
        "time x\n2024-01-13 9:30 PM 1.5\n2024-01-14 9:30 AM NA\n2024-01-15 1:00 PM -20.25\n";
    assert_eq!(read(times, Some("x")).0, VALUES);
    assert_eq!(
        read("# n x\n  1   1.5\n 20   NA\n300 -20.25\n", Some("x")).0,
        VALUES
    );
    assert_refused(
        "a b c\n1 2 3\n44 55\n6 7 8\n",
        Some("b"),
        &["line 3", "2 cells"],
    );
}

#[test]
fn a_markdown_table_is_read() {
    let file = "| a | x |\n|---|--:|\n| p | 1.5 |\n| q | |\n| r | -20.25 |\n";
    assert_eq!(read(file, Some("x")).0, VALUES);
    assert_clean(format!("```csv\n{CLEAN}```\n"));
}

#[test]
fn quoted_cells_may_hold_anything() {
    for cell in [
        "\"a, \"\"b\"\"; c\"",
        " \"two\nlines, 7\"",
        "5\" pipe",
        "\"5\" pipe",
    ] {
        assert_clean(CLEAN.replace("Zoë", cell));
    }
    assert_refused(
        "a,x\r\n\"p\r\nq\",1\r\nr,2\r\ns,oops\r\n",
        Some("x"),
        &["line 5", "oops"],
    );
}

#[test]
fn text_above_the_header_is_left_out() {
    for above in [
        "Weather report\n",
        "Weather report,,\n,,\n",
        "temp °C\n\n",
        "Measured at 2 m, in the shade, by hand.\nSee page 12; it has more.\n\n",
        "# made by \"logger, \"v2\n#unit: C\n",
        "Station,Oslo\nElevation,34\nExported,2024-02-01\n\n",
        ",Air,\n",
    ] {
        assert_clean(format!("{above}{CLEAN}"));
    }
    assert_clean("# a comment\n\n".repeat(40_000) + CLEAN);
    let prose = format!("{}{CLEAN}", "A line of prose.\n".repeat(300));
    assert!(read(prose, None).1.contains("lines 1 to 300"));
}

#[test]
fn details_that_look_like_data_do_not_hide_a_named_header() {
    let file = "Station,Oslo\nElevation,34\n\nname,x\np,1.5\nq,\nr,-20.25\n";
    assert_eq!(read(file, Some("x")).0, VALUES);
}

#[test]
fn a_row_of_units_is_left_out_with_a_note() {
    for units in [
        ",°C,",
        "date,degC,-",
        "[-],[K],[-]",
        "yyyy-mm-dd,furlongs,text",
        ",m/s2,",
        ",-,",
        "UTC,m3 s-1,",
        "ISO 8601,mg/dL,",
    ] {
        assert_clean(below_header(units));
        assert!(read(below_header(units), None).1.contains("line 2"));
    }
    assert_eq!(read("x\nkg\n1.5\nNA\n-20.25\n", None).0, VALUES);
}

#[test]
fn a_faulty_first_row_is_not_taken_for_units_or_a_header() {
    for column in [Some("x"), None] {
        assert_refused("x\noops\n1\n2\n", column, &["line 2", "oops", "NotANumber"]);
        assert_refused("x\nNA\noops\n1\n", column, &["line 3", "oops"]);
        assert_refused("name,x\np,\nq,oops\nr,1\n", column, &["line 3", "oops"]);
        assert_refused("name,x\nbob,oops\nal,1\n", column, &["line 2", "oops"]);
        assert_refused("name,x\nbob,12 kg\nal,1\n", column, &["line 2", "12 kg"]);
        assert_refused("day,x\n2024-01-13,m\n2024-01-14,1\n", column, &["line 2"]);
        assert_refused(
            "day,x\n2024-01-13,1,5\n2024-01-14,1\n2024-01-15,2\n",
            column,
            &["line 2"],
        );
    }
    assert_refused(
        "2024-01-13,oops\n2024-01-14,1\n",
        Some("2"),
        &["line 1", "oops"],
    );
}

#[test]
fn a_table_needs_no_header() {
    let (_, rows) = CLEAN.split_once('\n').unwrap();
    assert_eq!(read(rows, Some("2")).0, VALUES);
    assert_eq!(read(format!("A title\n\n{rows}"), None).0, VALUES);
    assert_eq!(read("NA\n1\n", None).0, [None, Some(1.0)]);
    assert_eq!(read("p,\nq,1\n", None).0, [None, Some(1.0)]);
    assert_eq!(read("1,10\n2,20\n", Some("2")).0, [Some(10.0), Some(20.0)]);
}

#[test]
fn numbers_can_be_names() {
    let file = "Country,2023,2024\nFR,7,1.5\nDE,8,\nIT,9,-20.25\n";
    assert_eq!(read(file, Some("2024")).0, VALUES);
    assert_eq!(read(file, Some("3")).0, VALUES);
    assert_eq!(
        read("2023,2024\n7,1.5\n8,\n9,-20.25\n", Some("2")).0,
        VALUES
    );
    let decades = "Country,2010,2020\nFR,7,1.5\nDE,8,\nIT,9,-20.25\n";
    assert_eq!(read(decades, Some("3")).0, VALUES);
    let (values, notes) = read("Country,2024\nFR,1.5\n", None);
    assert!(
        values.len() == 2 && notes.contains("TakenAsData"),
        "{notes}"
    );
}

#[test]
fn names_match_in_any_case_and_spacing_but_the_exact_one_first() {
    assert_clean(CLEAN.replace("temp °C", "  TEMP  °c "));
    assert_eq!(read("t,T\n1,2\n", Some("T")).0, [Some(2.0)]);
    assert_refused("x,x\n1,2\n", Some("x"), &["several", "1 \"x\", 2 \"x\""]);
    assert_refused(
        "a,b\n1,2\n",
        None,
        &["SeveralNumericColumns", "1 \"a\", 2 \"b\""],
    );
    assert_refused(CLEAN, Some("4"), &["\"day\"", "\"site\""]);
}

#[test]
fn empty_rows_and_comments_are_not_rows() {
    for line in ["", "   ", ",,", "# checked", "#2024-01-12,7,a"] {
        assert_clean(below_header(line));
        assert_clean(format!("{CLEAN}{line}\n{line}\n"));
    }
    let (values, notes) = read("x\n1.5\n\n\"\"\n-20.25\n\n", None);
    assert_eq!(values, VALUES);
    assert!(
        notes.starts_with("line 3: left out as an empty row"),
        "{notes}"
    );
}

#[test]
fn a_hash_may_start_data() {
    assert_eq!(read("id,x\n#1,1.5\n#2,\n#3,-20.25\n", None).0, VALUES);
    assert_eq!(read("#,x\n1,1.5\n2,\n3,-20.25\n", Some("x")).0, VALUES);
    assert_eq!(read("x\n1.5\n#N/A\n-20.25\n", None).0, VALUES);
    assert_refused("x\n1\n#DIV/0!\n2\n", None, &["line 3", "#DIV/0!"]);
    assert_refused("x\n1\n#####\n2\n", None, &["line 3"]);
}

#[test]
fn a_hash_row_may_have_a_quoted_line_break() {
    // Long enough that some break lies at the end of a buffer.
    let file = format!("id,note,x\n{}", "#1,\"one\ntwo\",2\n".repeat(40_000));
    assert_eq!(read(file, Some("x")).0, vec![Some(2.0); 40_000]);
    assert_clean(below_header("# a pipe of 5,\"never closed"));
}

#[test]
fn a_total_or_footnote_is_left_out_with_a_note() {
    for foot in [
        "Total,-18.75,",
        "\nGRAND TOTAL:,-18.75,",
        ",-18.75,Sum",
        "Mean,-9.4,",
        "Source: us",
    ] {
        let file = format!("{CLEAN}{foot}\n");
        assert_clean(&file);
        assert!(read(file, None).1.contains("left out"));
    }
}

#[test]
fn what_only_may_be_a_total_is_kept_with_a_note() {
    for file in [
        "x\n1\n2\n4\n7\n",
        "n,x\n1,1\n2,2\n3,5\nYhteensä,7\n",
        "name,x\np,1\nq,2\nr,5\n,7\n",
        "name,x\np,1\nq,2\nr,5\nTotal for May,7\n",
        "name,x\np,1\nq,2\nr,5\nAll,7\n",
        "name,x\np,1.01\nq,2.01\nr,3.99\nKaikki,7\n",
        "sex,x\nMale,1\nTotal,2\nMale,5\nTotal,7\n",
    ] {
        let (values, notes) = read(file, Some("x"));
        assert_eq!((values.len(), values[3]), (4, Some(7.0)));
        assert!(notes.contains("total"), "{file}");
    }
}

#[test]
fn what_follows_a_total_does_not_hide_it() {
    for foot in ["Average,4", "Source: us,", "Source: us", "Provisional,"] {
        let file = format!("name,x\np,3\nq,8\nr,1\nTotal 2024,12\n{foot}\n");
        let (_, notes) = read(&file, Some("x"));
        let is_noted =
            notes.contains("line 5 may be a total") && notes.contains("PossibleTotal(2)");
        assert!(is_noted, "{foot}: {notes}");
        let mut options = Options::default();
        options.footer = Some(2);
        assert_eq!(
            table::read(file.as_bytes(), &options).unwrap().columns[0].values,
            [3.0, 8.0, 1.0]
        );
    }
}

#[test]
fn a_number_that_may_have_been_cut_in_two_is_never_silent() {
    for file in [
        "Amount (EUR)\n1 234,50\n2 500,00\n",
        "Amount, EUR\n1234,5\n2500,0\n",
    ] {
        let (_, notes) = read(file, Some("1"));
        assert!(notes.contains("CutNumber"), "{file}{notes}");
        let mut options = Options::default();
        options.delimiter = Some(table::Delimiter::None);
        assert_eq!(
            table::read(file.as_bytes(), &options).unwrap().columns[0].values,
            [1234.5, 2500.0]
        );
    }
    let unquoted = "a,x,note\np,900,ok\nq,1,234,\nr,800,\n";
    assert!(
        read(unquoted, Some("x"))
            .1
            .starts_with("line 3: more cells")
    );
}

#[test]
fn rows_of_another_width_are_never_silent() {
    assert_refused(
        "x,a\n1,2\n3,4\nno data,\n",
        Some("x"),
        &["line 4", "no data"],
    );
    assert_refused(
        "a,x\np,1\nq,1,234\nr,2\n",
        Some("x"),
        &["line 3", "3 cells"],
    );
    assert_refused("a,x\np,1,5\nq,2,5\n", Some("2"), &["line 2", "3 cells"]);
    assert_refused("a,x\np,1\nq\nr,2\n", Some("x"), &["line 3", "1 cell"]);
    assert!(
        read("a,x,c\np,1,u\nq,2\nr,3,v\n", Some("x"))
            .1
            .contains("line 3")
    );
}

#[test]
fn a_comma_that_may_be_a_decimal_mark_needs_a_header_or_a_flag() {
    assert_eq!(read("x\n1,5\n-20,25\n", None).0, [Some(1.5), Some(-20.25)]);
    assert_eq!(read("1,5\n7\n", None).0, [Some(1.5), Some(7.0)]);
    assert_eq!(
        read("1,5;2,5\n3,5;4,5\n", Some("1")).0,
        [Some(1.5), Some(3.5)]
    );
    assert_refused("1,5\n2,25\n", Some("1"), &["AmbiguousComma"]);
}

#[test]
fn a_header_alone_is_a_table_without_rows() {
    assert_eq!(read("a,x\n", Some("x")).0, []);
    assert_eq!(read("a,x\np,\nq,NA\n", Some("x")).0, [None, None]);
}

#[test]
fn what_is_no_table_gets_one_clear_line() {
    assert_refused("", None, &["empty"]);
    assert_refused("\u{feff}\n \n", None, &["empty"]);
    assert_refused("# nothing here\n", None, &["comments"]);
    assert_refused(b"PK\x03\x04\x14\0", None, &["workbook"]);
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1", None, &["workbook"]);
    assert_refused(Vec::from_iter(0..=255), None, &["binary"]);
}

#[test]
fn an_endless_line_or_quote_is_refused_at_the_limit() {
    for (start, fill) in [("", b'7'), ("a,x\np,1\n", b'7'), ("a,x\np,1\n\"q", b'\n')] {
        let mut endless = start.as_bytes().chain(io::repeat(fill)).take(u64::MAX);
        let message = table::read(&mut endless, &Options::default())
            .unwrap_err()
            .to_string();
        let line = format!("line {}:", start.matches('\n').count() + 1);
        assert!(
            message.contains("16 MiB") && message.starts_with(&line),
            "{message}"
        );
        assert!(u64::MAX - endless.limit() < MAX_LINE_BYTES as u64 * 9 / 8);
    }
}

#[test]
fn a_line_of_exactly_the_limit_is_read() {
    let file = |len: usize| format!("a,x\np,1\n{},2\r\nq,4\n", "w".repeat(len - 2));
    assert_eq!(read(file(MAX_LINE_BYTES), None).0.len(), 3);
    assert_refused(file(MAX_LINE_BYTES + 1), None, &["line 3", "16 MiB"]);
}

#[test]
fn a_stray_quote_does_not_swallow_rows() {
    assert_refused("a,x\np,1\n\"q,2\nr,3\n", Some("x"), &["line 3", "quote"]);
    assert_refused(
        "a,x\n\"p,1\nq,2\n\"r\",3\n",
        Some("x"),
        &["line 2", "quote"],
    );
}

#[test]
fn lines_are_counted_across_buffers() {
    // Five bytes a row, so that one of the five paddings splits a CRLF at any buffer's end.
    for padding in 0..5 {
        let file = format!(
            "a{},x\r\n{}q,oops\r\n",
            " ".repeat(padding),
            "p,1\r\n".repeat(120_000)
        );
        assert_refused(file, Some("x"), &["line 120002:"]);
    }
}

#[test]
fn whatever_the_csv_crate_writes_is_read_back() {
    fn property(rows: Vec<(Vec<u8>, i32)>, delimiter: u8) -> bool {
        let delimiter = b",;\t|"[usize::from(delimiter % 4)];
        let mut writer = csv::WriterBuilder::new()
            .delimiter(delimiter)
            .from_writer(Vec::new());
        writer.write_record(["id", "text", "x"]).unwrap();
        let mut expected = Vec::new();
        for (id, (text, x)) in rows.iter().enumerate() {
            let text = text
                .iter()
                .map(|&byte| char::from(b"ab1 ,;|\t\"\n\r#"[usize::from(byte % 12)]));
            let x = f64::from(*x) / 4.0;
            writer
                .write_record([id.to_string(), text.collect(), x.to_string()])
                .unwrap();
            expected.push(Some(x));
        }
        read(writer.into_inner().unwrap(), Some("x")).0 == expected
    }
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(12, 1))
        .tests(2000);
    check.quickcheck(property as fn(_, _) -> _);
}

#[test]
fn no_jumble_of_table_parts_panics() {
    const PARTS: &str = "\n~\n~\n~\r~,~,~;~\t~|~ ~  ~\"~#~# ~x~t~Total~(m)~-~---~1~2024~1.5~1,234~\
                         1e99~€~é~2024-01-02~3/4/24~9:30~ PM~Z~sep=;~Data:~\0~\x1a";
    fn property(picks: Vec<u8>, column: u8, time: u8) -> bool {
        let parts: Vec<_> = PARTS.split('~').collect();
        let file = String::from_iter(
            picks
                .iter()
                .map(|&pick| parts[usize::from(pick) % parts.len()]),
        );
        let choose =
            |n: u8| [None, Some("1"), Some("2"), Some("x"), Some("2024"), None][usize::from(n % 6)];
        match read_table(file.as_bytes(), choose(column), choose(time)) {
            Ok(table) => table
                .times
                .is_none_or(|times| times.values.len() == table.columns[0].values.len()),
            Err(error) => !error.to_string().is_empty(),
        }
    }
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(30, 1))
        .tests(100_000)
        .max_tests(100_000);
    check.quickcheck(property as fn(_, _, _) -> _);
}
