//! The states that could make longest match slower than linear.
//!
//! A state is *risky* if a scan can come to it after a match, and then read on without bound and
//! without a certain match. Only these need a place in the runtime's memo.

use crate::automata::dfa::Dfa;
use crate::automata::nfa::StateId;
use crate::read::lower::Lowered;

/// By state.
pub(super) fn risky_states(dfa: &Dfa, lowered: &Lowered) -> Vec<bool> {
    let in_modes = dfa.reach(dfa.starts[..lowered.mode_count].iter().flatten().copied()).states;
    let matching = in_modes.iter().map(|state| &dfa.states[state.index()]).filter(|state| !state.accepts.is_empty());
    let after_match = dfa.reach(matching.flat_map(|state| &state.edges).map(|edge| edge.1)).states;

    let mut risky = vec![false; dfa.states.len()];
    let is_soft =
        |state: &&StateId| !dfa.states[state.index()].accepts.last().is_some_and(|last| lowered.is_certain(last));
    let soft: Vec<usize> = after_match.iter().filter(is_soft).map(|state| state.index()).collect();
    for &state in &soft {
        risky[state] = true;
    }

    // Peel off the states that lead to no other: what remains leads to a cycle.
    let (mut onward, mut sources) = (vec![0; risky.len()], vec![Vec::new(); risky.len()]);
    for &state in &soft {
        for (_, target) in dfa.states[state].edges.iter().filter(|edge| risky[edge.1.index()]) {
            onward[state] += 1;
            sources[target.index()].push(state);
        }
    }
    let mut peeled: Vec<usize> = soft.into_iter().filter(|&state| onward[state] == 0).collect::<Vec<_>>();
    while let Some(state) = peeled.pop() {
        risky[state] = false;
        for &source in &sources[state] {
            onward[source] -= 1;
            if onward[source] == 0 {
                peeled.push(source);
            }
        }
    }
    risky
}
