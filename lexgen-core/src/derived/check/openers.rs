//! A nesting opener that begins with another, and has the same closer.
//!
//! Beside `/*`, the rule for `/**` counts only its own openers, but every closer. So it takes `/**/ a /* b */` for one
//! lexeme, and leaves `/** a /* b */ */` to the other rule.

use lexgen_grammar::wording::excerpt;
use lexgen_grammar::{Diagnostic, Grammar, Lint, RuleId};

use super::report::quoted;
use crate::automata::dfa::Dfa;
use crate::automata::hash::Map;
use crate::automata::nfa::StateId;
use crate::read::lower::{Closer, Lowered};

pub(crate) fn overlapping_openers(grammar: &Grammar, lowered: &Lowered, dfa: &Dfa) -> Vec<Diagnostic> {
    let closer = |rule: RuleId| match &lowered.rules[rule.index()].closer {
        Some(Closer::Balancing { closer, .. }) => Some(closer),
        _ => None,
    };
    let nesting: Vec<_> = (0..lowered.rules.len() as u32).map(RuleId).filter(|&rule| closer(rule).is_some()).collect();
    if nesting.len() < 2 {
        return Vec::new();
    }
    let rules_of = |state: StateId| dfa.states[state.index()].accepts.iter().map(|accept| accept.rule);
    let reach = dfa.reach(dfa.starts.iter().flatten().copied());
    let mut warnings = Map::default();
    for shorter in nesting {
        let opened: Vec<_> =
            reach.states.iter().copied().filter(|&at| rules_of(at).any(|rule| rule == shorter)).collect();
        let miscounts = |&longer: &RuleId| {
            closer(longer) == closer(shorter)
                && grammar.rules[longer.index()].nested_from.is_none()
                && !opened.iter().all(|&state| rules_of(state).any(|rule| rule == longer))
        };
        for state in dfa.beyond(opened.iter().copied()) {
            for longer in rules_of(state).filter(miscounts) {
                let text = || quoted(grammar, &reach.word_to(dfa, state));
                warnings.entry(longer).or_insert_with(|| warning(grammar, longer, shorter, &text()));
            }
        }
    }
    warnings.into_values().collect()
}

fn warning(grammar: &Grammar, longer: RuleId, shorter: RuleId, text: &str) -> Diagnostic {
    let short = &grammar.rules[shorter.index()];
    let message = format!(
        "{} opens at {text}, which begins with the opener of {}; it does not count those openers, \
         so it can end at a closer that is theirs\n\
         help: give it `nested_from = {:?}`",
        grammar.rules[longer.index()].describe(),
        short.describe(),
        excerpt(&short.pattern.as_regex_source()),
    );
    Diagnostic::warning(Lint::OverlappingOpeners, longer, message)
}
