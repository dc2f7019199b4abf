//! `cargo xtask bench`: speed and memory beside the peers.

use anyhow::Result;
use xshell::{Shell, cmd};

/// glibc reuses freed small blocks but maps each large one afresh. Repeated builds would then charge
/// page faults to the contestants with one big array and not to those with nodes, such as rankfold.
const KEEP_FREED_MEMORY: [(&str, &str); 2] = [
    ("MALLOC_MMAP_MAX_", "0"),
    ("MALLOC_TRIM_THRESHOLD_", "17179869184"),
];

/// The table of targets is a program of its own, so that it builds without the whole suite.
pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let quick = args.iter().any(|arg| arg == "--quick");
    let program = if quick { "quick" } else { "suite" };
    Ok(cmd!(
        shell,
        "cargo run --release --package rankfold-benches --bin {program} -- {args...}"
    )
    .envs(KEEP_FREED_MEMORY)
    .run()?)
}
