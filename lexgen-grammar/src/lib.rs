//! What `lexgen-core` and `lexgen-syntax` tell each other: a grammar as plain data, its diagnostics, and the traits
//! through which the compiler is asked. Only what `lexgen-core` exports of it is stable.
#![forbid(unsafe_code)]

mod diagnostic;
mod grammar;
mod lint;
pub mod matcher;
mod rule;
mod rule_id;
mod text;
pub mod unused_modes;
pub mod wording;

pub use diagnostic::{Diagnostic, Site, groups_too_hard};
pub use grammar::{Dialect, End, Grammar, Limits, MAX_MODE_DEPTH, MAX_NESTING};
pub use lint::Lint;
pub use rule::{Part, Rule, Then};
pub use rule_id::RuleId;
pub use text::{Case, Text};
