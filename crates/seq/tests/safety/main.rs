//! What `docs/safety.md` promises, put to the test: user code that panics or lies, odd item types,
//! threads and scale.

mod liars;
mod limits;
mod memory;
mod odd_types;
mod panics;
mod scale;
mod support;
mod threads;
