//! Errors and warnings about a grammar.

use std::fmt;

use crate::grammar::Grammar;
use crate::lint::Lint;
use crate::rule::Part;
use crate::rule_id::RuleId;
use crate::wording::raise_limit;

/// The place in a grammar that a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Site {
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

/// An error or a warning. It prints as its message. `CompileError` has an example.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    #[doc(hidden)]
    pub site: Site,
    #[doc(hidden)]
    pub message: String,
    /// `None` for an error.
    #[doc(hidden)]
    pub lint: Option<Lint>,
    /// Another place that is part of the same mistake.
    #[doc(hidden)]
    pub also: Option<(Site, String)>,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn error(site: Site, message: String) -> Self {
        Self { site, message, lint: None, also: None }
    }

    #[doc(hidden)]
    pub fn warning(lint: Lint, rule: RuleId, message: String) -> Self {
        Self::warning_at(lint, Site::Rule(rule, Part::Pattern), message)
    }

    #[doc(hidden)]
    pub fn warning_at(lint: Lint, site: Site, message: String) -> Self {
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

/// The message for a rule whose tagged DFA passes its bounds.
pub fn groups_too_hard(grammar: &Grammar, rule: usize, consequence: &str) -> String {
    format!(
        "the groups of {} take too large an automaton to find{consequence}\n\
         help: name fewer groups, or end each at a character that it cannot hold\n{}",
        grammar.rules[rule].describe(),
        raise_limit(grammar.dialect.name(), "dfa_states"),
    )
}
