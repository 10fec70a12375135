//! The order among rules that match the same lexeme.
//!
//! The higher priority wins, then the narrower rule, then a mode's own rule over one that it inherits. The DFA says
//! which is narrower: one language lies within another if every state that accepts the one accepts the other too.

use std::cmp::{Ordering, Reverse};

use lexgen_grammar::{Grammar, RuleId};

use super::situations::Situations;
use crate::automata::dfa::{Accept, Dfa};
use crate::automata::entries::Entries;
use crate::automata::nfa::StateId;
use crate::read::hash::{Map, Set};
use crate::read::lower::Lowered;

pub(super) struct Precedence<'a> {
    by_order: bool,
    lowered: &'a Lowered,
    entries: &'a Entries,
    dfa: &'a Dfa,
    situations: Situations<'a>,
    mode: usize,
    /// By rule, the states of the present entry that accept it.
    states_of: Vec<Vec<StateId>>,
    narrower: Map<(RuleId, RuleId), bool>,
    /// Winners and losers that only inheritance has told apart, in any mode.
    nearer: Set<(RuleId, RuleId)>,
}

impl<'a> Precedence<'a> {
    pub fn new(grammar: &Grammar, lowered: &'a Lowered, entries: &'a Entries, dfa: &'a Dfa) -> Self {
        let (by_order, situations) = (grammar.priority_by_order, Situations::new(lowered, dfa));
        let (states_of, narrower, nearer) = Default::default();
        Self { by_order, lowered, entries, dfa, situations, mode: 0, states_of, narrower, nearer }
    }

    /// Turns to an entry of `mode`, which leads to `states`.
    pub fn enter(&mut self, mode: usize, states: &[StateId]) {
        (self.mode, self.states_of) = (mode, vec![Vec::new(); self.lowered.rules.len()]);
        self.narrower.clear();
        for &state in states {
            for accept in &self.dfa.states[state.index()].accepts {
                self.states_of[accept.rule.index()].push(state);
            }
        }
    }

    /// Whether every way in which lookaheads can hold together has been seen.
    pub fn is_complete(&self) -> bool {
        self.situations.is_complete()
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
            if rules.len() > 1 {
                equals.sort_by_cached_key(|a| rules.iter().filter(|&&b| !self.beats(a.rule, b)).count());
            }
        }
        accepts
    }

    /// Each list of rules that can compete for a lexeme that ends in `state`, in the order of `ordered`.
    pub fn contests(&mut self, state: StateId, ordered: &[Accept]) -> Vec<Vec<RuleId>> {
        let mut contests = Vec::new();
        for matching in self.situations.matching_sets(state).iter() {
            let present: Vec<_> = ordered.iter().map(|a| a.rule).filter(|rule| matching.contains(rule)).collect();
            // The length of a lexeme with a closer is not known yet, so openers compete only with each other.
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
        if !self.by_order && (self.is_narrower(a, b) || self.is_narrower(b, a)) {
            return self.is_narrower(a, b);
        }
        match self.lowered.generations(a, self.mode).cmp(&self.lowered.generations(b, self.mode)) {
            // Modes share states, so two modes that would order the same rules differently leave a tie.
            Ordering::Less if !self.nearer.contains(&(b, a)) => {
                self.nearer.insert((a, b));
                true
            }
            Ordering::Equal => self.by_order && a < b,
            _ => false,
        }
    }

    fn is_narrower(&mut self, a: RuleId, b: RuleId) -> bool {
        if let Some(&known) = self.narrower.get(&(a, b)) {
            return known;
        }
        let narrower = self.lexemes_within(a, b)
            && (!self.lexemes_within(b, a) || (self.matches_within(a, b) && !self.matches_within(b, a)));
        self.narrower.insert((a, b), narrower);
        narrower
    }

    /// Whether every lexeme of `a` is one of `b`.
    fn lexemes_within(&self, a: RuleId, b: RuleId) -> bool {
        self.states_of[a.index()].iter().all(|state| self.dfa.states[state.index()].accepts_rule(b))
    }

    /// Whether `b` matches wherever `a` does, given what came before and what follows.
    fn matches_within(&mut self, a: RuleId, b: RuleId) -> bool {
        self.entries.conditions_within(&self.lowered.rules[a.index()], &self.lowered.rules[b.index()])
            && self.states_of[a.index()].iter().all(|&state| {
                self.situations
                    .matching_sets(state)
                    .iter()
                    .all(|matching| !matching.contains(&a) || matching.contains(&b))
            })
    }
}
