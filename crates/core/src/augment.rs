//! What the tree asks of the layer above it.

use fearless_simd::Simd;

/// One of the two directions along a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Towards rank 0.
    Before,
    /// Towards the end.
    After,
}

impl Side {
    #[inline(always)]
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Before => Self::After,
            Self::After => Self::Before,
        }
    }
}

/// Computes the value that a branch of a [`Tree`](crate::Tree) keeps for each child.
///
/// The tree never looks inside a value. After an edit it asks again for the value of every node
/// that changed, from the leaves up. No method is called for an empty node.
///
/// `simd` names the [CPU level](crate::cpu) of the running operation. Ignore it, or mark the method
/// `#[inline(always)]` and compute with it.
///
/// ```
/// use rankfold_core::{Augment, Tree, fearless_simd::Simd};
///
/// /// Whether a subtree holds a blank.
/// struct HasBlank;
///
/// impl Augment<char> for HasBlank {
///     type Value = bool;
///     fn of_items<S: Simd>(_: S, items: &[char]) -> bool {
///         items.contains(&' ')
///     }
///     fn of_values<S: Simd>(_: S, values: &[bool]) -> bool {
///         values.contains(&true)
///     }
/// }
///
/// let tree: Tree<char, HasBlank> = "two words".chars().collect();
/// assert_eq!(tree.get(3), Some(&' '));
/// ```
pub trait Augment<T> {
    /// What is kept for each child.
    type Value;

    /// The value of a leaf that holds `items`.
    fn of_items<S: Simd>(simd: S, items: &[T]) -> Self::Value;

    /// The value of a branch whose children have `values`.
    fn of_values<S: Simd>(simd: S, values: &[Self::Value]) -> Self::Value;

    /// Whether nothing can tell two values apart. An edit within a leaf stops at the first value above
    /// it that stays the same. `false` is always right, and a wrong `true` leaves values out of date.
    #[inline(always)]
    fn is_same_value(old: &Self::Value, new: &Self::Value) -> bool {
        let _ = (old, new);
        false
    }

    /// A hint that a value costs far more than an addition for each item. Leaves then hold at most
    /// 16 items.
    const COSTLY: bool = false;

    /// Whether a node's value depends on its last item alone, as the last key of a search tree does.
    /// An insert before that item then computes no value. If it is untrue, values go out of date.
    const OF_LAST_ITEM: bool = false;

    /// What a node's `value` becomes when `item` is added on `side` of it.
    #[deprecated(note = "never called: a push computes no value until its leaf is full")]
    #[inline(always)]
    fn extended(value: &Self::Value, side: Side, item: &T) -> Option<Self::Value> {
        let _ = (value, side, item);
        None
    }
}

/// Keeps counts only.
impl<T> Augment<T> for () {
    type Value = ();

    fn of_items<S: Simd>(_: S, _: &[T]) {}

    fn of_values<S: Simd>(_: S, _: &[()]) {}
}
