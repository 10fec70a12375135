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
    /// The number of the present search. A mark with an older one counts as no mark.
    search: u32,
    visited: Vec<u32>,
    /// By lazy rule: its match has been reached, which ends its less preferred paths.
    matched: Vec<u32>,
    stack: Vec<StateId>,
    /// The last search met an assertion and had no context to judge it in.
    pub needs_context: bool,
    /// States visited by all searches so far.
    pub visits: usize,
}

impl<'n> Closure<'n> {
    pub fn new(nfa: &'n Nfa, keep: Keep) -> Self {
        Self {
            nfa,
            keep,
            search: 0,
            visited: vec![0; nfa.states.len()],
            matched: vec![0; nfa.lazy.len()],
            stack: Vec::new(),
            needs_context: false,
            visits: 0,
        }
    }

    /// The numbers of the states in the closure of the states numbered `seeds`.
    pub fn of(&mut self, seeds: &[u32], context: Option<Context>) -> Vec<u32> {
        self.search += 1;
        self.needs_context = false;
        // Slices, because indexing a `Vec` is a call in an unoptimised build.
        let (states, lazy, search) = (&self.nfa.states[..], &self.nfa.lazy[..], self.search);
        let (visited, matched) = (&mut self.visited[..], &mut self.matched[..]);
        let keep_all = self.keep == Keep::All;
        let mut closure = Vec::with_capacity(seeds.len() + 4);
        let mut next_seed = 0;
        loop {
            let id = match self.stack.pop() {
                Some(id) => id.index(),
                None if next_seed == seeds.len() => return closure,
                None => {
                    next_seed += 1;
                    seeds[next_seed - 1] as usize
                }
            };
            self.visits += 1;
            if visited[id] == search {
                continue;
            }
            visited[id] = search;
            let state = &states[id];
            if let Some(rule) = state.rule
                && lazy[rule.index()]
            {
                if matched[rule.index()] == search {
                    continue;
                }
                if state.accepting {
                    matched[rule.index()] = search;
                }
            }
            let mut listed = keep_all || state.accepting;
            let mut edges = state.edges.as_slice();
            while let [earlier @ .., (label, target)] = edges {
                match (label, context) {
                    (Label::Symbols(_), _) => listed = true,
                    (Label::Assertion(_), None) => self.needs_context = true,
                    (Label::Assertion(open), Some(context)) if !open.contains(context) => {}
                    _ => self.stack.push(*target),
                }
                edges = earlier;
            }
            if listed {
                closure.push(id as u32);
            }
        }
    }
}
