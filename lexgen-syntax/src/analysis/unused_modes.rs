//! The warning `unused_mode` for an enum, whose modes a callback or a parser may mean.

use lexgen_grammar::{Diagnostic, unused_modes};
use proc_macro2::{TokenStream, TokenTree};

use crate::definition::Definition;

pub(super) fn without_rules(definition: &Definition) -> Vec<Diagnostic> {
    let Definition { grammar, unmatched, options, .. } = definition;
    let handles_errors = unmatched.is_some() || options.error_callback.is_some();
    // Code that changes the mode may leave the first one at once, or use an empty one as a flag.
    let is_meant = |mode| match mode {
        0 => !rules_change_mode(definition),
        _ => !unused_modes::is_entered(grammar, mode) && callbacks_may_change_mode(definition),
    };
    unused_modes::without_rules(grammar, |mode| !handles_errors && !is_meant(mode))
}

/// The caller knows that no parser in the file enters a mode.
pub(super) fn never_entered(definition: &Definition) -> Vec<Diagnostic> {
    // Where no rule changes the mode, the modes are there for a parser in another file.
    match rules_change_mode(definition) && !callbacks_may_change_mode(definition) {
        true => unused_modes::never_entered(&definition.grammar, ", and nothing else in this file does"),
        false => Vec::new(),
    }
}

fn rules_change_mode(definition: &Definition) -> bool {
    definition.grammar.rules.iter().any(|rule| !rule.then.is_empty())
}

fn callbacks_may_change_mode(definition: &Definition) -> bool {
    let callbacks = definition.callbacks().map(|rule| &rule.callback);
    callbacks.chain([&definition.options.error_callback]).flatten().any(may_change_mode)
}

/// All but a closure that uses the lexer only for its slice, span and extras.
fn may_change_mode(callback: &TokenStream) -> bool {
    let mut words = Vec::new();
    flatten(callback.clone(), &mut words);
    let [opening, lexer, closing, body @ ..] = &words[..] else { return true };
    let is_harmless = |at: usize| body.get(at + 2).is_some_and(|next| ["slice", "span", "extras"].contains(&&**next));
    opening != "|" || closing != "|" || (0..body.len()).any(|at| body[at] == *lexer && lexer != "_" && !is_harmless(at))
}

fn flatten(tokens: TokenStream, words: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => flatten(group.stream(), words),
            other => words.push(other.to_string()),
        }
    }
}
