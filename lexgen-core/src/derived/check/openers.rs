//! A nesting opener that begins with another, and has the same closer.
//!
//! Beside `/*`, the rule for `/**` counts only its own openers, but every closer. So it takes `/**/ a /* b */` for one
//! lexeme, and leaves `/** a /* b */ */` to the other rule.

use lexgen_grammar::wording::excerpt;
use lexgen_grammar::{Diagnostic, Grammar, Lint, RuleId};

use super::report::quoted;
use crate::automata::dfa::{Accept, Dfa};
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
    let reach = dfa.reach(&dfa.starts.concat());
    let (mut warnings, mut is_reported) = (Vec::new(), vec![false; lowered.rules.len()]);
    for shorter in nesting {
        let mut opened = reach.states.clone();
        opened.retain(|state| dfa.states[state.index()].accepts_rule(shorter));
        let miscounts = |longer: RuleId| {
            closer(longer) == closer(shorter)
                && grammar.rules[longer.index()].nested_from.is_none()
                && !opened.iter().all(|state| dfa.states[state.index()].accepts_rule(longer))
        };
        for state in dfa.beyond(&opened) {
            for &Accept { rule: longer, .. } in &dfa.states[state.index()].accepts {
                if miscounts(longer) && !std::mem::replace(&mut is_reported[longer.index()], true) {
                    warnings.push(warning(grammar, longer, shorter, &quoted(grammar, &reach.word_to(dfa, state))));
                }
            }
        }
    }
    warnings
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
