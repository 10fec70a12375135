//! All that the derive does with Rust: `attributes` reads an enum, `analysis` has it compiled and places what is wrong
//! with it, and `emit` writes its lexer. None of this is stable.
//!
//! It is a crate of its own so that cargo builds it, and syn, beside `lexgen-core`, which keeps only one processor busy.
#![forbid(unsafe_code)]

mod analysis;
mod attributes;
mod definition;
mod emit;
mod fields;
mod problem;

pub use analysis::Analysis;
pub use lexgen_grammar::Dialect;
pub use problem::Problem;
pub use syn;
