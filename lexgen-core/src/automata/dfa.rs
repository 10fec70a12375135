//! The DFA.

use lexgen_grammar::RuleId;

use super::alphabet::{Alphabet, Class, ClassSet};
use super::context::{Context, Contexts, Kinds};
use super::nfa::StateId;
use super::symbols::Symbol;

/// The state for the empty set of NFA states. It has no edges, and no edge names it.
pub(crate) const DEAD: StateId = StateId(0);

/// A rule that matches on reaching a state, in some contexts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Accept {
    pub rule: RuleId,
    pub contexts: Contexts,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DfaState {
    /// Disjoint sets of classes, one for each target.
    pub edges: Vec<(ClassSet, StateId)>,
    pub accepts: Vec<Accept>,
    /// Edges that read nothing, for lazy and committing rules with a lookahead. Once the accepts are judged, a scan
    /// follows the first whose rule's lookahead holds, and then does the same there. Their targets accept nothing.
    pub cuts: Vec<(RuleId, StateId)>,
}

impl DfaState {
    /// Of its edges and its cuts.
    pub fn targets(&self) -> Vec<StateId> {
        let mut targets = Vec::from_iter(self.edges.iter().map(|edge| edge.1));
        targets.extend(self.cuts.iter().map(|cut| cut.1));
        targets
    }

    pub fn accepts_rule(&self, rule: RuleId) -> bool {
        self.accepts.iter().any(|accept| accept.rule == rule)
    }

    pub fn add_edge(&mut self, classes: &ClassSet, target: StateId) {
        if target == DEAD {
            return;
        }
        match self.edges.iter_mut().find(|edge| edge.1.0 == target.0) {
            Some((known, _)) => *known = known.union(classes),
            None => self.edges.push((classes.clone(), target)),
        }
    }
}

/// A deterministic automaton.
#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) states: Vec<DfaState>,
    /// By entry of the NFA: one start state, or one for each context if that matters.
    pub(crate) starts: Vec<Vec<StateId>>,
    /// By state, the NFA states that it stands for. Empty unless the construction kept them all.
    pub(crate) subsets: Vec<Vec<StateId>>,
}

impl Dfa {
    pub(crate) fn start_in(&self, entry: usize, context: Context) -> StateId {
        let starts = &self.starts[entry];
        starts[context.0 % starts.len()]
    }

    /// The start states of `entries`, in every context.
    pub(crate) fn starts_of(&self, entries: &[usize]) -> Vec<StateId> {
        let mut starts = Vec::new();
        for &entry in entries {
            starts.extend_from_slice(&self.starts[entry]);
        }
        starts
    }

    pub(crate) fn target(&self, state: StateId, class: Class) -> StateId {
        for (classes, target) in &self.states[state.index()].edges {
            if classes.contains(class) {
                return *target;
            }
        }
        DEAD
    }

    pub(crate) fn accepts_in(&self, state: StateId, context: Context) -> bool {
        self.states[state.index()].accepts.iter().any(|accept| accept.contexts.contains(context))
    }

    /// Whether any start or match depends on its context.
    pub(crate) fn has_assertions(&self) -> bool {
        let is_conditional = |accept: &Accept| accept.contexts != Contexts::ALL;
        self.starts.iter().any(|starts| starts.len() > 1)
            || self.states.iter().any(|state| state.accepts.iter().any(is_conditional))
    }

    /// By state, the kinds of the symbols that lead to it.
    pub(crate) fn kinds_before(&self) -> Vec<Kinds> {
        let mut kinds = vec![Kinds(0); self.states.len()];
        for state in &self.states {
            for (classes, target) in &state.edges {
                for class in classes.iter() {
                    kinds[target.index()].0 |= self.alphabet.kinds[class].0;
                }
            }
        }
        kinds
    }

    /// The states that can be reached from `states` by one or more edges.
    pub(crate) fn beyond(&self, states: &[StateId]) -> Vec<StateId> {
        let mut targets = Vec::new();
        for state in states {
            targets.extend(self.states[state.index()].targets());
        }
        self.reach(&targets).states
    }

    /// Searches breadth first from `starts`.
    pub(crate) fn reach(&self, starts: &[StateId]) -> Reach {
        let mut reach = Reach { states: Vec::new(), parents: vec![None; self.states.len()] };
        for &start in starts {
            reach.visit(start, DEAD);
        }
        let mut next = 0;
        while let Some(&state) = reach.states.get(next) {
            for (_, target) in &self.states[state.index()].edges {
                reach.visit(*target, state);
            }
            for (_, target) in &self.states[state.index()].cuts {
                reach.visit(*target, state);
            }
            next += 1;
        }
        reach
    }
}

/// The live states that can be reached from some start states.
pub(crate) struct Reach {
    /// Nearest first.
    pub states: Vec<StateId>,
    /// The dead state stands for "is a start".
    parents: Vec<Option<StateId>>,
}

impl Reach {
    fn visit(&mut self, state: StateId, parent: StateId) {
        if state.0 != DEAD.0 && self.parents[state.index()].is_none() {
            self.parents[state.index()] = Some(parent);
            self.states.push(state);
        }
    }

    /// A shortest word that leads to `state`.
    pub fn word_to(&self, dfa: &Dfa, mut state: StateId) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some(parent) = self.parents[state.index()].filter(|&parent| parent != DEAD) {
            let edge = dfa.states[parent.index()].edges.iter().find(|edge| edge.1 == state);
            word.extend(edge.and_then(|(classes, _)| dfa.alphabet.example(classes)));
            state = parent;
        }
        word.reverse();
        word
    }
}
