//! `explain` and `plot`.

mod common;

use common::on;

fn ramp(rows: usize) -> String {
    (0..rows).map(|row| format!("{row}\n")).collect()
}

/// The points of each element of `svg` that starts with `start` and has `colour`.
fn shapes(svg: &str, start: &str, colour: &str) -> Vec<Vec<(f64, f64)>> {
    let point = |text: &str| {
        text.split_once(',')
            .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
    };
    let lines = svg
        .lines()
        .filter(|line| line.starts_with(start) && line.contains(colour));
    lines
        .map(|line| {
            line.split('"')
                .nth(1)
                .unwrap()
                .split(' ')
                .filter_map(point)
                .collect()
        })
        .collect()
}

#[test]
fn the_legs_of_an_explanation_add_up() {
    let run = on(ramp(100_000), "explain --rows 100..90001");
    let sums = run
        .ok()
        .lines()
        .skip(2)
        .map(|line| line.split_whitespace().nth_back(1).unwrap());
    let mut sums: Vec<u64> = sums.map(|sum| sum.parse().unwrap()).collect();
    let exact = (100..90_001).sum();
    assert_eq!(sums.pop(), Some(exact));
    assert_eq!(sums.iter().sum::<u64>(), exact);
}

#[test]
fn a_million_rows_make_a_small_picture() {
    let file = ramp(1_000_000);
    for line in ["explain --rows 12345..987654 -o -", "plot -o -"] {
        let run = on(&file, line);
        assert!(run.ok().len() < 64 << 10 && run.ok().matches("<text").count() < 150);
    }
}

#[test]
fn a_single_spike_shows_in_the_band() {
    let file = format!("{}1000\n{}", "0\n".repeat(40_000), "0\n".repeat(39_999));
    let run = on(file, "plot -o -");
    let band = &shapes(run.ok(), "<polygon", "")[0];
    assert_eq!(band.len(), 2 * 800);
    let raised: Vec<_> = (0..band.len()).filter(|&i| band[i].1 < band[0].1).collect();
    assert_eq!(raised, [400]);
    assert!(run.ok().contains(">1000</text>") && run.ok().contains(">row</text>"));
}

#[test]
fn missing_values_break_the_line() {
    assert_eq!(
        shapes(on("x\n1\n2\nNA\n3\n5\n", "plot -o -").ok(), "<polygon", "").len(),
        2
    );
    on("x\nNA\n", "plot -o -").fails(1, &["no finite value"]);
    on("x\n1\n", "plot --rows 1..1 -o -").fails(1, &["no finite value"]);
}

#[test]
fn any_values_give_finite_coordinates_and_distinct_labels() {
    for values in [
        "7",
        "0 0",
        "1.7e308 -1.7e308",
        "5e-324 1e-323",
        "1e15 1000000000000001",
        "1 inf 2",
    ] {
        let run = on(values.replace(' ', "\n"), "plot -o -");
        assert!(
            !run.ok().contains("NaN") && !run.ok().contains("inf"),
            "{values}"
        );
        let ticks = run
            .ok()
            .lines()
            .filter(|line| line.contains("anchor=\"end\""));
        let labels: Vec<_> = ticks.map(|line| line.split('>').nth(1)).collect();
        assert!(
            labels.len() > 1 && labels.windows(2).all(|pair| pair[0] != pair[1]),
            "{values}"
        );
    }
    assert!(
        !on("x\n1\n", "explain --rows 0..0 -o -")
            .ok()
            .contains("NaN")
    );
}

#[test]
fn a_name_stays_text_in_both_pictures() {
    for line in ["plot -o -", "explain --rows 0..2 -o -"] {
        let run = on("<b>R&D\u{1}</b>\n1\n2\n", line);
        assert!(run.ok().contains("&lt;b&gt;R&amp;D\\u{1}") && !run.ok().contains("<b>"));
    }
}

/// The labels below the horizontal axis.
fn labels(svg: &str) -> Vec<&str> {
    let lines = svg.lines().filter(|line| line.contains("y=\"430.0\""));
    lines
        .map(|line| line.split(['>', '<']).nth(2).unwrap())
        .collect()
}

#[test]
fn times_run_from_left_to_right_whatever_the_order_of_the_file() {
    let file = "day,x\n2024-01-09,4\n2024-01-05,3\n2024-01-01,1\n2024-01-02,2\n";
    let run = on(file, "plot --time day -o -");
    let line = shapes(run.ok(), "<polyline", "1.2").pop().unwrap();
    let places = line.iter().map(|(x, _)| ((x - line[0].0) / 100.0).round());
    assert!(places.eq([0.0, 1.0, 4.0, 8.0]), "{line:?}");
    assert!(line.is_sorted_by(|a, b| a.1 > b.1));
    assert_eq!(labels(run.ok())[..2], ["2024-01-01", "2024-01-02"]);

    let part = on(
        file,
        "plot --time day --from 2024-01-02 --to 2024-01-09 -o -",
    );
    assert_eq!(
        shapes(part.ok(), "<polyline", "1.2").pop().unwrap().len(),
        2
    );
    on(file, "plot --time day --from 2025 -o -").fails(1, &["no finite value", "2025"]);
}

#[test]
fn a_spike_shows_among_many_rows_of_one_time() {
    let rows = (0..2000).map(|row| format!("{},{}\n", row % 2, if row == 701 { 1000 } else { 0 }));
    let run = on(
        format!("t,x\n{}", String::from_iter(rows)),
        "plot --time t -o -",
    );
    assert!(run.ok().contains("of the 1000 rows in each") && run.ok().contains(">1000<"));
}

#[test]
fn any_span_of_time_gets_round_labels_and_keeps_both_ends() {
    for (first, last, label) in [
        ("0001-01-01", "9999-12-31", "2000"),
        ("1962-01-02", "2025-12-22", "1970"),
        ("2023-01-03", "2023-12-20", "2023-03"),
        ("20240101", "20240215", "2024-01-08"),
        ("2024-01-01 18:10", "2024-01-02 07:00", "2024-01-02"),
        ("09:30:00.01", "09:30:00.5", "09:30:00.1"),
        (
            "2024-01-01T00:00:00",
            "2024-01-01T00:00:00.000000001",
            "2024-01-01",
        ),
        ("1880", "2017", "1900"),
        ("-1.7e20", "1.7e20", "-150000000000000000000"),
    ] {
        let run = on(format!("t,x\n{last},2\n{first},1\n"), "plot --time t -o -");
        assert!(labels(run.ok()).contains(&label), "{:?}", labels(run.ok()));
        let line = shapes(run.ok(), "<polyline", "1.2").pop().unwrap();
        assert_eq!(line[1].0 - line[0].0, 800.0, "{first}");
    }
    assert_eq!(
        labels(on("t,x\n9:30,1\n", "plot --time t -o -").ok()),
        ["09:30:00"]
    );
}
