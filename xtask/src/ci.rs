//! `cargo xtask ci`: everything that a change must pass.

use std::io::{Write, stderr};
use std::process::Command;
use std::thread;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::levels::one_level;

const NO_STD: [&str; 4] = [
    "rankfold-core",
    "rankfold-augment",
    "rankfold-seq",
    "rankfold-lazy",
];

pub fn run(shell: &Shell, _: &[String]) -> Result<()> {
    // Much of the Python part waits on downloads or keeps one core busy, so it runs alongside.
    let mut python = Command::new(std::env::current_exe()?);
    python.arg("python").env("RUSTFLAGS", one_level());
    let python = thread::spawn(move || python.output());
    let rust = lint(shell)
        .and_then(|()| test(shell))
        .and_then(|()| test_on_tiny_nodes(shell))
        .and_then(|()| test_unoptimised(shell));
    let python = python.join().expect("waiting does not panic")?;
    stderr().write_all(&[python.stderr, python.stdout].concat())?;
    rust?;
    ensure!(python.status.success(), "`cargo xtask python` failed");

    if crate::package::has_passed(shell)? {
        eprintln!("no manifest has changed since `cargo xtask package` passed, so it is left out");
        return Ok(());
    }
    crate::package::run(shell, &[])
}

fn test_on_tiny_nodes(shell: &Shell) -> Result<()> {
    // Both run on tiny nodes, so the sanitizer's run stands for the plain one.
    if crate::sanitize::nightly_exists(shell) {
        crate::sanitize::run(shell, &[])
    } else {
        eprintln!("there is no nightly toolchain, so AddressSanitizer is left out");
        crate::tiny::run(
            shell,
            &["-prankfold-core", "-prankfold-seq", "-prankfold-lazy"].map(String::from),
        )
    }
}

fn lint(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(
        shell,
        "cargo clippy --workspace --all-targets --all-features -- -D warnings"
    )
    .run()?;
    // One at a time, or cargo would unify their features.
    for package in NO_STD.into_iter().chain(["rankfold-stats"]) {
        cmd!(
            shell,
            "cargo clippy -p {package} --no-default-features -- -D warnings"
        )
        .run()?;
    }
    cmd!(
        shell,
        "cargo clippy -p rankfold-seq --no-default-features --features bumpalo,serde -- -D warnings"
    )
    .run()?;
    cmd!(shell, "cargo doc --workspace --all-features --no-deps")
        .env("RUSTDOCFLAGS", "-D warnings")
        .run()?;
    Ok(())
}

/// The README's command, with each operation compiled for one CPU level.
fn test(shell: &Shell) -> Result<()> {
    let _flags = shell.push_env("RUSTFLAGS", one_level());
    let _folder = shell.push_env("CARGO_TARGET_DIR", "target/one-level");
    cmd!(shell, "cargo test --all-features").run()?;
    if shell.var_os("RANKFOLD_REFERENCE_DATA").is_some() {
        cmd!(
            shell,
            "cargo test --all-features --test reference -- --ignored"
        )
        .run()?;
    } else {
        eprintln!(
            "RANKFOLD_REFERENCE_DATA is not set, so the tests on published data are left out"
        );
    }
    Ok(())
}

/// The tests that need every CPU level, and those of the benchmarks. Both are long to optimise and
/// short to run, and the test of the stack is hardest on an unoptimised build.
fn test_unoptimised(shell: &Shell) -> Result<()> {
    let test = ["test", "--profile", "dev", "--all-features"];
    cmd!(
        shell,
        "cargo {test...} --test cpu_levels --test moving -- _level_"
    )
    .run()?;
    cmd!(
        shell,
        "cargo {test...} --package rankfold-lazy --test suite -- _level_"
    )
    .run()?;
    cmd!(shell, "cargo {test...} --package rankfold-benches").run()?;
    Ok(())
}
