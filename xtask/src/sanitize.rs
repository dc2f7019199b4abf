//! `cargo xtask sanitize [CARGO TEST ARGUMENTS]`: the tests under AddressSanitizer, with leak
//! checking. It needs a nightly toolchain.

use anyhow::{Result, ensure};
use xshell::{Cmd, Shell, cmd};

/// The suites that between them reach every `unsafe` block, and `LazySeq`'s for the tiny nodes.
const SUITES: [&str; 8] = [
    "-prankfold-core",
    "--test=tree",
    "-prankfold-seq",
    "--test=safety",
    "--test=model",
    "-prankfold-lazy",
    "--test=suite",
    "--no-fail-fast",
];

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    require_nightly(shell)?;
    let suites = SUITES.map(String::from);
    let args = if args.is_empty() { &suites } else { args };
    let level = crate::levels::one_level();
    // Naming the target keeps the sanitizer out of build scripts and macros. Tiny nodes put the
    // end of an allocation within reach of every off-by-one.
    cmd!(
        shell,
        "cargo +nightly test --target host-tuple --target-dir target/sanitize --all-features {args...}"
    )
    .env("RUSTFLAGS", format!("-Zsanitizer=address --cfg rankfold_tiny {level}"))
    .env("ASAN_OPTIONS", "detect_leaks=1")
    .run()?;
    Ok(())
}

/// Whether `cargo +nightly` works. Asking never installs it.
pub fn nightly_exists(shell: &Shell) -> bool {
    succeeds(cmd!(shell, "cargo +nightly --version"))
}

pub fn require_nightly(shell: &Shell) -> Result<()> {
    ensure!(
        nightly_exists(shell),
        "this needs a nightly toolchain: run `rustup toolchain install nightly`"
    );
    Ok(())
}

/// Runs a command silently, to find out whether a tool is there.
pub fn succeeds(command: Cmd<'_>) -> bool {
    let command = command.env("RUSTUP_AUTO_INSTALL", "0");
    command
        .quiet()
        .ignore_stdout()
        .ignore_stderr()
        .run()
        .is_ok()
}
