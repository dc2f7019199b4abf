//! `cargo xtask bench`: speed and memory beside the peers.

use anyhow::Result;
use xshell::{Shell, cmd};

/// The table of targets is a program of its own, so that it builds without the whole suite.
pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let quick = args.iter().any(|arg| arg == "--quick");
    let program = if quick { "quick" } else { "suite" };
    Ok(cmd!(
        shell,
        "cargo run --release --package rankfold-benches --bin {program} -- {args...}"
    )
    .run()?)
}
