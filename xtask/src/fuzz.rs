//! `cargo xtask fuzz [TARGET] [SECONDS]`: coverage-guided fuzzing under AddressSanitizer.
//!
//! It needs a nightly toolchain and `cargo-fuzz`. What it learns, and any input that fails, is kept
//! under `target/fuzz`.

use anyhow::{Context, Result, bail, ensure};
use xshell::{Shell, cmd};

const DEFAULT_SECONDS: u32 = 600;

struct Target {
    name: &'static str,
    rustflags: &'static str,
    features: &'static str,
    /// The longest input, in bytes. Short inputs run often enough to be explored well.
    max_len: u32,
}

const TARGETS: [Target; 5] = [
    Target {
        name: "operations",
        rustflags: "--cfg rankfold_tiny",
        features: "",
        max_len: 400,
    },
    Target {
        name: "lazy",
        rustflags: "--cfg rankfold_tiny",
        features: "",
        max_len: 400,
    },
    Target {
        name: "kernels",
        rustflags: "",
        features: "",
        max_len: 200,
    },
    Target {
        name: "moving",
        rustflags: "",
        features: "",
        max_len: 2048,
    },
    Target {
        name: "table",
        rustflags: "",
        features: "table",
        max_len: 2048,
    },
];

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let mut seconds = DEFAULT_SECONDS;
    let mut chosen = Vec::new();
    for arg in args {
        if let Some(target) = TARGETS.iter().find(|target| target.name == arg) {
            chosen.push(target);
        } else if let Ok(number @ 1..) = arg.parse() {
            seconds = number;
        } else {
            let names = TARGETS.map(|target| target.name).join(", ");
            bail!("`{arg}` is neither a target ({names}) nor a number of seconds above 0");
        }
    }
    if chosen.is_empty() {
        chosen.extend(&TARGETS);
    }

    crate::sanitize::require_nightly(shell)?;
    ensure!(
        crate::sanitize::succeeds(cmd!(shell, "cargo fuzz --version")),
        "fuzzing needs cargo-fuzz: run `cargo install cargo-fuzz`"
    );
    chosen
        .into_iter()
        .try_for_each(|target| fuzz(shell, target, seconds))
}

fn fuzz(shell: &Shell, target: &Target, seconds: u32) -> Result<()> {
    let Target { name, features, .. } = target;
    let folder = shell.create_dir(format!("target/fuzz/{name}"))?;
    let corpus = shell.create_dir(folder.join("corpus"))?;
    let failures = shell.create_dir(folder.join("failures"))?;
    let seeds = Some(format!("xtask/fuzz/seeds/{name}")).filter(|seeds| shell.path_exists(seeds));
    // Targets with the same flags share a build.
    let build = match target.rustflags {
        "" => "target/fuzz/build",
        _ => "target/fuzz/build-tiny",
    };
    let options = [
        format!("-max_total_time={seconds}"),
        format!("-max_len={}", target.max_len),
        format!("-artifact_prefix={}/", failures.display()),
        "-timeout=20".to_owned(),
        "-print_final_stats=1".to_owned(),
    ];
    cmd!(
        shell,
        "cargo +nightly fuzz run --fuzz-dir xtask/fuzz --target-dir {build} --codegen-units 16
         --features={features} {name} {corpus} {seeds...} -- {options...}"
    )
    .env("RUSTFLAGS", target.rustflags)
    .run()
    .with_context(|| format!("an input that failed is kept in {}", failures.display()))
}
