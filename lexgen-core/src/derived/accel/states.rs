//! What all the ways onward from a state of the DFA have in common, which decides how little its rows must remember.
//!
//! From the state behind `//` every way ends in a skip, so its row keeps no start. From the state of a name every
//! way ends in a token, so its row forgets the last one, and serves whatever that was.

use lexgen_tables::action::{Action, Effect, SKIP};

use super::keywords::Traces;
use crate::automata::dfa::{Dfa, DfaState};
use crate::derived::compile::Compiled;

/// Each is by state.
pub(super) struct Prospects {
    /// The text so far is a match, whatever follows.
    pub always_matches: Vec<bool>,
    /// A token, an error or a fall-back can still come of it.
    pub may_not_skip: Vec<bool>,
    /// What comes of it may leave the class of the last token as it is.
    pub may_keep_last: Vec<bool>,
    pub may_keep_mode: Vec<bool>,
}

impl Prospects {
    pub fn new(compiled: &Compiled, dfa: &Dfa, actions: &[Action], effects: &[Effect], traces: &Traces) -> Self {
        let is_match = |state: &DfaState| state.accepts.last().is_some_and(|last| compiled.is_certain(last));
        let always_matches: Vec<bool> = dfa.states.iter().map(is_match).collect();
        let mut sources = vec![Vec::new(); dfa.states.len()];
        for (source, state) in dfa.states.iter().enumerate() {
            for target in state.edges.iter().map(|edge| edge.1).chain(state.cuts.iter().map(|cut| cut.1)) {
                sources[target.index()].push(source);
            }
        }
        // Whether a state can be reached that `holds` is true for. A keyword there may be anything.
        let may_reach = |holds: &dyn Fn(usize) -> bool| {
            let mut reaches: Vec<bool> = (0..sources.len()).map(|state| traces.is_end[state] || holds(state)).collect();
            let mut waiting: Vec<usize> = (0..sources.len()).filter(|&state| reaches[state]).collect();
            while let Some(state) = waiting.pop() {
                waiting.extend(sources[state].iter().filter(|&&source| !std::mem::replace(&mut reaches[source], true)));
            }
            reaches
        };
        let has_action = |state: usize, holds: &dyn Fn(Action) -> bool| {
            dfa.states[state]
                .accepts
                .iter()
                .filter_map(|accept| actions.get(accept.rule.index()))
                .any(|&action| holds(action))
        };
        let has_effect = |state, holds: fn(&Effect) -> bool| {
            has_action(state, &|action| effects.get(action as usize).is_none_or(holds))
        };
        let is_only_a_match = |state: usize| always_matches[state] && dfa.states[state].accepts.len() == 1;
        let may_not_skip = may_reach(&|state| !is_only_a_match(state) || has_action(state, &|action| action != SKIP));
        let (may_keep_last, may_keep_mode) = match effects {
            [] => (vec![true; sources.len()], vec![true; sources.len()]),
            _ => (
                may_reach(&|state| has_effect(state, |effect| !effect.is_last)),
                may_reach(&|state| !always_matches[state] || has_effect(state, |effect| !effect.changes_modes)),
            ),
        };
        Self { always_matches, may_not_skip, may_keep_last, may_keep_mode }
    }
}
