//! One rule of a grammar.

use crate::text::{Case, Text};
use crate::wording::excerpt;

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    pub pattern: Text,
    pub is_literal: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub nested_until: Option<Text>,
    pub modes: Vec<String>,
    pub every_mode: bool,
    pub then: Vec<Then>,
    pub nested_from: Option<Text>,
    pub until: Option<Text>,
    pub commit: bool,
    pub preceded_by: Option<Text>,
    pub not_preceded_by: Option<Text>,
    /// Names of rules.
    pub after: Vec<String>,
    pub not_after: Vec<String>,
    pub trivia: bool,
    /// What to call the error that a match is.
    pub error: Option<String>,
    /// What to call the error when no closer comes.
    pub unclosed: Option<String>,
    pub skip: bool,
    /// Whether anything could ask for the named groups of a match.
    pub finds_groups: bool,
}

impl Rule {
    pub fn new(pattern: Text, is_literal: bool) -> Self {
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

    /// Whether `after` passes over its matches.
    pub fn is_passed_over(&self) -> bool {
        self.skip || self.trivia
    }

    /// The parts that are read as patterns, unless they are plain delimiters.
    pub fn patterns(&self) -> impl Iterator<Item = (Part, &Text)> {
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

    /// The pattern, and those of `nested_from` and `nested_until`.
    pub fn nesting_delimiters(&self) -> impl Iterator<Item = &Text> {
        [&self.pattern].into_iter().chain(&self.nested_from).chain(&self.nested_until)
    }

    /// The rule as a diagram or a list names it.
    pub fn label(&self) -> String {
        let pattern = || excerpt(&self.pattern.as_regex_source());
        match (self.name.as_str(), self.skip) {
            ("", true) => format!("skip \"{}\"", pattern()),
            ("", false) => pattern(),
            (name, _) => excerpt(name),
        }
    }

    /// The rule as a message names it.
    pub fn describe(&self) -> String {
        let pattern = excerpt(&self.pattern.as_regex_source());
        match (self.name.as_str(), self.skip) {
            ("", true) => format!("the skip `{pattern}`"),
            ("", false) => format!("the rule `{pattern}`"),
            (name, _) => format!("`{}` (`{pattern}`)", excerpt(name)),
        }
    }
}

/// One of the things that a rule says, for a message to point at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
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

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then<Mode = String> {
    Push(Mode),
    Pop,
    Switch(Mode),
}
