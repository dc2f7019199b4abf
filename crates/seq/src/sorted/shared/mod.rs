//! The methods that do not depend on whether keys may repeat, written once for both collections.

mod edit;
mod read;
mod summary;

/// The lines that each example starts with.
macro_rules! example {
    ($name:ident) => {
        concat!(
            "# use rankfold_seq::*;\nlet mut sorted = ",
            stringify!($name),
            "::<u32, u64, Sum>::from([(1, 10), (5, 20), (9, 40)]);"
        )
    };
}
use example;
