//! `cargo xtask ci`: everything that a change must pass.

use std::io::{Write, stderr};
use std::process::Command;
use std::thread;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

const NO_STD: [&str; 4] = [
    "rankfold-core",
    "rankfold-augment",
    "rankfold-seq",
    "rankfold-lazy",
];

pub fn run(shell: &Shell, _: &[String]) -> Result<()> {
    // Much of the Python part waits on downloads or keeps one core busy, so it runs alongside.
    let mut python = Command::new(std::env::current_exe()?);
    let python = thread::spawn(move || python.arg("python").output());
    let rust = lint(shell).and_then(|()| test(shell));
    let python = python.join().expect("waiting does not panic")?;
    stderr().write_all(&[python.stderr, python.stdout].concat())?;
    rust?;
    ensure!(python.status.success(), "`cargo xtask python` failed");

    crate::package::run(shell, &[])?;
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

fn test(shell: &Shell) -> Result<()> {
    cmd!(shell, "cargo test --workspace --all-features").run()?;
    if shell.var_os("RANKFOLD_REFERENCE_DATA").is_some() {
        cmd!(
            shell,
            "cargo test --workspace --all-features --test reference -- --ignored"
        )
        .run()?;
    } else {
        eprintln!(
            "RANKFOLD_REFERENCE_DATA is not set, so the tests on published data are left out"
        );
    }
    Ok(())
}
