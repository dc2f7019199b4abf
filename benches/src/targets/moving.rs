//! The rows for the moving statistics over slices.

use super::Row;

pub(super) fn rows() -> Vec<Row> {
    Vec::new()
}
