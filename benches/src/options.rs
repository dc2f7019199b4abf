//! The command line that the programs share.

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum, value_parser};
use rankfold_core::cpu::{self, CpuLevel};

/// Measures rankfold's speed and memory beside its peers.
///
/// Runs the targets and the plots, and writes them under target/bench/. With `grid`, `collections` or
/// `lazy` as its first argument it prints that table instead.
#[derive(Parser)]
#[command(name = "cargo xtask bench", bin_name = "cargo xtask bench")]
pub struct Options {
    /// Print only the table of targets.
    #[arg(long)]
    pub quick: bool,

    /// Cap rankfold's vector level.
    #[arg(long, value_name = "LEVEL")]
    cpu: Option<Level>,

    /// Run only the rows whose name contains TEXT, in any case. May be repeated.
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,

    /// Judge the targets on N items instead of 2^20, and stop the suite at N.
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1000..=10_000_000))]
    pub items: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Level {
    Baseline,
    Avx2,
    Avx512,
}

impl Options {
    /// Reads the command line and applies its cap on the vector level.
    ///
    /// Fails if this CPU lacks that level, since the figures would be for another one.
    pub fn apply() -> Result<Self> {
        let options = Self::parse();
        if let Some(level) = options.cpu {
            let limit = match level {
                Level::Baseline => CpuLevel::Baseline,
                Level::Avx2 => CpuLevel::Avx2,
                Level::Avx512 => CpuLevel::Avx512,
            };
            cpu::set_limit(limit);
            ensure!(cpu::level() == limit, "this CPU lacks the level {limit:?}");
        }
        Ok(options)
    }

    /// Whether the row called `name` is to run.
    pub fn selects(&self, name: &str) -> bool {
        let holds = |text: &String| name.to_lowercase().contains(&text.to_lowercase());
        self.only.is_empty() || self.only.iter().any(holds)
    }

    /// The number of items that the targets are judged on.
    pub fn target_items(&self) -> u32 {
        self.items.unwrap_or(1 << 20)
    }
}
