//! A rule set in the tests' own terms, so that the oracle shares nothing with the compiler.

use std::fmt;

use lexgen::dynamic::{Grammar, Limits, Rule, Then};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

/// Small, so that random texts overflow the stack.
pub const MODE_DEPTH: usize = 3;
/// How a closer repeats the group `k` of its opener.
pub const BACK_REFERENCE: &str = r"\k<k>";
/// Each has a name, a pattern, and the same as a class, which means the same within another class.
const SUBPATTERNS: [(&str, &str, &str); 4] =
    [("blank", r"[ \n]", r"[ \n]"), ("dash", "-", r"[\-]"), ("other", "[^ab]", "[^ab]"), ("acute", "é", "[é]")];

#[derive(Clone, Default, PartialEq)]
pub struct Spec {
    pub rules: Vec<RuleSpec>,
    /// By mode, the one that it inherits from.
    pub parents: Vec<Option<usize>>,
    pub bytes: bool,
    pub case: Case,
    pub merge_unmatched: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleSpec {
    /// Rules that share it are one variant.
    pub name: usize,
    pub pattern: String,
    /// Distinct within a rule set, but for a rule that overrides an inherited one.
    pub priority: usize,
    pub skip: bool,
    pub trivia: bool,
    pub error: bool,
    pub commit: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub preceded_by: Option<String>,
    pub not_preceded_by: Option<String>,
    pub after: Vec<usize>,
    pub not_after: Vec<usize>,
    pub until: Option<String>,
    pub nested_until: Option<String>,
    pub nested_from: Option<String>,
    pub unclosed: bool,
    pub modes: Vec<usize>,
    pub every_mode: bool,
    pub then: Vec<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Sensitive,
    Ignored,
    AsciiIgnored,
}

impl Spec {
    pub fn grammar(&self) -> Grammar {
        let mut limits = Limits::default();
        (limits.mode_depth, limits.dfa_states) = (MODE_DEPTH, 5000);
        let mut grammar = Grammar::new().utf8(!self.bytes).limits(limits);
        grammar = SUBPATTERNS.iter().fold(grammar, |grammar, (name, pattern, _)| grammar.subpattern(name, pattern));
        for (mode, parent) in self.parents.iter().enumerate() {
            grammar = match *parent {
                Some(parent) => grammar.mode_inheriting(&mode_name(mode), &mode_name(parent)),
                None => grammar.mode(&mode_name(mode)),
            };
        }
        grammar = match self.case {
            Case::Sensitive => grammar,
            Case::Ignored => grammar.ignore_case(),
            Case::AsciiIgnored => grammar.ignore_ascii_case(),
        };
        grammar = if self.merge_unmatched { grammar.merge_unmatched() } else { grammar };
        self.rules.iter().fold(grammar, |grammar, rule| grammar.rule(rule.rule()))
    }

    /// `pattern` as the `regex` crate has to be given it. That crate cannot ignore the case of ASCII alone.
    pub fn written_out(&self, pattern: &str) -> String {
        let flags = if self.case == Case::Ignored { "(?i)" } else { "" };
        let write_out = |pattern: String, (name, _, class)| pattern.replace(&format!("(?&{name})"), class);
        SUBPATTERNS.into_iter().fold(format!("{flags}{pattern}"), write_out)
    }

    pub fn parse(&self, pattern: &str) -> Hir {
        ParserBuilder::new().utf8(false).build().parse(&self.written_out(pattern)).unwrap()
    }
}

impl RuleSpec {
    pub fn closer(&self) -> Option<&str> {
        self.until.as_deref().or(self.nested_until.as_deref())
    }

    fn rule(&self) -> Rule {
        type WithPattern = fn(Rule, &str) -> Rule;
        type WithFlag = fn(Rule) -> Rule;
        let mut rule = Rule::regex(&self.pattern).priority(self.priority).named(&rule_name(self.name));
        let patterns: [(_, WithPattern); 7] = [
            (&self.followed_by, Rule::followed_by),
            (&self.not_followed_by, Rule::not_followed_by),
            (&self.preceded_by, Rule::preceded_by),
            (&self.not_preceded_by, Rule::not_preceded_by),
            (&self.until, Rule::until),
            (&self.nested_until, Rule::nested_until),
            (&self.nested_from, Rule::nested_from),
        ];
        for (pattern, option) in patterns {
            rule = pattern.iter().fold(rule, |rule, pattern| option(rule, pattern));
        }
        let flags: [(_, WithFlag); 6] = [
            (self.skip, Rule::skip),
            (self.trivia, Rule::trivia),
            (self.commit, Rule::commit),
            (self.every_mode, Rule::every_mode),
            (self.error, |rule| rule.error("Refused")),
            (self.unclosed, |rule| rule.unclosed("Unclosed")),
        ];
        rule = flags.iter().filter(|(is_set, _)| *is_set).fold(rule, |rule, (_, option)| option(rule));
        rule = self.after.iter().fold(rule, |rule, &name| rule.after(&rule_name(name)));
        rule = self.not_after.iter().fold(rule, |rule, &name| rule.not_after(&rule_name(name)));
        rule = self.modes.iter().fold(rule, |rule, &mode| rule.mode(&mode_name(mode)));
        self.then.iter().fold(rule, |rule, change| {
            rule.and_then(match *change {
                Change::Push(mode) => Then::Push(mode_name(mode)),
                Change::Switch(mode) => Then::Switch(mode_name(mode)),
                Change::Pop => Then::Pop,
            })
        })
    }
}

/// A rule a line, without the options that are not set.
impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { rules, parents, bytes, case, merge_unmatched } = self;
        write!(f, "parents: {parents:?}, bytes: {bytes}, case: {case:?}, merge_unmatched: {merge_unmatched}")?;
        for (number, rule) in rules.iter().enumerate() {
            let all = format!("{rule:#?}");
            let is_set = |line: &&str| ![": None,", ": false,", ": [],"].iter().any(|unset| line.ends_with(unset));
            write!(f, "\n  {number}: {}", all.lines().filter(is_set).map(str::trim).collect::<String>())?;
        }
        Ok(())
    }
}

fn mode_name(mode: usize) -> String {
    format!("M{mode}")
}

fn rule_name(name: usize) -> String {
    format!("R{name}")
}
