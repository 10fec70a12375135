//! The error of a grammar that does not compile.

use std::fmt;

use lexgen_grammar::Diagnostic;

/// Why a grammar did not compile. It prints all its mistakes.
///
/// ```
/// use lexgen_core::{Grammar, Rule};
///
/// let error = Grammar::new().rule(Rule::token("a")).rule(Rule::regex("b*")).compile().unwrap_err();
/// let first = &error.diagnostics()[0];
/// assert_eq!(first.rule().map(|rule| rule.index()), Some(1));
/// assert!(first.to_string().contains("can match the empty text"));
/// ```
#[derive(Clone, Debug)]
pub struct CompileError(pub(crate) Vec<Diagnostic>);

impl CompileError {
    /// Each mistake. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for CompileError {}
