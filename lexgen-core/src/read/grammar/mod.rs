//! The rules of a lexer, as plain data: what the attributes of an enum say, without the Rust.

mod rule;
mod text;

pub use rule::{Rule, RuleId, Then};
pub(crate) use text::{Case, Text};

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
    /// By mode, the one whose rules it also has.
    pub(crate) parents: Vec<Option<String>>,
    /// The variants that are yielded at the end of input, in the order of their declaration, but the plain one last.
    pub(crate) ends: Vec<End>,
    /// For every rule that has none of its own.
    pub(crate) case: Case,
    pub(crate) merges_unmatched: bool,
    pub(crate) utf8: bool,
    pub(crate) priority_by_order: bool,
    pub(crate) limits: Limits,
    pub(crate) dialect: Dialect,
    /// It is that of an enum, so a callback or a parser can change the mode too.
    pub(crate) has_code: bool,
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
            parents: Vec::new(),
            ends: Vec::new(),
            case: Case::Sensitive,
            merges_unmatched: false,
            utf8: true,
            priority_by_order: false,
            limits: Limits::default(),
            dialect: Dialect::Lexgen,
            has_code: false,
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
        self.parents.push(None);
        self
    }

    /// Declares a mode that also has the rules of `parent`. Its own win a tie.
    #[must_use]
    pub fn mode_inheriting(mut self, name: &str, parent: &str) -> Self {
        self.modes.push(name.into());
        self.parents.push(Some(parent.into()));
        self
    }

    /// Ignores case in every rule, by Unicode's simple case folding.
    #[must_use]
    pub fn ignore_case(self) -> Self {
        Self { case: Case::Ignored, ..self }
    }

    /// Ignores the case of ASCII letters in every rule.
    #[must_use]
    pub fn ignore_ascii_case(self) -> Self {
        Self { case: Case::AsciiIgnored, ..self }
    }

    /// Makes one error of neighbouring text that no rule matches.
    #[must_use]
    pub fn merge_unmatched(self) -> Self {
        Self { merges_unmatched: true, ..self }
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

    /// How the patterns of `rule` compare letters.
    pub(crate) fn case_of(&self, rule: &Rule) -> Case {
        match (rule.case, self.case) {
            (Case::Sensitive, Case::AsciiIgnored) => Case::AsciiIgnoredByDefault,
            (Case::Sensitive, case) | (case, _) => case,
        }
    }
}

/// A token without text, yielded at the end of input if its conditions hold. They mean what those of a [`Rule`] do,
/// but that no mode is every mode.
#[derive(Clone, Debug, Default)]
pub(crate) struct End {
    pub name: String,
    pub modes: Vec<String>,
    pub after: Vec<String>,
    pub not_after: Vec<String>,
    pub error: Option<String>,
}

impl End {
    /// Whether it is `eof` and no more.
    pub fn is_plain(&self) -> bool {
        self.modes.is_empty() && self.after.is_empty() && self.not_after.is_empty() && self.error.is_none()
    }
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
    #[cfg(feature = "source")]
    pub(crate) fn of_derive(name: &str) -> Option<Self> {
        match name {
            "Lexgen" => Some(Self::Lexgen),
            "Logos" => Some(Self::Logos),
            _ => None,
        }
    }

    /// The name of the enum's attribute, and of the crate.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::Lexgen => "lexgen",
            Dialect::Logos => "logos",
        }
    }
}
