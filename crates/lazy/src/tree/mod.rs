//! A B+ tree that is entered from the top, and whose nodes any number of trees may share.
//!
//! A parent knows each child by a [`Link`]: its length, and the action and the reversal that are
//! still [`Pending`] for all its items. The child's summary lies beside the link, with those done.
//! What is pending higher up came later.
//!
//! A query writes nothing: it composes what is pending on its way down. An edit *opens* each node
//! on its way, which copies the node if it is shared and hands down what is pending. It then
//! summarises those nodes afresh, so nothing is ever subtracted.
//!
//! Between edits no node but the root is *thin*, and a root that is a branch has two children or
//! more. That keeps the height logarithmic.

mod apply;
mod branch;
mod build;
#[cfg(test)]
mod check;
mod edit;
mod node;
mod open;
mod pending;
mod read;
mod reshape;
mod search;

pub(crate) use self::node::{FANOUT, Link, Node, Tree};
pub(crate) use self::pending::{Direction, Pending};
