//! The way of one token through the automata, for the `lexgen explain` command.
#![allow(missing_docs, reason = "public only to the command")]

use std::collections::BTreeSet;

use super::Dfa;
use crate::automata::context::Context;
use crate::automata::dfa::{Accept, DEAD};
use crate::automata::nfa::StateId;
use crate::automata::symbols::Symbol;
use crate::derived::compile::Compiled;
use crate::library::render::short_name;
use crate::read::diagnostic::CompileError;
use crate::read::grammar::RuleId;

pub struct Explainer<'c> {
    compiled: &'c Compiled,
    /// What the names of the states refer to.
    minimal: Dfa,
    symbols: Vec<Symbol>,
}

/// What reading one symbol did.
pub struct Step {
    /// The state after it, as the table of the minimal DFA names it.
    pub state: String,
    pub is_live: bool,
    /// The rules that can still match, here or further on.
    pub alive: Vec<RuleId>,
    /// The rules whose pattern ends here, each with the condition that it fails, if any.
    pub matches: Vec<(RuleId, Option<&'static str>)>,
}

impl<'c> Explainer<'c> {
    pub fn new(compiled: &'c Compiled, text: &[u8]) -> Result<Self, CompileError> {
        let minimal = compiled.nfa().determinize()?.minimize();
        Ok(Self { compiled, minimal, symbols: compiled.dfa.alphabet.unit.symbols(text) })
    }

    /// The name of the start state, and the steps from the symbol numbered `start`, up to and with the
    /// one that no rule survives.
    pub fn steps(&self, mode: usize, start: usize) -> (String, Vec<Step>) {
        let dfas = [&self.compiled.dfa, &self.minimal.automaton];
        let mut states = dfas.map(|dfa| dfa.start_in(mode, self.context(start)));
        let (first, mut steps) = (short_name(states[1]), Vec::new());
        for (at, &symbol) in self.symbols.iter().enumerate().skip(start) {
            states = [0, 1].map(|side| dfas[side].target(states[side], dfas[side].alphabet.class_of(symbol)));
            let accepts = |state: &StateId| &dfas[0].states[state.index()].accepts;
            let alive = Vec::from_iter(
                dfas[0].reach([states[0]]).states.iter().flat_map(accepts).map(|a| a.rule).collect::<BTreeSet<_>>(),
            );
            let matches = accepts(&states[0])
                .iter()
                .map(|accept| (accept.rule, self.failure(accept, at + 1)))
                .collect::<Vec<_>>();
            steps.push(Step { state: short_name(states[1]), is_live: states[1] != DEAD, alive, matches });
            if states[1] == DEAD {
                break;
            }
        }
        (first, steps)
    }

    /// Why `winner` takes a text that `loser` matches too.
    pub fn precedence(&self, winner: RuleId, loser: RuleId) -> String {
        let [own, other] = [loser, winner].map(|rule| self.compiled.lowered.rules[rule.index()].priority);
        let is_given = |rule: RuleId| self.compiled.rules()[rule.index()].priority.is_some();
        if self.compiled.grammar.priority_by_order && (own == other || !(is_given(winner) || is_given(loser))) {
            "it is declared later".into()
        } else if own == other {
            format!("both have priority {own}, and the winner's language lies within its own")
        } else {
            format!("it has priority {own} against {other}")
        }
    }

    pub fn nests(&self, rule: RuleId) -> bool {
        self.compiled.lowered.is_opener(rule)
    }

    fn context(&self, at: usize) -> Context {
        Context::at(self.compiled.dfa.alphabet.unit, &self.symbols, at)
    }

    fn failure(&self, accept: &Accept, end: usize) -> Option<&'static str> {
        let rule = &self.compiled.lowered.rules[accept.rule.index()];
        if !accept.contexts.contains(self.context(end)) {
            Some("its anchor or word boundary does not hold")
        } else if rule.closer.is_some() {
            None
        } else if rule.followed_by.is_some_and(|lookahead| !self.finds(lookahead, end)) {
            Some("its `followed_by` does not follow")
        } else {
            rule.not_followed_by
                .filter(|&lookahead| self.finds(lookahead, end))
                .map(|_| "its `not_followed_by` follows")
        }
    }

    fn finds(&self, lookahead: usize, from: usize) -> bool {
        let dfa = &self.compiled.dfa;
        let start = dfa.start_in(self.compiled.lowered.lookahead_entry(lookahead), self.context(from));
        let step = |&(state, at): &(StateId, usize)| {
            Some((dfa.target(state, dfa.alphabet.class_of(*self.symbols.get(at)?)), at + 1)).filter(|_| state != DEAD)
        };
        std::iter::successors(Some((start, from)), step).any(|(state, at)| dfa.accepts_in(state, self.context(at)))
    }
}
