//! The order among rules that match the same lexeme.
//!
//! The higher priority wins, then the narrower rule. The DFA of a mode says which is narrower: one
//! language lies within another if every state that accepts the one accepts the other too.

use std::cmp::Reverse;

use super::situations::Situations;
use crate::automata::dfa::{Accept, Dfa};
use crate::automata::interner::Cache;
use crate::automata::nfa::StateId;
use crate::read::grammar::Grammar;
use crate::read::grammar::RuleId;
use crate::read::lower::Lowered;

pub(super) struct Precedence<'a, 's> {
    by_order: bool,
    lowered: &'a Lowered,
    dfa: &'a Dfa,
    situations: &'s mut Situations<'a>,
    /// By rule, the states of this mode that accept it.
    states_of: Vec<Vec<StateId>>,
    narrower: Cache<bool>,
}

impl<'a, 's> Precedence<'a, 's> {
    /// For the mode that has `states`.
    pub fn new(
        grammar: &Grammar,
        lowered: &'a Lowered,
        dfa: &'a Dfa,
        states: &[StateId],
        situations: &'s mut Situations<'a>,
    ) -> Self {
        let mut states_of = vec![Vec::new(); lowered.rules.len()];
        for &state in states {
            for accept in &dfa.states[state.index()].accepts {
                states_of[accept.rule.index()].push(state);
            }
        }
        Self { by_order: grammar.priority_by_order, lowered, dfa, situations, states_of, narrower: Cache::default() }
    }

    /// The accepts of `state`, so that none beats one before it. Openers come first.
    pub fn ordered(&mut self, state: StateId) -> Vec<Accept> {
        let lowered = self.lowered;
        let standing = |accept: &Accept| (lowered.is_opener(accept.rule), lowered.rules[accept.rule.index()].priority);
        let mut accepts = self.dfa.states[state.index()].accepts.clone();
        accepts.sort_by_key(|accept| Reverse(standing(accept)));
        for equals in accepts.chunk_by_mut(|a, b| standing(a) == standing(b)) {
            // Beating is transitive, so a rule beats more rules than any that it beats.
            let rules: Vec<RuleId> = equals.iter().map(|accept| accept.rule).collect();
            if rules.len() > 1 && !self.by_order {
                equals.sort_by_key(|a| Reverse(rules.iter().filter(|&&b| self.beats(a.rule, b)).count()));
            }
        }
        accepts
    }

    /// Each list of rules that can compete for a lexeme that ends in `state`, in the order of `ordered`.
    pub fn contests(&mut self, state: StateId, ordered: &[Accept]) -> Vec<Vec<RuleId>> {
        let mut contests = Vec::new();
        for matching in self.situations.matching_sets(state).iter() {
            let present: Vec<_> = ordered.iter().map(|a| a.rule).filter(|rule| matching.contains(rule)).collect();
            // The length of a nested lexeme is not known yet, so openers compete only with each other.
            let alike = |a: &RuleId, b: &RuleId| self.lowered.is_opener(*a) == self.lowered.is_opener(*b);
            contests.extend(present.chunk_by(alike).map(<[_]>::to_vec));
        }
        contests
    }

    pub fn beats(&mut self, a: RuleId, b: RuleId) -> bool {
        let priority = |rule: RuleId| self.lowered.rules[rule.index()].priority;
        if a == b || priority(a) != priority(b) {
            return priority(a) > priority(b);
        }
        if self.by_order {
            return a < b;
        }
        if let Some(known) = *self.narrower.slot(&[a.0, b.0]) {
            return known;
        }
        let narrower = self.lexemes_within(a, b)
            && (!self.lexemes_within(b, a) || (self.matches_within(a, b) && !self.matches_within(b, a)));
        *self.narrower.slot(&[a.0, b.0]).insert(narrower)
    }

    /// Whether every lexeme of `a` is one of `b`.
    fn lexemes_within(&self, a: RuleId, b: RuleId) -> bool {
        let accepts_b = |state: &StateId| self.dfa.states[state.index()].accepts.iter().any(|accept| accept.rule == b);
        self.states_of[a.index()].iter().all(accepts_b)
    }

    /// Whether `b` matches wherever `a` does, given what follows.
    fn matches_within(&mut self, a: RuleId, b: RuleId) -> bool {
        self.states_of[a.index()].iter().all(|&state| {
            self.situations.matching_sets(state).iter().all(|matching| !matching.contains(&a) || matching.contains(&b))
        })
    }
}
