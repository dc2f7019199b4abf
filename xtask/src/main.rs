//! The project's chores, one file per command.

mod accuracy;
mod bench;
mod ci;
mod cross;
mod fuzz;
mod levels;
mod miri;
mod package;
mod python;
mod sanitize;
mod tiny;

use anyhow::{Result, bail};
use xshell::Shell;

type Command = fn(&Shell, &[String]) -> Result<()>;

const COMMANDS: &[(&str, Command, &str)] = &[
    ("ci", ci::run, "run everything that a change must pass"),
    ("tiny", tiny::run, "run the tests on tiny nodes"),
    (
        "sanitize",
        sanitize::run,
        "run the tests under AddressSanitizer",
    ),
    ("miri", miri::run, "run the safety tests under Miri"),
    ("cross", cross::run, "run the tests for other CPUs"),
    (
        "fuzz",
        fuzz::run,
        "fuzz the collections and the table reader",
    ),
    (
        "python",
        python::run,
        "lint, build and test the Python package",
    ),
    (
        "package",
        package::run,
        "install and use each crate from outside",
    ),
    (
        "bench",
        bench::run,
        "measure speed and memory beside the peers",
    ),
    ("accuracy", accuracy::run, "print the table of worst errors"),
];

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let name = args.first().map_or("help", String::as_str);
    if let Some((_, run, _)) = COMMANDS.iter().find(|(known, ..)| *known == name) {
        let shell = Shell::new()?;
        shell.change_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
        return run(&shell, &args[1..]);
    }
    println!("usage: cargo xtask COMMAND\n");
    for (name, _, job) in COMMANDS {
        println!("  {name:10}{job}");
    }
    if !["help", "-h", "--help"].contains(&name) {
        bail!("there is no command `{name}`");
    }
    Ok(())
}
