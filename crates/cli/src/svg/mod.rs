//! The two pictures.

mod axis;
mod calendar;
mod canvas;
pub mod path;
pub mod plot;
pub mod ruler;
