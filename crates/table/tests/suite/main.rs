//! The reader through its public interface, in one program so that it links once.

mod accounts;
mod amounts;
mod around_the_data;
mod containers;
mod formats;
mod layouts;
mod sentinels;
mod spellings;
mod support;
mod times;
