//! What a lexer without generated code needs besides its tables: above all, names in place of the user's Rust.

use lexgen_grammar::RuleId;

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

    /// The class of the last token once the rule numbered `rule` has matched. `None` if that stays as it was.
    #[doc(hidden)]
    pub fn last_class(&self, rule: usize) -> Option<u8> {
        self.lowered.last_class(RuleId(rule as u32))
    }

    #[doc(hidden)]
    pub fn mode_depth(&self) -> usize {
        self.grammar.limits.mode_depth
    }

    /// Each `eof` variant, and the error that it is.
    #[doc(hidden)]
    pub fn end_names(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.grammar.ends.iter().map(|end| (end.name.as_str(), end.error.as_deref()))
    }
}
