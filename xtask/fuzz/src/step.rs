//! What a fuzzer can ask for. Ranks are taken modulo the length, so every step is valid.

use arbitrary::Arbitrary;

/// An edit, then a look at one range.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Step {
    pub(crate) edit: Edit,
    /// The ends of the range that the edit and the queries use. An edit of one item uses the first.
    pub(crate) ranks: [u16; 2],
    /// The call of the monoid that panics during the edit.
    pub(crate) fuse: Option<u8>,
}

/// A number of items is multiplied by the target's scale.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub(crate) enum Edit {
    Push(u8),
    PushFront(u8),
    Pop(u8),
    PopFront(u8),
    Insert(u8),
    Remove(u8),
    Set,
    Swap,
    Extend(u8),
    Splice(u8),
    Truncate,
    Retain,
    /// Moves the tail into the spare sequence.
    SplitOff,
    /// Appends the spare sequence.
    Append,
    /// Exchanges the sequence and the spare one.
    Exchange,
    /// Seeks from one rank to the other, inserts, steps back and removes.
    Cursor,
    Rebuild,
    UpdateRange,
    Rotate,
    Resize(u8),
    Dedup,
    /// The same edit of each collection of pairs. With a seed, comparisons lie during it.
    Keyed(KeyedEdit, Option<u8>),
    /// Takes where the range goes.
    MoveRange(u16),
    Tracked(TrackedEdit),
}

/// The edits of the sequence that has handles.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub(crate) enum TrackedEdit {
    Insert(u8),
    Splice(u8),
    Remove,
    Swap,
    MoveRange(u16),
    Reverse,
    SplitAndAppend,
    Clone,
}

/// These take the step's ranks as keys.
#[derive(Arbitrary, Clone, Copy, Debug, PartialEq)]
pub(crate) enum KeyedEdit {
    Insert(u8),
    Append(u8),
    Upsert,
    Remove,
    PopFirst,
    PopLast,
    RemoveRange,
    EvictBefore,
    SplitOff,
    Retain,
    UpdateRange,
}
