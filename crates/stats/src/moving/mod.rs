//! Moving statistics over slices.
