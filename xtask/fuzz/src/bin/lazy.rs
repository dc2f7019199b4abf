//! `LazySeq` and its snapshots on tiny nodes, with a monoid and an action that panic.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rankfold_fuzz::{LazyStep, replay_lazy};

fuzz_target!(|steps: Vec<LazyStep>| replay_lazy(&steps));
