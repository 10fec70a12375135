//! Errors and warnings about a grammar.

use std::fmt;

use lexgen_grammar::{Grammar, Lint, Part};

use crate::read::rule_id::RuleId;

/// The place in a grammar that a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Site {
    Grammar,
    DeclaredMode(usize),
    /// The parent that a mode names.
    Parent(usize),
    Subpattern(usize),
    /// An index into [`Grammar::ends`].
    End(usize, Part),
    Rule(RuleId, Part),
}

impl Site {
    /// What a message calls the thing here.
    pub fn describe(self, grammar: &Grammar) -> String {
        let Site::Rule(rule, part) = self else { return "the grammar".into() };
        let rule = grammar.rules[rule.index()].describe();
        match part {
            Part::FollowedBy | Part::NotFollowedBy => format!("the lookahead of {rule}"),
            Part::PrecededBy | Part::NotPrecededBy => format!("the look-behind of {rule}"),
            Part::NestedFrom => format!("the inner opener of {rule}"),
            Part::NestedUntil | Part::Until => format!("the closer of {rule}"),
            _ => rule,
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
        Self::warning_at(lint, Site::Rule(rule, Part::Pattern), message)
    }

    pub(crate) fn warning_at(lint: Lint, site: Site, message: String) -> Self {
        Self { site, message, lint: Some(lint), also: None }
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
        f.write_str(&self.0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for CompileError {}
