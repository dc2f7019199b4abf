//! Other people's crates as contestants, each driven as its own documentation or source does it.

mod avl;
mod fenwick;
mod maps;
mod rrb_vector;
mod segtree;
mod sum_tree;
mod treap;

pub use avl::Grove;
pub use fenwick::{Fenwick, FenwickWithValues};
pub use maps::{IndexSet, StdMap, Wabi};
pub use rrb_vector::Imbl;
pub use segtree::Segtree;
pub use sum_tree::{MomentsTree, SumTree};
pub use treap::Treap;
