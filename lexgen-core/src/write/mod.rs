//! What is written: the tables, and the Rust source that holds them.

pub(crate) mod emit;
mod names;
mod pack;
