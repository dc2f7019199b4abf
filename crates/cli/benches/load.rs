//! How long a column takes to load, beside the `csv` crate parsing that column alone.
//!
//! Loading is all that `rankfold shell` does before it can answer: reading the table and building
//! the tree. Both contestants read the same bytes from memory, in turns, and their answers are
//! compared. Then whole commands run on one file: `rolling --stat mean` beside `stats`, with the
//! output formatted and thrown away. Run it with `cargo bench -p rankfold-cli`; it fails if
//! a target is missed.

use std::fmt::Write;
use std::process::ExitCode;
use std::time::Instant;

use jiff::SignedDuration;
use jiff::civil::date;
use rankfold_stats::Series;
use rankfold_table::{Options, Selection};

const ROWS: usize = 10_000_000;
const ROUNDS: usize = 5;
const MOST_OVER_CSV: f64 = 1.5;
/// Ten times the rows should cost about ten times as much.
const MOST_GROWTH: f64 = 13.0;
const MOST_OVER_STATS: f64 = 3.0;

struct Shape {
    name: &'static str,
    header: &'static str,
    write_row: fn(&mut String, usize, f64) -> std::fmt::Result,
}

const SHAPES: [Shape; 4] = [
    Shape {
        name: "one column",
        header: "value",
        write_row: |text, _, x| writeln!(text, "{x:.3}"),
    },
    Shape {
        name: "time and value",
        header: "time,value",
        write_row: |text, row, x| {
            let time = date(2025, 3, 1).at(0, 0, 0, 0) + SignedDuration::from_secs(row as i64);
            writeln!(text, "{time},{x:.2}")
        },
    },
    Shape {
        name: "17 digits",
        header: "id,value",
        write_row: |text, row, x| writeln!(text, "{row},{x}"),
    },
    Shape {
        name: "six columns, quotes",
        header: "id,station,note,value,flag,count",
        write_row: |text, row, x| {
            writeln!(
                text,
                "{row},station {},\"dry, calm\",{x:.4},ok,{}",
                row % 97,
                row % 1000
            )
        },
    },
];

fn main() -> ExitCode {
    // `cargo test --all-targets` runs this too, without optimisation and without this argument.
    let is_timed = std::env::args().any(|argument| argument == "--bench");
    let rows = if is_timed { ROWS } else { 1000 };
    println!("{rows} rows, median of {ROUNDS} rounds; growth is from a tenth of the rows");
    println!(
        "{:20} {:>8} {:>11} {:>6} {:>7}",
        "file", "csv (s)", "rankfold (s)", "ratio", "growth"
    );
    let mut all_met = true;
    for shape in &SHAPES {
        let (small, large) = (generate(shape, rows / 10), generate(shape, rows));
        let rounds: Vec<_> = (0..ROUNDS).map(|_| round(&small, &large)).collect();
        let median = |of: fn(&Round) -> f64| median(rounds.iter().map(of));
        let (ratio, growth) = (
            median(|r| r.ours / r.csv),
            median(|r| r.ours / r.ours_small),
        );
        let met = ratio <= MOST_OVER_CSV && growth <= MOST_GROWTH;
        all_met &= met;
        println!(
            "{:20} {:8.3} {:12.3} {ratio:6.2} {growth:7.1}  {}",
            shape.name,
            median(|r| r.csv),
            median(|r| r.ours),
            if met { "pass" } else { "miss" },
        );
    }
    all_met &= compare_commands(rows);
    ExitCode::from(u8::from(is_timed && !all_met))
}

fn median(figures: impl Iterator<Item = f64>) -> f64 {
    let mut figures = Vec::from_iter(figures);
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}

/// Returns whether both kinds of window meet their target.
fn compare_commands(rows: usize) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, generate(&SHAPES[1], rows)).unwrap();
    let seconds = |line: &str| {
        let words = ["rankfold"]
            .into_iter()
            .chain(line.split(' '))
            .map(Into::into);
        let mut lines = LineCount(0);
        let (result, seconds) =
            timed(|| rankfold_cli::run_with(words.chain([file.path().into()]), &mut lines));
        result.unwrap();
        assert!(lines.0 > if line.starts_with("rolling") { rows } else { 1 });
        seconds
    };
    println!(
        "\n{:20} {:>9} {:>11} {:>6}",
        "rolling mean", "stats (s)", "rolling (s)", "ratio"
    );
    let met = [
        ("by rows", "--window 1000"),
        ("by time", "--time time --window 1000s"),
    ]
    .map(|(name, flags)| {
        let rolling = format!("rolling -c value --stat mean {flags}");
        let rounds = [(); ROUNDS].map(|()| (seconds("stats -c value"), seconds(&rolling)));
        let median = |of: fn(&(f64, f64)) -> f64| median(rounds.iter().map(of));
        let ratio = median(|(stats, rolling)| rolling / stats);
        let verdict = if ratio <= MOST_OVER_STATS {
            "pass"
        } else {
            "miss"
        };
        println!(
            "{name:20} {:9.3} {:11.3} {ratio:6.2}  {verdict}",
            median(|r| r.0),
            median(|r| r.1)
        );
        ratio <= MOST_OVER_STATS
    });
    met == [true; 2]
}

/// An output that only counts its lines.
struct LineCount(usize);

impl std::io::Write for LineCount {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        // In runs that a byte can count, which compiles to vector code.
        let count = |run: &[u8]| run.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
        self.0 += bytes
            .chunks(128)
            .map(|run| usize::from(count(run)))
            .sum::<usize>();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn generate(shape: &Shape, rows: usize) -> String {
    let mut text = format!("{}\n", shape.header);
    let mut state = 1u64;
    for row in 0..rows {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        let value = (state >> 11) as f64 / (1u64 << 53) as f64 * 250.0 - 50.0;
        (shape.write_row)(&mut text, row, value).unwrap();
    }
    text
}

/// Seconds.
struct Round {
    csv: f64,
    ours: f64,
    ours_small: f64,
}

fn round(small: &str, large: &str) -> Round {
    let (expected, csv) = timed(|| parse_with_csv(large));
    let (series, ours) = timed(|| load(large));
    assert!(series.iter().eq(&expected), "the two read different values");
    let (small_series, ours_small) = timed(|| load(small));
    assert!(small_series.iter().eq(&expected[..expected.len() / 10]));
    Round {
        csv,
        ours,
        ours_small,
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

fn load(text: &str) -> Series {
    let mut options = Options::default();
    options.columns = Selection::Named(vec!["value".to_owned()]);
    let mut table = rankfold_table::read(text.as_bytes(), &options).unwrap();
    table.columns.remove(0).values.into_iter().collect()
}

/// The fast way in the crate's tutorial: one byte record, used again for each row.
fn parse_with_csv(text: &str) -> Vec<f64> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let header = reader.byte_headers().unwrap();
    let column = header.iter().position(|name| name == b"value").unwrap();
    let (mut record, mut values) = (csv::ByteRecord::new(), Vec::new());
    while reader.read_byte_record(&mut record).unwrap() {
        values.push(str::from_utf8(&record[column]).unwrap().parse().unwrap());
    }
    values
}
