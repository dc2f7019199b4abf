//! Describes the hardware and the software that the figures come from.

use std::env::consts::{ARCH, OS};
use std::fs::read_to_string;
use std::process::Command;

/// The processor, its caches where the system tells, and the vector level that rankfold uses.
pub fn hardware() -> String {
    let cpuinfo = read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find_map(|(key, value)| (key.trim() == name).then(|| value.trim()))
    };
    let mut parts = vec![field("model name").unwrap_or("unknown CPU").to_owned()];
    if let (Some(family), Some(model)) = (field("cpu family"), field("model")) {
        parts[0] += &format!(" (family {family}, model {model})");
    }
    if let Ok(threads) = std::thread::available_parallelism() {
        parts.push(format!("{threads} hardware threads"));
    }
    parts.extend((2..=3).filter_map(cache));
    parts.push(format!("{ARCH} {OS}"));
    parts.push(format!("vector level {:?}", rankfold_core::cpu::level()));
    parts.join(", ")
}

fn cache(index: u32) -> Option<String> {
    let folder = format!("/sys/devices/system/cpu/cpu0/cache/index{index}");
    let read = |file| read_to_string(format!("{folder}/{file}")).ok();
    Some(format!(
        "L{} {}",
        read("level")?.trim(),
        read("size")?.trim()
    ))
}

/// The versions of the compiler, of rankfold and of the crates that are measured or that measure.
pub fn software() -> String {
    let compiler = Command::new("rustc").arg("--version").output();
    let compiler = compiler.map_or("unknown rustc".into(), |output| {
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    });
    let crates = [
        "rankfold-seq",
        "gpui_sum_tree",
        "treaplist",
        "grove",
        "imbl",
        "indexset",
        "wabi_tree",
        "ac-library-rs",
        "ftree",
        "rayon",
        "criterion",
    ];
    let crates = crates.map(|name| format!("{name} {}", locked_version(name).unwrap_or("unknown")));
    format!("{compiler}, {}", crates.join(", "))
}

fn locked_version(name: &str) -> Option<&'static str> {
    let heading = format!("name = \"{name}\"");
    let lines = include_str!("../../Cargo.lock").lines();
    let version = lines.skip_while(|line| *line != heading).nth(1)?;
    version.split('"').nth(1)
}
