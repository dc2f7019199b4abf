//! Values that may stand for missing ones.

use rankfold_table::NoteKind;

use crate::support::{assert_reads, read, read_table, values_with};

fn suspects(cells: &str) -> Vec<f64> {
    let file = format!("x\n{}\n", cells.replace(' ', "\n"));
    let notes = read_table(file.as_bytes(), None, None).unwrap().notes;
    let suspects = notes.into_iter().filter_map(|note| match note.kind {
        NoteKind::Sentinel(value, _) => Some(value),
        _ => None,
    });
    suspects.collect()
}

#[test]
fn a_sentinel_is_kept_with_a_note() {
    for sentinel in [
        "-9999",
        "-99.99",
        "-999.0",
        "999.9",
        "9999",
        "-999.25",
        "-32768",
        "9.96921e36",
    ] {
        let file = format!("x\n-12.5\n{sentinel}\n31\n{sentinel}\n");
        let value = sentinel.parse().unwrap();
        assert_reads(&file, None, &[-12.5, value, 31.0, value], "in 2 rows");
        let values = values_with(&file, "x", |options| {
            options.missing = vec![sentinel.into()]
        });
        assert!(values[1].is_nan() && values[3].is_nan());
    }
    assert_eq!(read("x\n1\n-9999\n-8888\n2\n", None).1.lines().count(), 2);
    for ordinary in [
        "x\n5\n999\n700\n",
        "x\n-99\n-80\n40\n",
        "x\n1.5\n9.99\n2\n",
        "x\n97\n99\n97\n",
    ] {
        assert_eq!(read(ordinary, None).1, "");
    }
}

#[test]
fn any_value_that_recurs_far_from_the_rest_is_suspected() {
    for (cells, expected) in [
        ("2.5 -200 3 -200 1.5", &[-200.0][..]),
        ("-1.5 20 -473 12 -473", &[-473.0]),
        ("20 21 22 23 21.5 -200 -200 -200 -150", &[-200.0]),
        ("20 21 22 23 21.5 -200 -200 -200 -250.5", &[-200.0]),
        ("20 21 5000 22 23 21.5 -200 -200 -200", &[-200.0]),
        ("12 15 850 11 850 14", &[850.0]),
        ("80 400 -200 950 620 -200 130 710 300 515", &[-200.0]),
        ("-1.5 -9.990e-29 12 3.5 -9.990e-29", &[-9.99e-29]),
        ("34.1 -9.990e-29 34.6 35 -9.990e-29", &[-9.99e-29]),
        (
            "1 -200 -300 2 -300 -200 3 500 500",
            &[-300.0, -200.0, 500.0],
        ),
        ("1001 1002 1004 0 1007 1011 1003 0 1009 1013 1012", &[0.0]),
    ] {
        assert_eq!(suspects(cells), expected, "{cells}");
    }
}

#[test]
fn what_recurs_by_nature_is_not() {
    for cells in [
        "0 0 0 12.5 0 13 0 0 12 0",
        "0 0 0.2 0 7.5 0 31 0.2 0 0",
        "0 1 1 0 1",
        "0 255 255 0 0",
        "0 65535 65535 0",
        "-100 100 100 -100",
        "-1 0 1 1 0 -1",
        "-2 -2 0 1 3 5 4",
        "5 5 5",
        "10 10 20 20.1 20.2 30 40",
        "3 4 5 4 7000",
        "0.1 5.5e-17 0.3 5.5e-17 -0.2",
    ] {
        assert_eq!(suspects(cells), [], "{cells}");
    }
}
