//! The ε-closure: every state that can be reached without reading a symbol.
//!
//! It is a depth-first search with an explicit stack and a mark on each state, so cycles, diamonds
//! and chains of any length cost one visit a state. States come out in order of preference.

use super::context::Context;
use super::nfa::{Label, Nfa, StateId};

/// Which states of a closure to list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// As in the textbook.
    All,
    /// Those that read a symbol or accept. Sets that differ only in the others behave alike.
    Important,
}

/// Reusable space for closures in one automaton.
pub(crate) struct Closure<'n> {
    nfa: &'n Nfa,
    keep: Keep,
    /// The number of the present search, and by state that of the last search to visit it.
    search: u32,
    visited: Box<[u32]>,
    stack: Vec<StateId>,
    /// The last search met an assertion and had no context to judge it in.
    pub needs_context: bool,
    /// States visited by all searches so far.
    pub visits: usize,
}

impl<'n> Closure<'n> {
    pub fn new(nfa: &'n Nfa, keep: Keep) -> Self {
        let visited = vec![0; nfa.states.len()].into();
        Self { nfa, keep, search: 0, visited, stack: Vec::new(), needs_context: false, visits: 0 }
    }

    pub fn of(&mut self, seeds: &[StateId], context: Option<Context>) -> Vec<StateId> {
        self.search += 1;
        self.needs_context = false;
        let states = self.nfa.states.as_slice();
        let mut closure = Vec::with_capacity(seeds.len() + 4);
        for &seed in seeds {
            let mut next = Some(seed);
            while let Some(id) = next {
                if self.is_first_visit(id) {
                    let state = &states[id.index()];
                    let mut is_important = state.accepting;
                    for &(label, target) in state.edges.iter().rev() {
                        match (label, context) {
                            (Label::Symbols(_), _) => is_important = true,
                            (Label::Assertion(_), None) => self.needs_context = true,
                            (Label::Assertion(open), Some(context)) if !open.contains(context) => {}
                            (Label::Assertion(_) | Label::Epsilon, _) => self.stack.push(target),
                        }
                    }
                    if is_important || self.keep == Keep::All {
                        closure.push(id);
                    }
                }
                next = self.stack.pop();
            }
        }
        closure
    }

    #[inline(always)]
    fn is_first_visit(&mut self, state: StateId) -> bool {
        self.visits += 1;
        let is_first = self.visited[state.index()] != self.search;
        self.visited[state.index()] = self.search;
        is_first
    }
}
