//! Operations on tiny nodes, with items and summaries that own memory and a monoid that panics.

#![no_main]

use libfuzzer_sys::fuzz_target;
use rankfold_fuzz::{Ordered, Step, replay};

fuzz_target!(|steps: Vec<Step>| replay::<Box<u64>, Ordered>(&steps, 1));
