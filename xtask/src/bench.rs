//! `cargo xtask bench [TABLE]`: speed and memory beside the peers.

use anyhow::Result;
use xshell::{Shell, cmd};

/// glibc reuses freed small blocks but maps each large one afresh. Repeated builds would then charge
/// page faults to the contestants with one big array and not to those with nodes, such as rankfold.
const KEEP_FREED_MEMORY: [(&str, &str); 2] = [
    ("MALLOC_MMAP_MAX_", "0"),
    ("MALLOC_TRIM_THRESHOLD_", "17179869184"),
];

const TABLES: [&str; 3] = ["grid", "collections", "lazy"];

/// Each table is a program of its own, so that it builds without the whole suite.
pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let (program, args) = match args.split_first() {
        Some((name, rest)) if TABLES.contains(&name.as_str()) => (name.as_str(), rest),
        _ if args.iter().any(|arg| arg == "--quick") => ("quick", args),
        _ => ("suite", args),
    };
    Ok(cmd!(
        shell,
        "cargo run --release --package rankfold-benches --bin {program} -- {args...}"
    )
    .envs(KEEP_FREED_MEMORY)
    .run()?)
}
