//! The compiler of the lexgen lexer generator.
//!
//! Data moves one way, a module a stage:
//!
//! ```text
//! derive::read -> grammar -> lower -> join -> automata -> check -> accel -> pack -> derive::emit
//! ```
#![forbid(unsafe_code)]

mod accel;
mod automata;
mod check;
mod compile;
#[doc(hidden)]
pub mod derive;
mod diagnostic;
mod grammar;
mod join;
mod lower;
#[doc(hidden)]
pub mod pack;
mod pattern;

pub use automata::nfa::RuleId;
pub use compile::Compiled;
pub use diagnostic::{CompileError, Diagnostic};
pub use grammar::{Grammar, Limits, Rule, Then};
