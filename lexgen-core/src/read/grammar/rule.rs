//! One rule of a grammar.

use super::text::{Case, Text};
use crate::read::wording::excerpt;

/// A pattern of an automaton. The rules of a grammar come first, in their order.
/// [`Dfa`](crate::Dfa) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub(crate) u32);

impl RuleId {
    /// The rule's number: rules count from 0 in the order in which they were added.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A pattern, and what a match of it means. Each method is the attribute option of the same name.
///
/// ```
/// use lexgen_core::Rule;
///
/// let call = Rule::regex("[a-z]+").named("Call").followed_by(r"\(");
/// let comment = Rule::token("/*").nested_until("*/").skip();
/// assert_eq!((call.name(), comment.is_skip()), ("Call", true));
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) pattern: Text,
    pub(crate) is_literal: bool,
    pub(crate) case: Case,
    pub(crate) priority: Option<usize>,
    pub(crate) followed_by: Option<Text>,
    pub(crate) not_followed_by: Option<Text>,
    pub(crate) nested_until: Option<Text>,
    pub(crate) modes: Vec<String>,
    pub(crate) every_mode: bool,
    pub(crate) then: Vec<Then>,
    pub(crate) nested_from: Option<Text>,
    pub(crate) until: Option<Text>,
    pub(crate) commit: bool,
    pub(crate) preceded_by: Option<Text>,
    pub(crate) not_preceded_by: Option<Text>,
    /// Names of rules.
    pub(crate) after: Vec<String>,
    pub(crate) not_after: Vec<String>,
    pub(crate) trivia: bool,
    /// What to call the error that a match is.
    pub(crate) error: Option<String>,
    /// What to call the error when no closer comes.
    pub(crate) unclosed: Option<String>,
    pub(crate) skip: bool,
    /// Whether anything could ask for the named groups of a match.
    pub(crate) finds_groups: bool,
}

impl Rule {
    pub(crate) fn new(pattern: Text, is_literal: bool) -> Self {
        Self {
            name: String::new(),
            pattern,
            is_literal,
            case: Case::Sensitive,
            priority: None,
            followed_by: None,
            not_followed_by: None,
            nested_until: None,
            modes: Vec::new(),
            every_mode: false,
            then: Vec::new(),
            nested_from: None,
            until: None,
            commit: false,
            preceded_by: None,
            not_preceded_by: None,
            after: Vec::new(),
            not_after: Vec::new(),
            trivia: false,
            error: None,
            unclosed: None,
            skip: false,
            finds_groups: true,
        }
    }

    /// A rule that matches `text` as it stands.
    pub fn token(text: &str) -> Self {
        Self::new(text.into(), true)
    }

    /// A rule that matches a pattern in the syntax of the `regex` crate.
    pub fn regex(pattern: &str) -> Self {
        Self::new(pattern.into(), false)
    }

    /// Names the rule, for its tokens and for messages.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Drops the rule's matches.
    #[must_use]
    pub fn skip(self) -> Self {
        Self { skip: true, ..self }
    }

    /// Decides between rules that match the same text: the higher wins.
    #[must_use]
    pub fn priority(self, priority: usize) -> Self {
        Self { priority: Some(priority), ..self }
    }

    /// Ignores case, by Unicode's simple case folding.
    #[must_use]
    pub fn ignore_case(self) -> Self {
        Self { case: Case::Ignored, ..self }
    }

    /// Ignores the case of ASCII letters only.
    #[must_use]
    pub fn ignore_ascii_case(self) -> Self {
        Self { case: Case::AsciiIgnored, ..self }
    }

    /// The text after the lexeme must start with a match of `pattern`.
    #[must_use]
    pub fn followed_by(self, pattern: &str) -> Self {
        Self { followed_by: Some(pattern.into()), ..self }
    }

    /// The text after the lexeme must not start with a match of `pattern`.
    #[must_use]
    pub fn not_followed_by(self, pattern: &str) -> Self {
        Self { not_followed_by: Some(pattern.into()), ..self }
    }

    /// The rule's pattern opens a lexeme that reaches to the balancing `closer`.
    #[must_use]
    pub fn nested_until(self, closer: &str) -> Self {
        Self { nested_until: Some(closer.into()), ..self }
    }

    /// Beside [`nested_until`](Self::nested_until): the inner opener, where it is not the rule's own pattern.
    #[must_use]
    pub fn nested_from(self, opener: &str) -> Self {
        Self { nested_from: Some(opener.into()), ..self }
    }

