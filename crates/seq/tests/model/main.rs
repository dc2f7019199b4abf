//! The collections against std models and brute force. CI runs this on real and on tiny nodes.

#[cfg(feature = "bumpalo")]
mod arena;
mod bounds;
mod costs;
mod fingers;
mod map;
mod replay;
mod shapes;
mod slide;
mod sorted;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod tracked;
mod traits;
mod window;
