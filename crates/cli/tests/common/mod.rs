//! Runs the binary as a user would.

#![allow(dead_code, reason = "each test file uses its own part")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/synthetic-sensor.csv");

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rankfold"));
    command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn run(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    let mut child = command(args).spawn().unwrap();
    let (mut pipe, bytes) = (child.stdin.take().unwrap(), stdin.as_ref());
    let output = std::thread::scope(|scope| {
        // A command that fails early does not read it all.
        scope.spawn(move || pipe.write_all(bytes));
        child.wait_with_output().unwrap()
    });
    Run {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs `rankfold COMMAND - ARGS` on `table`, where `line` is the command and its arguments.
pub fn on(table: impl AsRef<[u8]>, line: &str) -> Run {
    let mut args: Vec<_> = line.split(' ').collect();
    args.insert(1, "-");
    run(&args, table)
}

impl Run {
    #[track_caller]
    pub fn ok(&self) -> &str {
        assert_eq!(self.code, 0, "{}", self.stderr);
        &self.stdout
    }

    #[track_caller]
    pub fn json(&self) -> Vec<Value> {
        self.ok()
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    /// The cells of one column of CSV output.
    #[track_caller]
    pub fn column(&self, name: &str) -> Vec<String> {
        let mut reader = csv::Reader::from_reader(self.ok().as_bytes());
        let column = reader
            .headers()
            .unwrap()
            .iter()
            .position(|n| n == name)
            .unwrap();
        reader
            .records()
            .map(|record| record.unwrap()[column].to_owned())
            .collect()
    }

    #[track_caller]
    pub fn numbers(&self, name: &str) -> Vec<Option<f64>> {
        let number = |cell: &String| (!cell.is_empty()).then(|| cell.parse().unwrap());
        self.column(name).iter().map(number).collect()
    }

    #[track_caller]
    pub fn fails(&self, code: i32, mentions: &[&str]) {
        assert_eq!(
            (self.code, self.stdout.as_str()),
            (code, ""),
            "{}",
            self.stderr
        );
        for text in mentions {
            assert!(self.stderr.contains(text), "no {text:?} in {}", self.stderr);
        }
    }
}
