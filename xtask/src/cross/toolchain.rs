//! A compiler and a standard library for another target.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

use super::FOLDER;

/// Debian's current compiler, and the source of its standard library.
const PACKAGES: [&str; 2] = ["rustc-web", "rust-web-src"];

/// Even the standard library is optimised, for an emulator is slow enough as it is.
const PROFILE: [&str; 3] = [
    "--config=profile.dev.opt-level=1",
    "--config=profile.dev.debug=false",
    "--config=profile.test.package.'*'.opt-level=1",
];

pub struct Toolchain {
    target: &'static str,
    /// Where Debian's packages are unpacked, unless rustup has the target.
    debian: Option<PathBuf>,
}

impl Toolchain {
    /// The usual compiler if it has `target`, as after `rustup target add`. Otherwise Debian's,
    /// which is fetched once and builds the target's standard library from source.
    pub fn for_target(shell: &Shell, target: &'static str) -> Result<Self> {
        let libraries = cmd!(shell, "rustc --print target-libdir --target {target}").read()?;
        if Path::new(&libraries).exists() {
            let debian = None;
            return Ok(Self { target, debian });
        }
        let folder = shell.create_dir(format!("{FOLDER}/debian"))?;
        unpack_debian(shell, &folder).with_context(|| {
            format!("run `rustup target add {target}`, or on Debian `apt-get update`")
        })?;
        let debian = Some(folder);
        Ok(Self { target, debian })
    }

    /// `cargo {verb}` for the target, which needs the `standard` crates.
    pub fn cargo<'a>(&self, shell: &'a Shell, verb: &str, standard: &str, flags: &str) -> Cmd<'a> {
        let target = self.target;
        let cargo = cmd!(
            shell,
            "cargo {verb} --target {target} --target-dir {FOLDER}/build {PROFILE...}"
        );
        let cargo = cargo.env("RUSTFLAGS", flags);
        let Some(debian) = &self.debian else {
            return cargo;
        };
        cargo
            .arg(format!("-Zbuild-std={standard}"))
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTC", debian.join("usr/bin/rustc"))
            .env("LD_LIBRARY_PATH", debian.join("usr/lib/x86_64-linux-gnu"))
    }

    /// Where [`cargo`](Self::cargo) puts the program of this name.
    pub fn program(&self, shell: &Shell, name: &str) -> PathBuf {
        let path = format!("{FOLDER}/build/{}/debug/{name}", self.target);
        shell.current_dir().join(path)
    }
}

/// Unpacks the packages, and the libraries that they need and this machine lacks. Installing them
/// instead would replace another `rustc`, and would need root.
fn unpack_debian(shell: &Shell, folder: &Path) -> Result<()> {
    let mark = folder.join("unpacked");
    if mark.exists() {
        return Ok(());
    }
    let plan = cmd!(
        shell,
        "apt-get --simulate --reinstall --no-install-recommends install {PACKAGES...}"
    )
    .read()?;
    let needed = (plan.lines()).filter_map(|line| line.strip_prefix("Inst ")?.split(' ').next());
    let downloads = shell.create_temp_dir()?;
    let _inside = shell.push_dir(downloads.path());
    cmd!(shell, "apt-get download {needed...}").run()?;
    for package in shell.read_dir(".")? {
        cmd!(shell, "dpkg-deb --extract {package} {folder}").run()?;
    }
    Ok(shell.write_file(mark, "")?)
}
