//! The warning `unused_mode`.

use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::Grammar;
use crate::lint::Lint;
use crate::rule::{Rule, Then};
use crate::wording::visible;

/// Modes in which all text is an error, of those that `is_suspect` holds for.
pub fn without_rules(grammar: &Grammar, is_suspect: impl Fn(usize) -> bool) -> Vec<Diagnostic> {
    let message = |name: &str| {
        format!(
            "the mode `{name}` has no rules, so all text in it is an error\n\
             help: give its rules `mode = {name}`, let it inherit with `modes({name}: Other)`, or remove it"
        )
    };
    warn(grammar, |mode| is_suspect(mode) && is_empty(grammar, mode), message)
}

/// Modes with rules that no rule enters. `further` says what else does not.
pub fn never_entered(grammar: &Grammar, further: &str) -> Vec<Diagnostic> {
    let message = |name: &str| {
        format!(
            "no rule enters the mode `{name}`{further}\nhelp: give a rule `then = push({name})` or `then = switch({name})`"
        )
    };
    warn(grammar, |mode| mode > 0 && !is_entered(grammar, mode) && !is_empty(grammar, mode), message)
}

/// A parent serves its children, whatever else holds of it.
fn warn(grammar: &Grammar, is_unused: impl Fn(usize) -> bool, message: impl Fn(&str) -> String) -> Vec<Diagnostic> {
    let is_parent = |mode: usize| grammar.parents.iter().flatten().any(|parent| *parent == grammar.modes[mode]);
    let warning = |mode| {
        Diagnostic::warning_at(Lint::UnusedMode, Site::DeclaredMode(mode), message(&visible(&grammar.modes[mode])))
    };
    (0..grammar.modes.len()).filter(|&mode| is_unused(mode) && !is_parent(mode)).map(warning).collect()
}

pub fn is_entered(grammar: &Grammar, mode: usize) -> bool {
    let mut changes = grammar.rules.iter().flat_map(|rule| &rule.then);
    changes.any(|change| matches!(change, Then::Push(name) | Then::Switch(name) if *name == grammar.modes[mode]))
}

fn is_empty(grammar: &Grammar, mode: usize) -> bool {
    let is_in = |rule: &Rule, mode: usize| {
        rule.every_mode || rule.modes.contains(&grammar.modes[mode]) || (mode == 0 && rule.modes.is_empty())
    };
    let parent = |&mode: &usize| grammar.modes.iter().position(|name| Some(name) == grammar.parents[mode].as_ref());
    // A cycle of parents is reported elsewhere.
    let mut lineage = std::iter::successors(Some(mode), parent).take(grammar.modes.len());
    !lineage.any(|mode| grammar.rules.iter().any(|rule| is_in(rule, mode)))
        && !grammar.ends.iter().any(|end| end.modes.contains(&grammar.modes[mode]))
}
