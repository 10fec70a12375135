//! The warning `unused_mode`.

use proc_macro2::{TokenStream, TokenTree};

use crate::read::definition::Definition;
use crate::read::diagnostic::{Diagnostic, Lint, Site};
use crate::read::grammar::{Grammar, Rule, Then};

/// Modes in which all text is an error, and which serve nothing else.
pub(super) fn without_rules(definition: &Definition) -> Vec<Diagnostic> {
    let Definition { grammar, unmatched, options, .. } = definition;
    if unmatched.is_some() || options.error_callback.is_some() {
        return Vec::new();
    }
    let is_empty = |&mode: &usize| {
        let has_rule = |mode: usize| grammar.rules.iter().any(|rule| names_mode(grammar, rule, mode));
        let has_end = grammar.ends.iter().any(|end| end.modes.contains(&grammar.modes[mode]));
        // A parser that makes all changes may leave the first mode before the first token.
        let is_left_at_once = mode == 0 && !changes_modes(grammar);
        !(lineage(grammar, mode).any(has_rule) || has_end || is_left_at_once || is_parent(grammar, mode))
    };
    let warning = |mode: usize| {
        let name = &grammar.modes[mode];
        let message = format!(
            "the mode `{name}` has no rules, so all text in it is an error\n\
             help: give its rules `mode = {name}`, let it inherit with `modes({name}: Other)`, or remove it"
        );
        Diagnostic::warning_at(Lint::UnusedMode, Site::DeclaredMode(mode), message)
    };
    (0..grammar.modes.len()).filter(is_empty).map(warning).collect()
}

/// Modes that nothing in the enum can enter. The caller knows that no parser does.
pub(super) fn never_entered(definition: &Definition) -> Vec<Diagnostic> {
    let grammar = &definition.grammar;
    let callbacks = definition.callbacks().map(|rule| &rule.callback);
    // Where no rule changes the mode, the modes are there for a parser.
    if !changes_modes(grammar) || callbacks.chain([&definition.options.error_callback]).flatten().any(may_change_mode) {
        return Vec::new();
    }
    let is_entered = |name: &String| {
        let mut changes = grammar.rules.iter().flat_map(|rule| &rule.then);
        changes.any(|change| matches!(change, Then::Push(mode) | Then::Switch(mode) if mode == name))
    };
    let warning = |mode: usize| {
        let name = &grammar.modes[mode];
        let message = format!(
            "no rule enters the mode `{name}`, and nothing else in this file does\n\
             help: give a rule `then = push({name})` or `then = switch({name})`"
        );
        Diagnostic::warning_at(Lint::UnusedMode, Site::DeclaredMode(mode), message)
    };
    let reported: Vec<Site> = without_rules(definition).iter().map(|warning| warning.site).collect();
    (1..grammar.modes.len())
        .filter(|&mode| !is_entered(&grammar.modes[mode]) && !is_parent(grammar, mode))
        .filter(|&mode| !reported.contains(&Site::DeclaredMode(mode)))
        .map(warning)
        .collect()
}

fn changes_modes(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| !rule.then.is_empty())
}

fn names_mode(grammar: &Grammar, rule: &Rule, mode: usize) -> bool {
    rule.every_mode || rule.modes.contains(&grammar.modes[mode]) || (mode == 0 && rule.modes.is_empty())
}

fn is_parent(grammar: &Grammar, mode: usize) -> bool {
    grammar.parents.iter().flatten().any(|parent| *parent == grammar.modes[mode])
}

/// The mode, its parent, and so on.
fn lineage(grammar: &Grammar, mode: usize) -> impl Iterator<Item = usize> {
    let parent = |&mode: &usize| grammar.modes.iter().position(|name| Some(name) == grammar.parents[mode].as_ref());
    std::iter::successors(Some(mode), parent).take(grammar.modes.len())
}

/// All but a closure that uses the lexer only for its slice, span and extras.
fn may_change_mode(callback: &TokenStream) -> bool {
    let mut words = Vec::new();
    flatten(callback.clone(), &mut words);
    let [bar, lexer, _, body @ ..] = &words[..] else { return true };
    let is_harmless = |at: usize| body.get(at + 2).is_some_and(|next| ["slice", "span", "extras"].contains(&&**next));
    bar != "|" || words[2] != "|" || (0..body.len()).any(|at| body[at] == *lexer && lexer != "_" && !is_harmless(at))
}

fn flatten(tokens: TokenStream, words: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => flatten(group.stream(), words),
            other => words.push(other.to_string()),
        }
    }
}
