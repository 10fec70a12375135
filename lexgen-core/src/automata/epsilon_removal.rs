//! Removing ε-edges: each state takes over the moves of its closure, and accepts if the closure does.
//!
//! That goes for the start state too. Closing only the targets of edges would lose the words that
//! begin with an ε-edge. An assertion reads nothing but is not always open, so it stays an edge.

use super::closure::{Closure, Keep};
use super::cuts::cut;
use super::nfa::{Label, Nfa, NfaState, StateId};
use crate::read::hash::Set;

/// An NFA without ε-edges for the same words, and by state the closure in `nfa` that it stands for.
/// States that only ε-edges led to are left out, and the others keep their order.
#[inline]
pub(crate) fn remove_epsilon(nfa: &Nfa) -> (Nfa, Vec<Vec<StateId>>) {
    let mut search = Closure::new(nfa, Keep::All);
    let mut closures = vec![Vec::new(); nfa.states.len()];
    let mut direct = nfa.clone();
    let mut waiting = nfa.entries.clone();
    while let Some(state) = waiting.pop() {
        if closures[state.index()].is_empty() {
            closures[state.index()] = search.of(&[state], None);
            cut(nfa, &mut closures[state.index()], &[]);
            direct.states[state.index()] = merged(nfa, &closures[state.index()]);
            waiting.extend(direct.states[state.index()].edges.iter().map(|edge| edge.1));
        }
    }
    let kept: Vec<StateId> =
        (0..).map(StateId).take(closures.len()).filter(|id| !closures[id.index()].is_empty()).collect();
    closures.retain(|closure| !closure.is_empty());
    closures.iter_mut().for_each(|closure| closure.sort_unstable());
    (direct.renumbered(&kept), closures)
}

/// One state that does what all of `closure` do, in their order of preference.
#[inline]
fn merged(nfa: &Nfa, closure: &[StateId]) -> NfaState {
    let states = || closure.iter().map(|state| &nfa.states[state.index()]);
    let mut edges = Set::default();
    for state in states() {
        for &edge in state.edges.iter().filter(|edge| edge.0 != Label::Epsilon) {
            edges.insert(edge);
        }
    }
    let accepted = states().filter(|state| state.accepting).filter_map(|state| state.rule).min();
    let rule = accepted.or(nfa.states[closure[0].index()].rule);
    NfaState { edges: edges.into_iter().collect(), rule, accepting: accepted.is_some() }
}
