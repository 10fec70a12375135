//! Errors and warnings about a grammar.

use std::fmt;

use crate::read::grammar::{Grammar, Rule, RuleId, Text};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Pattern,
    FollowedBy,
    NotFollowedBy,
    NestedUntil,
    NestedFrom,
    Until,
    Unclosed,
    Commit,
    PrecededBy,
    NotPrecededBy,
    After(usize),
    NotAfter(usize),
    Mode(usize),
    Then(usize),
}

impl Grammar {
    /// What a message calls the thing at `site`.
    pub(crate) fn describe(&self, site: Site) -> String {
        let Site::Rule(rule, part) = site else { return "the grammar".into() };
        let rule = self.rules[rule.index()].describe();
        match part {
            Part::FollowedBy | Part::NotFollowedBy => format!("the lookahead of {rule}"),
            Part::PrecededBy | Part::NotPrecededBy => format!("the look-behind of {rule}"),
            Part::NestedFrom => format!("the inner opener of {rule}"),
            Part::NestedUntil | Part::Until => format!("the closer of {rule}"),
            _ => rule,
        }
    }
}

impl Rule {
    /// The parts that are read as patterns, unless they are [plain delimiters](super::pattern::Parser::has_plain_delimiters).
    pub(crate) fn patterns(&self) -> impl Iterator<Item = (Part, &Text)> {
        let own = [
            (Part::Pattern, Some(&self.pattern)),
            (Part::NestedFrom, self.nested_from.as_ref()),
            (Part::NestedUntil, self.nested_until.as_ref()),
            (Part::Until, self.until.as_ref()),
        ];
        let conditions = [
            (Part::FollowedBy, self.followed_by.as_ref()),
            (Part::NotFollowedBy, self.not_followed_by.as_ref()),
            (Part::PrecededBy, self.preceded_by.as_ref()),
            (Part::NotPrecededBy, self.not_preceded_by.as_ref()),
        ];
        own.into_iter().filter(|_| !self.is_literal).chain(conditions).filter_map(|(part, text)| Some((part, text?)))
    }
}

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lint {
    HiddenRule,
    TrailingLazy,
    PlainDelimiters,
    SubpatternFlags,
    HiddenAlternative,
    OverlappingOpeners,
    UnusedMode,
    UnavailableGroups,
    FailedExport,
}

impl Lint {
    /// Those that a rule can allow.
    pub const ALL: [Self; 8] = [
        Self::HiddenRule,
        Self::TrailingLazy,
        Self::PlainDelimiters,
        Self::SubpatternFlags,
        Self::HiddenAlternative,
        Self::OverlappingOpeners,
        Self::UnusedMode,
        Self::UnavailableGroups,
    ];

    /// As written in `allow(..)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::HiddenRule => "hidden_rule",
            Self::TrailingLazy => "trailing_lazy",
            Self::PlainDelimiters => "plain_delimiters",
            Self::SubpatternFlags => "subpattern_flags",
            Self::HiddenAlternative => "hidden_alternative",
            Self::OverlappingOpeners => "overlapping_openers",
            Self::UnusedMode => "unused_mode",
            Self::UnavailableGroups => "unavailable_groups",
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
