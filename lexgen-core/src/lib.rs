//! The compiler of the lexgen lexer generator, and its automata as a library.
//!
//! - [`Nfa`] and [`Dfa`] take an automaton through the stages of the textbook, and [`Diagram`] shows any of
//!   them.
//! - [`Grammar`] holds the rules of a lexer. The runtime's feature `dynamic` runs it.
//! - `generate` writes a lexer from a build script. It needs the default feature `source`.
//!
//! ```
//! use lexgen_core::Nfa;
//!
//! let nfa = Nfa::from_patterns(["fun", "function", "[a-z]+"])?;
//! let minimal = nfa.determinize()?.minimize();
//! assert!(minimal.accepts("funct"));
//! println!("{}", minimal.diagram().dot());
//! # Ok::<(), lexgen_core::CompileError>(())
//! ```
//!
//! Within the crate data moves one way, a module a stage:
//!
//! ```text
//! derive::read -> grammar -> lower -> join -> automata -> check -> accel -> pack -> derive::emit
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod accel;
mod automata;
mod check;
mod compile;
#[doc(hidden)]
pub mod derive;
mod diagnostic;
mod gather;
mod grammar;
mod join;
mod library;
mod lower;
#[doc(hidden)]
pub mod pack;
mod pattern;
mod render;
mod sorting;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;

pub use automata::nfa::{RuleId, StateId};
pub use compile::Compiled;
pub use diagnostic::{CompileError, Diagnostic};
pub use grammar::{Grammar, Limits, Rule, Then};
#[cfg(feature = "source")]
#[doc(hidden)]
pub use library::explain::{Explainer, Step};
pub use library::{Dfa, Nfa, Run};
pub use render::Diagram;
#[cfg(feature = "source")]
#[doc(inline)]
pub use source::{SourceError, generate};
