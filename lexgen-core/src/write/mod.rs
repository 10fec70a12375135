//! What is written: the tables, and what the Rust source around them needs.

mod matcher;
mod names;
mod pack;
