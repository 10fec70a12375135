//! What [`Tokens`](super::Tokens) yields.

use core::fmt;
use std::string::String;

use crate::Span;

/// A match of a rule. See [`Tokens`](super::Tokens) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'l> {
    /// The number of the rule: rules count from 0 in the order in which they were added.
    pub rule: usize,
    /// The name of the rule.
    pub name: &'l str,
    /// Where the text lies.
    pub span: Span,
}

/// Text that is no token. See [`Cause`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unexpected {
    /// The number of the rule that matched. `None` if the cause is [`Cause::Unmatched`].
    pub rule: Option<usize>,
    /// Where the text lies.
    pub span: Span,
    /// Why it is no token.
    pub cause: Cause,
}

/// Why text is [`Unexpected`].
///
/// ```
/// # use lexgen::dynamic::{Cause, Grammar, Lexicon, Rule};
/// let lexicon = Lexicon::new(&Grammar::new().rule(Rule::token("\t").error("tab")))?;
/// let causes: Vec<_> = lexicon.tokens("\t?").map(|item| item.unwrap_err().cause).collect();
/// assert_eq!(causes, [Cause::Error("tab".into()), Cause::Unmatched]);
/// # Ok::<(), lexgen::dynamic::CompileError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// No rule matches it.
    Unmatched,
    /// Its rule is the error that [`Rule::error`](super::Rule::error) names.
    Error(String),
    /// No closer follows its opener, which is the error that [`Rule::unclosed`](super::Rule::unclosed) names.
    Unclosed(String),
    /// Its rule pops a mode, and none is suspended.
    EmptyStack,
    /// Its rule pushes a mode, and as many are suspended as [`Limits`](super::Limits) allows.
    FullStack,
}

impl fmt::Display for Unexpected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "unexpected text at bytes {:?}", self.span)?;
        match &self.cause {
            Cause::Unmatched => Ok(()),
            Cause::Error(name) | Cause::Unclosed(name) => write!(f, ": {name}"),
            Cause::EmptyStack => f.write_str(": the mode stack is empty"),
            Cause::FullStack => f.write_str(": the mode stack is full"),
        }
    }
}

impl core::error::Error for Unexpected {}