    /// The rule's pattern opens a lexeme that reaches to the first `closer` behind it.
    #[must_use]
    pub fn until(self, closer: &str) -> Self {
        Self { until: Some(closer.into()), ..self }
    }

    /// Names the error for an opener that no closer follows.
    #[must_use]
    pub fn unclosed(self, error: &str) -> Self {
        Self { unclosed: Some(error.into()), ..self }
    }

    /// Makes each match an error, and names it.
    #[must_use]
    pub fn error(self, error: &str) -> Self {
        Self { error: Some(error.into()), ..self }
    }

    /// Once the pattern has matched, no rule of lower priority can win by being longer.
    #[must_use]
    pub fn commit(self) -> Self {
        Self { commit: true, ..self }
    }

    /// The text before the lexeme must end with a match of `pattern`.
    #[must_use]
    pub fn preceded_by(self, pattern: &str) -> Self {
        Self { preceded_by: Some(pattern.into()), ..self }
    }

    /// The text before the lexeme must not end with a match of `pattern`.
    #[must_use]
    pub fn not_preceded_by(self, pattern: &str) -> Self {
        Self { not_preceded_by: Some(pattern.into()), ..self }
    }

    /// The last token must come from a rule with this name, or with another that is added so.
    #[must_use]
    pub fn after(mut self, name: &str) -> Self {
        self.after.push(name.into());
        self
    }

    /// The last token must not come from a rule with this name.
    #[must_use]
    pub fn not_after(mut self, name: &str) -> Self {
        self.not_after.push(name.into());
        self
    }

    /// The rule's tokens do not count as the last token for [`after`](Self::after).
    #[must_use]
    pub fn trivia(self) -> Self {
        Self { trivia: true, ..self }
    }

    /// The rule applies in every mode.
    #[must_use]
    pub fn every_mode(self) -> Self {
        Self { every_mode: true, ..self }
    }

    /// Adds a mode in which the rule applies.
    #[must_use]
    pub fn mode(mut self, name: &str) -> Self {
        self.modes.push(name.into());
        self
    }

    /// Changes the mode after a match.
    #[must_use]
    pub fn then(self, change: Then) -> Self {
        Self { then: vec![change], ..self }
    }

    /// Adds a change of mode to those before it. Either all are made, or none.
    #[must_use]
    pub fn and_then(mut self, change: Then) -> Self {
        self.then.push(change);
        self
    }

    /// The name given by [`named`](Self::named), or else the empty text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the rule's matches are dropped.
    pub fn is_skip(&self) -> bool {
        self.skip
    }

    /// Whether `after` passes over its matches.
    #[doc(hidden)]
    pub fn is_passed_over(&self) -> bool {
        self.skip || self.trivia
    }

    /// The pattern, and those of `nested_from` and `nested_until`.
    pub(crate) fn nesting_delimiters(&self) -> impl Iterator<Item = &Text> {
        [&self.pattern].into_iter().chain(&self.nested_from).chain(&self.nested_until)
    }

    /// The rule as a diagram or a list names it.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        let pattern = || excerpt(&self.pattern.as_regex_source());
        match (self.name.as_str(), self.skip) {
            ("", true) => format!("skip \"{}\"", pattern()),
            ("", false) => pattern(),
            (name, _) => excerpt(name),
        }
    }

    /// The rule as a message names it.
    #[doc(hidden)]
    pub fn describe(&self) -> String {
        let pattern = excerpt(&self.pattern.as_regex_source());
        match (self.name.as_str(), self.skip) {
            ("", true) => format!("the skip `{pattern}`"),
            ("", false) => format!("the rule `{pattern}`"),
            (name, _) => format!("`{}` (`{pattern}`)", excerpt(name)),
        }
    }
}

/// A change of mode. See [`Rule::then`].
///
/// ```
/// use lexgen_core::{Grammar, Rule, Then};
///
/// let grammar = (Grammar::new().mode("Code").mode("Text"))
///     .rule(Rule::token("<").then(Then::Push("Text".into())))
///     .rule(Rule::token(">").mode("Text").then(Then::Pop));
/// assert!(grammar.compile().is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Then<Mode = String> {
    /// Enter a mode, and remember the present one.
    Push(Mode),
    /// Return to the mode before the last push.
    Pop,
    /// Replace the present mode.
    Switch(Mode),
}
