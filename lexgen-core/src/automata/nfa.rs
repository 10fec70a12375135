//! The ε-NFA.

use std::mem::take;

use lexgen_grammar::RuleId;

use super::context::Contexts;
use super::symbols::{SymbolSet, Unit};
use crate::read::hash::Set;

/// A state of an automaton. [`Nfa`](crate::Nfa) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The state's number: states count from 0 in the order in which they were added.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into [`Nfa::sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SetId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Epsilon,
    /// An ε-edge that is open only in some contexts.
    Assertion(Contexts),
    Symbols(SetId),
}

#[derive(Clone, Debug)]
pub(crate) struct NfaState {
    /// In order of preference, which only lazy rules heed.
    pub edges: Vec<(Label, StateId)>,
    /// The rule whose part of the automaton this is. A shared start state has none.
    pub rule: Option<RuleId>,
    pub accepting: bool,
}

/// What a match of a rule does to other paths. See [`cuts`](super::cuts).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cutting {
    /// It ends the rule's less preferred paths, as in the `regex` crate.
    pub is_lazy: bool,
    /// It ends the paths of rules with a lower priority.
    pub commits: bool,
    pub priority: usize,
    /// It counts only if a lookahead holds.
    pub is_guarded: bool,
}

impl Cutting {
    pub fn can_cut(self) -> bool {
        self.is_lazy || self.commits
    }
}

/// A nondeterministic automaton with ε-edges.
#[derive(Clone, Debug)]
pub(crate) struct Nfa {
    pub(crate) unit: Unit,
    pub(crate) states: Vec<NfaState>,
    /// The start states that [`join`](Self::join) has made.
    pub(crate) entries: Vec<StateId>,
    /// The distinct labels of the edges.
    pub(crate) sets: Set<SymbolSet>,
    pub(crate) rules: Vec<Cutting>,
    pub(crate) has_assertions: bool,
    pub(crate) has_unicode_word_boundary: bool,
}

impl Nfa {
    pub(crate) fn over(unit: Unit) -> Self {
        Self {
            unit,
            states: Vec::new(),
            entries: Vec::new(),
            sets: Set::default(),
            rules: Vec::new(),
            has_assertions: false,
            has_unicode_word_boundary: false,
        }
    }

    pub(crate) fn push_state(&mut self, rule: Option<RuleId>, edges: Vec<(Label, StateId)>) -> StateId {
        self.states.push(NfaState { edges, rule, accepting: false });
        StateId(self.states.len() as u32 - 1)
    }

    /// Adds a start state with an ε-edge to each of `rule_starts`, and gives its entry number.
    pub(crate) fn join(&mut self, rule_starts: impl IntoIterator<Item = StateId>) -> usize {
        let edges = rule_starts.into_iter().map(|start| (Label::Epsilon, start)).collect();
        let start = self.push_state(None, edges);
        self.entries.push(start);
        self.entries.len() - 1
    }

    /// The automaton of the states in `order`, which no edge leaves, with only the labels that they use.
    pub(crate) fn renumbered(&self, order: &[StateId]) -> Self {
        let mut numbers = vec![StateId(0); self.states.len()];
        for (number, state) in (0..).zip(order) {
            numbers[state.index()] = StateId(number);
        }
        let mut part = Self { rules: self.rules.clone(), ..Self::over(self.unit) };
        let mut labels = vec![None; self.sets.len()];
        for old in order {
            let mut state = self.states[old.index()].clone();
            for (label, target) in &mut state.edges {
                if let Label::Symbols(SetId(set)) = *label {
                    *label = *labels[set as usize].get_or_insert_with(|| part.label(self.sets[set as usize].ranges()));
                }
                part.has_assertions |= matches!(label, Label::Assertion(_));
                *target = numbers[target.index()];
            }
            part.states.push(state);
        }
        part.entries = self.entries.iter().map(|start| numbers[start.index()]).collect();
        part.has_unicode_word_boundary = part.has_assertions && self.has_unicode_word_boundary;
        part
    }

    pub(crate) fn label(&mut self, ranges: &[(u32, u32)]) -> Label {
        Label::Symbols(SetId(self.sets.insert_full(SymbolSet::new(ranges.iter().copied())).0 as u32))
    }

    /// Turns the edges of the last rule round, so that it reads from `accept`, which is its first state, to `start`.
    pub(crate) fn reverse_last_rule(&mut self, start: StateId, accept: StateId) {
        let edges: Vec<_> = self.states[accept.index()..].iter_mut().map(|state| take(&mut state.edges)).collect();
        for (source, edges) in (accept.0..).map(StateId).zip(edges) {
            for (label, target) in edges {
                let label = match label {
                    Label::Assertion(contexts) => Label::Assertion(contexts.mirrored()),
                    other => other,
                };
                self.states[target.index()].edges.push((label, source));
            }
        }
        self.states[accept.index()].accepting = false;
        self.states[start.index()].accepting = true;
    }
}
