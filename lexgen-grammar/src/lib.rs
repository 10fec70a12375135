//! A grammar as plain data, and the reader that makes one of an enum's attributes. Only [`Limits`] is stable, as
//! `lexgen-core` exports it.
//!
//! It is a crate of its own so that cargo compiles it beside `regex-syntax`, for which the compiler has to wait.
#![forbid(unsafe_code)]

pub mod attributes;
pub mod definition;
pub mod fields;
mod grammar;
mod lint;
pub mod matcher;
mod problem;
mod rule;
mod text;
pub mod wording;

pub use grammar::{Dialect, End, Grammar, Limits, MAX_MODE_DEPTH, MAX_NESTING};
pub use lint::Lint;
pub use problem::Problem;
pub use rule::{Part, Rule, Then};
pub use syn;
pub use text::{Case, Text};
