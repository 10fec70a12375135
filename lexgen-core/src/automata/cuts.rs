//! Matches that end other paths through the NFA.
//!
//! A closed set lists the paths of a lazy rule in order of preference. In `<.*?>` after `<a>` they are "accept" and
//! then "go on with `.`". The match *cuts* what stands behind it, so the set has no way on. A match of a rule that
//! commits cuts the paths of all rules of lower priority.
//!
//! If the rule has a lookahead, only the input can tell whether it has matched. The DFA then gets both sets, and an
//! edge from the whole one to the cut one that the matcher follows where the lookahead holds.

use lexgen_grammar::RuleId;

use super::nfa::{Nfa, StateId};

/// Removes from the closed set `states` what its matches cut. The lookaheads of the rules in `granted` hold.
pub(crate) fn cut(nfa: &Nfa, states: &mut Vec<StateId>, granted: &[RuleId]) {
    let (mut lazy_matches, mut lowest_priority) = (Vec::new(), 0);
    states.retain(|id| {
        let state = &nfa.states[id.index()];
        let Some(id) = state.rule else { return true };
        let (rule, is_cut) = (nfa.rules[id.index()], lazy_matches.contains(&id));
        if state.accepting && (!rule.is_guarded || granted.contains(&id)) {
            if rule.is_lazy {
                lazy_matches.push(id);
            }
            if rule.commits {
                lowest_priority = lowest_priority.max(rule.priority);
            }
        }
        !is_cut
    });
    if lowest_priority > 0 {
        // A match of the same length stays, and loses by its priority.
        states.retain(|id| {
            let state = &nfa.states[id.index()];
            state.accepting || state.rule.is_none_or(|rule| nfa.rules[rule.index()].priority >= lowest_priority)
        });
    }
}
