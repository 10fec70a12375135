//! The rules of a lexer, as plain data: what the attributes of an enum say, without the Rust.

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
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) rules: Vec<Rule>,
    pub(crate) subpatterns: Vec<(String, Text)>,
    pub(crate) modes: Vec<String>,
    pub(crate) utf8: bool,
    pub(crate) priority_by_order: bool,
    pub(crate) limits: Limits,
    pub(crate) dialect: Dialect,
}

impl Default for Grammar {
    fn default() -> Self {
        Self::new()
    }
}

impl Grammar {
    /// A grammar for UTF-8 text, with no rules yet.
    pub fn new() -> Self {
        Self {
            rules: Vec::new(),
            subpatterns: Vec::new(),
            modes: Vec::new(),
            utf8: true,
            priority_by_order: false,
            limits: Limits::default(),
            dialect: Dialect::Lexgen,
        }
    }

    /// Adds a rule.
    #[must_use]
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Names a pattern that others can use as `(?&name)`.
    #[must_use]
    pub fn subpattern(mut self, name: &str, pattern: &str) -> Self {
        self.subpatterns.push((name.into(), pattern.into()));
        self
    }

    /// Declares a mode. The first is initial, and owns the rules that name no mode.
    #[must_use]
    pub fn mode(mut self, name: &str) -> Self {
        self.modes.push(name.into());
        self
    }

    /// With `false`, the input is arbitrary bytes and patterns may match invalid UTF-8.
    #[must_use]
    pub fn utf8(mut self, utf8: bool) -> Self {
        self.utf8 = utf8;
        self
    }

    /// Replaces the default priorities by the order of the rules: the first wins.
    #[must_use]
    pub fn priority_by_order(mut self) -> Self {
        self.priority_by_order = true;
        self
    }

    /// Replaces the limits on size.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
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
    pub(crate) then: Option<Then>,
    pub(crate) skip: bool,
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
            then: None,
            skip: false,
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

    /// Adds a mode in which the rule applies.
    #[must_use]
    pub fn mode(mut self, name: &str) -> Self {
        self.modes.push(name.into());
        self
    }

    /// Changes the mode after a match.
    #[must_use]
    pub fn then(self, change: Then) -> Self {
        Self { then: Some(change), ..self }
    }

    /// The name given by [`named`](Self::named), or else the empty text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the rule's matches are dropped.
    pub fn is_skip(&self) -> bool {
        self.skip
    }

    /// The rule as a diagram or a list names it.
    #[doc(hidden)]
    pub fn label(&self) -> String {
        let pattern = || crate::diagnostic::excerpt(&self.pattern.as_regex_source());
        match (self.name.as_str(), self.skip) {
            ("", true) => format!("skip \"{}\"", pattern()),
            ("", false) => pattern(),
            (name, _) => crate::diagnostic::excerpt(name),
        }
    }

    /// The rule as a message names it.
    #[doc(hidden)]
    pub fn describe(&self) -> String {
        let pattern = crate::diagnostic::excerpt(&self.pattern.as_regex_source());
        match (self.name.as_str(), self.skip) {
            ("", true) => format!("the skip `{pattern}`"),
            ("", false) => format!("the rule `{pattern}`"),
            (name, _) => format!("`{}` (`{pattern}`)", crate::diagnostic::excerpt(name)),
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

/// Limits that turn a runaway grammar into an error. The defaults lie far above real grammars.
///
/// ```
/// use lexgen_core::{Grammar, Limits, Rule};
///
/// let mut limits = Limits::default();
/// limits.dfa_states = 100;
/// assert!(Grammar::new().limits(limits).rule(Rule::regex("[ab]*a[ab]{8}")).compile().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep the groups and repetitions of a pattern may nest: 250, and at most 1,000.
    pub nesting: usize,
    /// States of the NFA, and bytes of a pattern with its subpatterns written out: 500,000.
    pub nfa_states: usize,
    /// States of the DFA before minimisation: 100,000.
    pub dfa_states: usize,
    /// Modes that can be suspended by a push: 1,024, and at most 1,048,576.
    pub mode_depth: usize,
}

impl Limits {
    /// Later stages recurse over a pattern, and must stay within a thread's stack.
    pub(crate) const MAX_NESTING: usize = 1000;
    /// The mode stack lies inside the lexer.
    pub(crate) const MAX_MODE_DEPTH: usize = 1 << 20;
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 250, nfa_states: 500_000, dfa_states: 100_000, mode_depth: 1024 }
    }
}

/// Which derive the rules were written for.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Lexgen,
    /// Lazy repetitions are greedy, a byte-order mark is text, and there are no warnings.
    Logos,
}

impl Dialect {
    /// The name of the enum's attribute, and of the crate.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::Lexgen => "lexgen",
            Dialect::Logos => "logos",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Sensitive,
    Ignored,
    AsciiIgnored,
}

/// The value of a string or byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Text {
    pub bytes: Vec<u8>,
    /// From a string literal: valid UTF-8, and its classes are sets of characters.
    pub unicode: bool,
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self { bytes: text.into(), unicode: true }
    }
}

impl Text {
    /// The text with any raw non-ASCII bytes written as `\xNN`.
    pub fn as_regex_source(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let spell = |&byte: &u8| match byte {
            ..0x80 => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        self.bytes.iter().map(spell).collect()
    }
}
