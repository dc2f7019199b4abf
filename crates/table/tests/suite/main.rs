//! The reader through its public interface, in one program so that it links once.

mod layouts;
mod spellings;
mod support;
