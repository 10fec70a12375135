//! What a lexer without generated code needs besides its tables: above all, names in place of the user's Rust.

use crate::derived::compile::Compiled;

impl Compiled {
    /// The error that a match of the rule numbered `rule` is.
    #[doc(hidden)]
    pub fn error_name(&self, rule: usize) -> Option<&str> {
        self.grammar.rules[rule].error.as_deref()
    }

    /// The error for an opener of that rule that no closer follows.
    #[doc(hidden)]
    pub fn unclosed_name(&self, rule: usize) -> Option<&str> {
        self.grammar.rules[rule].unclosed.as_deref()
    }

    /// Whether the pattern of that rule is only the opener of its lexemes.
    #[doc(hidden)]
    pub fn has_closer(&self, rule: usize) -> bool {
        self.lowered.rules[rule].closer.is_some()
    }

    /// Each `eof` variant, and the error that it is.
    #[doc(hidden)]
    pub fn end_names(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.grammar.ends.iter().map(|end| (end.name.as_str(), end.error.as_deref()))
    }
}
