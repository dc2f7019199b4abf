//! `cargo xtask miri [CARGO TEST ARGUMENTS]`: the safety suite under Miri, on tiny nodes, once with
//! each aliasing model. The suite shrinks itself under `cfg(miri)`.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::sanitize::{require_nightly, succeeds};

/// Stacked Borrows, which is the default, and Tree Borrows.
const MODELS: [&str; 2] = ["-Zmiri-strict-provenance", "-Zmiri-tree-borrows"];

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    require_nightly(shell)?;
    ensure!(
        succeeds(cmd!(shell, "cargo +nightly miri --version")),
        "this needs Miri: run `rustup +nightly component add miri rust-src`"
    );
    let suite = ["-prankfold-seq", "--test=safety"].map(String::from);
    let args = if args.is_empty() { &suite } else { args };
    for flags in MODELS {
        cmd!(
            shell,
            "cargo +nightly miri test --target-dir target/miri --all-features {args...}"
        )
        .env("RUSTFLAGS", "--cfg rankfold_tiny")
        .env("MIRIFLAGS", flags)
        .run()?;
    }
    Ok(())
}
