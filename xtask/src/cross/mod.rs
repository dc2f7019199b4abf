//! `cargo xtask cross [--quick] [TARGET]...`: the libraries on other targets, from x86-64 Linux.
//!
//! A Linux target runs the libraries' tests, which `--quick` leaves out, and must give the same
//! result bits as this machine. A bare-metal target builds a `no_std` program. A `TARGET` is any
//! part of a target's name.

mod toolchain;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::sanitize::succeeds;
use toolchain::Toolchain;

/// Everything that this command fetches or builds is kept here.
const FOLDER: &str = "target/cross";

struct Target {
    name: &'static str,
    system: System,
}

enum System {
    /// Programs are linked by `{gnu}-gcc`, from the Debian packages `gcc-{gnu}` and `libc`.
    Linux {
        gnu: &'static str,
        libc: &'static str,
        emulator: &'static str,
    },
    /// A program for this machine's CPU is also run, since it needs nothing of a kernel.
    None { runs_here: bool },
}

const TARGETS: [Target; 4] = [
    Target {
        name: "x86_64-unknown-none",
        system: System::None { runs_here: true },
    },
    Target {
        name: "thumbv7em-none-eabihf",
        system: System::None { runs_here: false },
    },
    Target {
        name: "aarch64-unknown-linux-gnu",
        system: System::Linux {
            gnu: "aarch64-linux-gnu",
            libc: "libc6-dev-arm64-cross",
            emulator: "qemu-aarch64",
        },
    },
    Target {
        name: "i686-unknown-linux-gnu",
        system: System::Linux {
            gnu: "i686-linux-gnu",
            libc: "libc6-dev-i386-cross",
            emulator: "qemu-i386",
        },
    },
];

/// Tests of millions of items, which take minutes under an emulator and run no code of their own.
const TOO_LONG_TO_EMULATE: [&str; 2] = ["--skip=long_chains::", "--skip=scale::"];

pub fn run(shell: &Shell, args: &[String]) -> Result<()> {
    let (quick, names): (Vec<_>, Vec<_>) = args.iter().partition(|arg| *arg == "--quick");
    let known = TARGETS.map(|target| target.name).join(", ");
    for name in &names {
        let is_known = TARGETS.iter().any(|target| target.name.contains(*name));
        ensure!(is_known, "`{name}` names none of the targets: {known}");
    }
    let is_wanted =
        |target: &&Target| names.is_empty() || names.iter().any(|name| target.name.contains(*name));
    let outcomes: Vec<_> = (TARGETS.iter().filter(is_wanted))
        .map(|target| (target.name, check(shell, target, !quick.is_empty())))
        .collect();
    for (name, outcome) in &outcomes {
        match outcome {
            Ok(done) => println!("{name:28}{done}"),
            Err(error) => println!("{name:28}FAILED: {error:#}"),
        }
    }
    let all_passed = outcomes.iter().all(|(_, outcome)| outcome.is_ok());
    ensure!(all_passed, "a target failed");
    Ok(())
}

/// Says what was checked.
fn check(shell: &Shell, target: &Target, quick: bool) -> Result<&'static str> {
    let toolchain = Toolchain::for_target(shell, target.name)?;
    let (gnu, libc, emulator) = match target.system {
        System::None { runs_here } => return bare_metal(shell, &toolchain, runs_here),
        System::Linux {
            gnu,
            libc,
            emulator,
        } => (gnu, libc, emulator),
    };
    let linker = format!("{gnu}-gcc");
    ensure!(
        succeeds(cmd!(shell, "{linker} --version")) && succeeds(cmd!(shell, "{emulator} -version")),
        "this needs a linker and qemu: run `apt-get install gcc-{gnu} {libc} qemu-user`"
    );
    // Linked statically, a program needs none of the target's libraries to run.
    let flags = format!("-Clinker={linker} -Ctarget-feature=+crt-static");
    let cargo = |verb| toolchain.cargo(shell, verb, "std", &flags);

    let manifest = write_programs(shell)?;
    let program = ["--bin=result_bits", "--features=std"];
    (cargo("build").args(program).arg("--manifest-path"))
        .arg(&manifest)
        .run()?;
    let built = toolchain.program(shell, "result_bits");
    let (bits, emulator) = match cmd!(shell, "{built}").quiet().read() {
        Ok(bits) => (bits, None),
        Err(_) => (cmd!(shell, "{emulator} {built}").read()?, Some(emulator)),
    };
    let here = cmd!(
        shell,
        "cargo run --target-dir {FOLDER}/host --manifest-path {manifest} {program...}"
    );
    compare(&here.read()?, &bits)?;
    if quick {
        return Ok("the result bits are x86-64's");
    }
    test(cargo("test"), target.name, emulator)?;
    Ok("the tests pass, and the result bits are x86-64's")
}

fn test(cargo: Cmd<'_>, target: &str, emulator: Option<&str>) -> Result<()> {
    let libraries =
        ["core", "augment", "seq", "lazy", "stats"].map(|name| format!("-prankfold-{name}"));
    let options = ["--all-features", "--test=*", "--no-fail-fast"];
    let mut cargo = cargo.args(libraries).args(options);
    if let Some(emulator) = emulator {
        let runner = format!("--config=target.{target}.runner='{emulator}'");
        cargo = cargo.args([&runner, "--"]).args(TOO_LONG_TO_EMULATE);
    }
    cargo.run().ok().context("the tests do not pass")
}

/// Each line names a group of results, and has a hash of their bits.
fn compare(here: &str, there: &str) -> Result<()> {
    let differing = here.lines().zip(there.lines()).filter(|(a, b)| a != b);
    let names: Vec<_> = differing
        .filter_map(|(line, _)| line.split(':').next())
        .collect();
    ensure!(
        !here.is_empty() && here == there,
        "result bits differ from x86-64's: {}",
        names.join("; ")
    );
    Ok(())
}

fn bare_metal(shell: &Shell, toolchain: &Toolchain, runs_here: bool) -> Result<&'static str> {
    let manifest = write_programs(shell)?;
    // Nothing relocates the program, and Debian's compiler comes without a linker.
    let flags = "-Crelocation-model=static -Clinker=ld -Clinker-flavor=ld";
    let build = toolchain.cargo(shell, "build", "core,alloc", flags);
    let what = if runs_here {
        "--bin=bare_metal"
    } else {
        "--lib"
    };
    build.args([what, "--manifest-path"]).arg(manifest).run()?;
    if !runs_here {
        return Ok("the `no_std` crates build");
    }
    let built = toolchain.program(shell, "bare_metal");
    cmd!(shell, "{built}").run()?;
    Ok("the `no_std` crates build, and give right answers")
}

/// Makes a package of `programs/`, with the workspace's versions of the dependencies.
fn write_programs(shell: &Shell) -> Result<PathBuf> {
    let folder = shell.create_dir(format!("{FOLDER}/programs"))?;
    let manifest = folder.join("Cargo.toml");
    shell.write_file(&manifest, include_str!("programs/manifest.toml"))?;
    shell.copy_file("Cargo.lock", &folder)?;
    Ok(manifest)
}
