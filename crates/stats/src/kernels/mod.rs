//! The vector loops. They work on plain sums and moments, and know no summary by name.

pub(crate) mod ranges;
pub(crate) mod windows;
