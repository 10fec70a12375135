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
//! Within the crate data moves one way, and a stage imports only those before it:
//!
//! ```text
//! read -> automata -> derived -> write -> library -> derive -> source
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod automata;
mod derive;
mod derived;
mod library;
mod read;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
mod write;

pub use automata::nfa::StateId;
pub use derived::compile::Compiled;
/// ```
/// use lexgen_core::{Grammar, Limits, Rule};
///
/// let mut limits = Limits::default();
/// limits.dfa_states = 100;
/// assert!(Grammar::new().limits(limits).rule(Rule::regex("[ab]*a[ab]{8}")).compile().is_err());
/// ```
#[doc(inline)]
pub use lexgen_grammar::{Diagnostic, Limits, RuleId};
#[doc(hidden)]
pub use lexgen_grammar::{Then as ModeChange, matcher::Matcher};
#[cfg(feature = "source")]
#[doc(hidden)]
pub use library::explain::{Explainer, Loss, Probe, Prober, Step};
pub use library::render::Diagram;
pub use library::{Dfa, Nfa, Run};
pub use read::builder::grammar::Grammar;
pub use read::builder::rule::{Rule, Then};
pub use read::error::CompileError;
#[cfg(feature = "source")]
#[doc(inline)]
pub use source::{SourceError, generate};
