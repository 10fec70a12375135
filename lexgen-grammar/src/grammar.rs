//! The rules of a lexer, as plain data: what the attributes of an enum say, without the Rust.

use crate::rule::Rule;
use crate::text::{Case, Text};

#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub subpatterns: Vec<(String, Text)>,
    pub modes: Vec<String>,
    /// By mode, the one whose rules it also has.
    pub parents: Vec<Option<String>>,
    /// The variants that are yielded at the end of input, in the order of their declaration, but the plain one last.
    pub ends: Vec<End>,
    /// For every rule that has none of its own.
    pub case: Case,
    pub merges_unmatched: bool,
    pub utf8: bool,
    pub priority_by_order: bool,
    pub limits: Limits,
    pub dialect: Dialect,
    /// It is that of an enum, so a callback or a parser can change the mode too.
    pub has_code: bool,
}

impl Default for Grammar {
    fn default() -> Self {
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
}

impl Grammar {
    /// How the patterns of `rule` compare letters.
    pub fn case_of(&self, rule: &Rule) -> Case {
        match (rule.case, self.case) {
            (Case::Sensitive, Case::AsciiIgnored) => Case::AsciiIgnoredByDefault,
            (Case::Sensitive, case) | (case, _) => case,
        }
    }
}

/// A token without text, yielded at the end of input if its conditions hold. They mean what those of a [`Rule`] do,
/// but that no mode is every mode.
#[derive(Clone, Debug, Default)]
pub struct End {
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

/// Later stages recurse over a pattern, and must stay within a thread's stack.
pub const MAX_NESTING: usize = 1000;
/// The mode stack lies inside the lexer.
pub const MAX_MODE_DEPTH: usize = 1 << 20;

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 250, nfa_states: 500_000, dfa_states: 100_000, mode_depth: 1024 }
    }
}

/// Which derive the rules were written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Lexgen,
    /// Lazy repetitions are greedy, a byte-order mark is text, and there are no warnings.
    Logos,
}

impl Dialect {
    pub fn of_derive(name: &str) -> Option<Self> {
        match name {
            "Lexgen" => Some(Self::Lexgen),
            "Logos" => Some(Self::Logos),
            _ => None,
        }
    }

    /// The name of the enum's attribute, and of the crate.
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Lexgen => "lexgen",
            Dialect::Logos => "logos",
        }
    }
}
