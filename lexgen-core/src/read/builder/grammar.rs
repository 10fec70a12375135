//! A grammar that is built by calls.

use lexgen_grammar::{Case, Limits};

use super::rule::Rule;

/// The rules and options of a lexer.
///
/// ```
/// use lexgen_core::{Grammar, Rule};
///
/// let grammar = Grammar::new()
///     .rule(Rule::token("fun").named("Fun"))
///     .rule(Rule::regex("[a-z]+").named("Ident"))
///     .rule(Rule::regex(r"\s+").skip());
/// assert!(grammar.compile().is_ok());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Grammar(pub(crate) lexgen_grammar::Grammar);

impl Grammar {
    /// A grammar for UTF-8 text, with no rules yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule.
    #[must_use]
    pub fn rule(mut self, rule: Rule) -> Self {
        self.0.rules.push(rule.0);
        self
    }

    /// Names a pattern that others can use as `(?&name)`.
    #[must_use]
    pub fn subpattern(mut self, name: &str, pattern: &str) -> Self {
        self.0.subpatterns.push((name.into(), pattern.into()));
        self
    }

    /// Declares a mode. The first is initial, and owns the rules that name no mode.
    #[must_use]
    pub fn mode(mut self, name: &str) -> Self {
        self.0.modes.push(name.into());
        self.0.parents.push(None);
        self
    }

    /// Declares a mode that also has the rules of `parent`. Its own win a tie.
    #[must_use]
    pub fn mode_inheriting(mut self, name: &str, parent: &str) -> Self {
        self.0.modes.push(name.into());
        self.0.parents.push(Some(parent.into()));
        self
    }

    /// Ignores case in every rule, by Unicode's simple case folding.
    #[must_use]
    pub fn ignore_case(mut self) -> Self {
        self.0.case = Case::Ignored;
        self
    }

    /// Ignores the case of ASCII letters in every rule.
    #[must_use]
    pub fn ignore_ascii_case(mut self) -> Self {
        self.0.case = Case::AsciiIgnored;
        self
    }

    /// Makes one error of neighbouring text that no rule matches.
    #[must_use]
    pub fn merge_unmatched(mut self) -> Self {
        self.0.merges_unmatched = true;
        self
    }

    /// With `false`, the input is arbitrary bytes and patterns may match invalid UTF-8.
    #[must_use]
    pub fn utf8(mut self, utf8: bool) -> Self {
        self.0.utf8 = utf8;
        self
    }

    /// Replaces the default priorities by the order of the rules: the first wins.
    #[must_use]
    pub fn priority_by_order(mut self) -> Self {
        self.0.priority_by_order = true;
        self
    }

    /// Replaces the limits on size.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.0.limits = limits;
        self
    }
}
