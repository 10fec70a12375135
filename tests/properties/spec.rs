//! A rule set in the tests' own terms, so that the oracle shares nothing with the compiler.

use lexgen::dynamic::{Grammar, Limits, Rule, Then};

/// Small, so that random texts overflow the stack.
pub const MODE_DEPTH: usize = 3;

#[derive(Clone, Debug)]
pub struct Spec {
    pub rules: Vec<RuleSpec>,
    pub modes: usize,
    pub utf8: bool,
}

#[derive(Clone, Debug, Default)]
pub struct RuleSpec {
    pub pattern: String,
    /// Distinct within a rule set.
    pub priority: usize,
    pub lazy: bool,
    pub skip: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub nested_until: Option<String>,
    pub modes: Vec<usize>,
    pub then: Option<Change>,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

impl Spec {
    pub fn grammar(&self) -> Grammar {
        let mut limits = Limits::default();
        (limits.mode_depth, limits.dfa_states) = (MODE_DEPTH, 5000);
        let grammar = Grammar::new().utf8(self.utf8).limits(limits);
        let grammar = (0..self.modes).fold(grammar, |grammar, mode| grammar.mode(&mode_name(mode)));
        self.rules.iter().fold(grammar, |grammar, rule| grammar.rule(rule.rule()))
    }
}

impl RuleSpec {
    fn rule(&self) -> Rule {
        let mut rule = Rule::regex(&self.pattern).priority(self.priority);
        rule = self.modes.iter().fold(rule, |rule, &mode| rule.mode(&mode_name(mode)));
        rule = self.followed_by.iter().fold(rule, |rule, pattern| rule.followed_by(pattern));
        rule = self.not_followed_by.iter().fold(rule, |rule, pattern| rule.not_followed_by(pattern));
        rule = self.nested_until.iter().fold(rule, |rule, pattern| rule.nested_until(pattern));
        rule = match self.then {
            Some(Change::Push(mode)) => rule.then(Then::Push(mode_name(mode))),
            Some(Change::Switch(mode)) => rule.then(Then::Switch(mode_name(mode))),
            Some(Change::Pop) => rule.then(Then::Pop),
            None => rule,
        };
        if self.skip { rule.skip() } else { rule }
    }
}

fn mode_name(mode: usize) -> String {
    format!("M{mode}")
}
