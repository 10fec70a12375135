//! Errors and warnings about a grammar.

use std::fmt;

use crate::automata::nfa::RuleId;
use crate::gather::Gather;
use crate::grammar::Grammar;

/// The place in a grammar that a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Site {
    Grammar,
    DeclaredMode(usize),
    Subpattern(usize),
    Rule(RuleId, Part),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Pattern,
    FollowedBy,
    NotFollowedBy,
    NestedUntil,
    Mode(usize),
    Then,
}

impl Grammar {
    /// What a message calls the thing at `site`.
    pub(crate) fn describe(&self, site: Site) -> String {
        let Site::Rule(rule, part) = site else { return "the grammar".into() };
        let rule = self.rules[rule.index()].describe();
        match part {
            Part::FollowedBy | Part::NotFollowedBy => format!("the lookahead of {rule}"),
            Part::NestedUntil => format!("the closer of {rule}"),
            _ => rule,
        }
    }
}

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lint {
    HiddenRule,
    TrailingLazy,
    FailedExport,
}

impl Lint {
    /// Those that a rule can allow.
    pub const ALL: [Self; 2] = [Self::HiddenRule, Self::TrailingLazy];

    /// As written in `allow(..)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::HiddenRule => "hidden_rule",
            Self::TrailingLazy => "trailing_lazy",
            Self::FailedExport => "failed_export",
        }
    }
}

/// An error or a warning. It prints as its message.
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
pub struct Diagnostic {
    pub(crate) site: Site,
    pub(crate) message: String,
    /// `None` for an error.
    pub(crate) lint: Option<Lint>,
    /// Another place that is part of the same mistake.
    pub(crate) also: Option<(Site, String)>,
}

impl Diagnostic {
    pub(crate) fn error(site: Site, message: String) -> Self {
        Self { site, message, lint: None, also: None }
    }

    pub(crate) fn warning(lint: Lint, rule: RuleId, message: String) -> Self {
        Self { site: Site::Rule(rule, Part::Pattern), message, lint: Some(lint), also: None }
    }

    /// The rule at fault, if it is a rule.
    pub fn rule(&self) -> Option<RuleId> {
        match self.site {
            Site::Rule(rule, _) => Some(rule),
            _ => None,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Why a grammar did not compile. It prints all its mistakes. See [`Diagnostic`] for an example.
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
        f.write_str(&self.0.iter().map(Diagnostic::to_string).gather().join("\n"))
    }
}

impl std::error::Error for CompileError {}

/// `text` with everything escaped that a terminal would act on or not show.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            ' '..='~' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}

/// The start of `text`, fit for one line of a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}...", visible(&text[..cut])),
        None => visible(text),
    }
}

/// A line for a message about the unknown name `written`: the nearest of `known`, or else all.
pub fn suggestion<'k>(written: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let known: Vec<&str> = known.into_iter().gather();
    let distance = |name: &str| edit_distance(&written.to_lowercase(), &name.to_lowercase());
    match known.iter().min_by_key(|name| distance(name)) {
        None => "help: none is declared".into(),
        Some(name) if distance(name) <= name.len().max(written.len()).div_ceil(3) => {
            format!("help: did you mean `{}`?", visible(name))
        }
        Some(_) => format!("help: expected one of `{}`", visible(&known.join("`, `"))),
    }
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.chars().count()).gather();
    for (i, from_a) in a.chars().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, from_b) in b.chars().enumerate() {
            let best = (diagonal + usize::from(from_a != from_b)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[row.len() - 1]
}

/// A line for a message about a limit that was passed.
pub(crate) fn raise_limit(attribute: &str, limit: &str) -> String {
    format!("help: simplify it, or raise the limit with `#[{attribute}(limits({limit} = ..))]`")
}
