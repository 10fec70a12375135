//! A rule that is built by calls.

use lexgen_grammar::Case;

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
pub struct Rule(pub(crate) lexgen_grammar::Rule);

impl Rule {
    /// A rule that matches `text` as it stands.
    pub fn token(text: &str) -> Self {
        Self(lexgen_grammar::Rule::new(text.into(), true))
    }

    /// A rule that matches a pattern in the syntax of the `regex` crate.
    pub fn regex(pattern: &str) -> Self {
        Self(lexgen_grammar::Rule::new(pattern.into(), false))
    }

    /// Names the rule, for its tokens and for messages.
    #[must_use]
    pub fn named(mut self, name: &str) -> Self {
        self.0.name = name.into();
        self
    }

    /// Drops the rule's matches.
    #[must_use]
    pub fn skip(mut self) -> Self {
        self.0.skip = true;
        self
    }

    /// Decides between rules that match the same text: the higher wins.
    #[must_use]
    pub fn priority(mut self, priority: usize) -> Self {
        self.0.priority = Some(priority);
        self
    }

    /// Ignores case, by Unicode's simple case folding.
    #[must_use]
    pub fn ignore_case(mut self) -> Self {
        self.0.case = Case::Ignored;
        self
    }

    /// Ignores the case of ASCII letters only.
    #[must_use]
    pub fn ignore_ascii_case(mut self) -> Self {
        self.0.case = Case::AsciiIgnored;
        self
    }

    /// The text after the lexeme must start with a match of `pattern`.
    #[must_use]
    pub fn followed_by(mut self, pattern: &str) -> Self {
        self.0.followed_by = Some(pattern.into());
        self
    }

    /// The text after the lexeme must not start with a match of `pattern`.
    #[must_use]
    pub fn not_followed_by(mut self, pattern: &str) -> Self {
        self.0.not_followed_by = Some(pattern.into());
        self
    }

    /// The rule's pattern opens a lexeme that reaches to the balancing `closer`.
    #[must_use]
    pub fn nested_until(mut self, closer: &str) -> Self {
        self.0.nested_until = Some(closer.into());
        self
    }

    /// Beside [`nested_until`](Self::nested_until): the inner opener, where it is not the rule's own pattern.
    #[must_use]
    pub fn nested_from(mut self, opener: &str) -> Self {
        self.0.nested_from = Some(opener.into());
        self
    }

    /// The rule's pattern opens a lexeme that reaches to the first `closer` behind it.
    #[must_use]
    pub fn until(mut self, closer: &str) -> Self {
        self.0.until = Some(closer.into());
        self
    }

    /// Names the error for an opener that no closer follows.
    #[must_use]
    pub fn unclosed(mut self, error: &str) -> Self {
        self.0.unclosed = Some(error.into());
        self
    }

    /// Makes each match an error, and names it.
    #[must_use]
    pub fn error(mut self, error: &str) -> Self {
        self.0.error = Some(error.into());
        self
    }

    /// Once the pattern has matched, no rule of lower priority can win by being longer.
    #[must_use]
    pub fn commit(mut self) -> Self {
        self.0.commit = true;
        self
    }

    /// The text before the lexeme must end with a match of `pattern`.
    #[must_use]
    pub fn preceded_by(mut self, pattern: &str) -> Self {
        self.0.preceded_by = Some(pattern.into());
        self
    }

    /// The text before the lexeme must not end with a match of `pattern`.
    #[must_use]
    pub fn not_preceded_by(mut self, pattern: &str) -> Self {
        self.0.not_preceded_by = Some(pattern.into());
        self
    }

    /// The last token must come from a rule with this name, or with another that is added so.
    #[must_use]
    pub fn after(mut self, name: &str) -> Self {
        self.0.after.push(name.into());
        self
    }

    /// The last token must not come from a rule with this name.
    #[must_use]
    pub fn not_after(mut self, name: &str) -> Self {
        self.0.not_after.push(name.into());
        self
    }

    /// The rule's tokens do not count as the last token for [`after`](Self::after).
    #[must_use]
    pub fn trivia(mut self) -> Self {
        self.0.trivia = true;
        self
    }

    /// The rule applies in every mode.
    #[must_use]
    pub fn every_mode(mut self) -> Self {
        self.0.every_mode = true;
        self
    }

    /// Adds a mode in which the rule applies.
    #[must_use]
    pub fn mode(mut self, name: &str) -> Self {
        self.0.modes.push(name.into());
        self
    }

    /// Changes the mode after a match.
    #[must_use]
    pub fn then(mut self, change: Then) -> Self {
        self.0.then = vec![change.written()];
        self
    }

    /// Adds a change of mode to those before it. Either all are made, or none.
    #[must_use]
    pub fn and_then(mut self, change: Then) -> Self {
        self.0.then.push(change.written());
        self
    }

    /// The name given by [`named`](Self::named), or else the empty text.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Whether the rule's matches are dropped.
    pub fn is_skip(&self) -> bool {
        self.0.skip
    }

    /// The rule with all its options, for the runtime and the command.
    #[doc(hidden)]
    pub fn written(&self) -> &lexgen_grammar::Rule {
        &self.0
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

impl Then {
    fn written(self) -> lexgen_grammar::Then {
        match self {
            Self::Push(mode) => lexgen_grammar::Then::Push(mode),
            Self::Pop => lexgen_grammar::Then::Pop,
            Self::Switch(mode) => lexgen_grammar::Then::Switch(mode),
        }
    }
}
