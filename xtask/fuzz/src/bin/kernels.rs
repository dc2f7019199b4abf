//! Operations on full-sized nodes of numbers, through the vector kernels of each CPU level.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rankfold_fuzz::{Step, replay};
use rankfold_seq::cpu::{self, CpuLevel};
use rankfold_seq::{Max, Sum};

const LEVELS: [CpuLevel; 3] = [CpuLevel::Baseline, CpuLevel::Avx2, CpuLevel::Avx512];

fuzz_target!(|input: (u8, bool, Vec<Step>)| {
    let (level, with_max, steps) = input;
    cpu::set_limit(LEVELS[usize::from(level) % LEVELS.len()]);
    if with_max {
        replay::<u64, (Sum, Max)>(&steps, 23);
    } else {
        replay::<u64, Sum>(&steps, 23);
    }
});
