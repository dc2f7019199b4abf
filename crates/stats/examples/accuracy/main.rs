//! Prints the worst relative error of a rolling variance, for rankfold and for the usual methods.
//!
//! Arguments, if any, are a command that adds more methods. `cargo xtask accuracy` passes one that
//! runs pandas, polars and DuckDB.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/common"]
mod common {
    pub mod data;
    pub mod exact;
    pub mod truth;
}
mod methods;

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};

use common::data::Kind;
use common::exact::{Exact, exact};
use common::truth::Truth;
use methods::METHODS;

const LEN: usize = 5000;
const WINDOW: usize = 200;
const KINDS: &[&str] = &[
    "no offset",
    "offset 1e9",
    "offset 1e14",
    "offset -1e15",
    "trend",
    "passing spike",
    "decay",
    "constant stretches",
    "a few ulps apart",
    "cancelling",
];

/// A method's name, and its variance of each window.
type Results = (String, Vec<f64>);

/// Runs `command` with the window as its last argument and the values on its standard input.
fn run_peers(command: &[String], values: &[f64]) -> Result<Vec<Results>, Box<dyn Error>> {
    let Some((program, args)) = command.split_first() else {
        return Ok(Vec::new());
    };
    let mut child = Command::new(program)
        .args(args)
        .arg(WINDOW.to_string())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let bytes: Vec<u8> = values.iter().flat_map(|x| x.to_le_bytes()).collect();
    child.stdin.take().ok_or("no pipe")?.write_all(&bytes)?;
    let output = child.wait_with_output()?;
    if !output.status.success() {
        return Err(format!("{program} ended with {}", output.status).into());
    }
    let parse = |line: &str| -> Result<Results, Box<dyn Error>> {
        let (name, numbers) = line.split_once('\t').ok_or("a line has no tab")?;
        let variances = numbers.split(' ').map(str::parse);
        Ok((name.into(), variances.collect::<Result<_, _>>()?))
    };
    String::from_utf8(output.stdout)?
        .lines()
        .map(parse)
        .collect()
}

/// The worst relative error as a table cell, marked where a constant window did not give 0.
fn worst_error(variances: &[f64], truths: &[Exact]) -> String {
    assert_eq!(variances.len(), truths.len());
    let (mut worst, mut mark) = (0.0_f64, "");
    for (&variance, truth) in variances.iter().zip(truths) {
        if !variance.is_finite() {
            return variance.to_string();
        } else if !truth.is_zero() {
            worst = worst.max(((exact(variance) - truth) / truth).abs().to_f64());
        } else if variance != 0.0 {
            mark = " †";
        }
    }
    match worst {
        0.0 => format!("0{mark}"),
        _ => format!("{worst:.0e}{mark}"),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let command: Vec<String> = std::env::args().skip(1).collect();
    println!("Worst relative error of the sample variance, over every window of {WINDOW} in");
    println!("{LEN} synthetic values. †: a constant window did not give 0.\n");
    for (seed, &kind) in (0..).zip(KINDS) {
        let values = Kind::named(kind).generate(&mut fastrand::Rng::with_seed(seed), LEN);
        let windows = values.windows(WINDOW);
        let truths: Vec<Exact> = windows.map(|held| Truth::of(held).variance(1)).collect();
        let own = METHODS
            .iter()
            .map(|&(name, run)| (name.into(), run(&values, WINDOW)));
        let (names, cells): (Vec<String>, Vec<String>) = own
            .chain(run_peers(&command, &values)?)
            .map(|(name, variances)| (name, worst_error(&variances, &truths)))
            .unzip();
        if seed == 0 {
            println!("| data | {} |", names.join(" | "));
            println!("|---|{}", "---|".repeat(names.len()));
        }
        println!("| {kind} | {} |", cells.join(" | "));
    }
    Ok(())
}
