//! The reader through its public interface, in one program so that it links once.

mod amounts;
mod around_the_data;
mod containers;
mod layouts;
mod spellings;
mod support;
mod times;
