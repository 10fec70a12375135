//! Trying each rule by itself at one place of a text, to tell the user of the command why it did not win.

use std::iter::successors;

use lexgen_grammar::RuleId;

use crate::automata::closure::Keep;
use crate::automata::context::Context;
use crate::automata::dfa::{Accept, DEAD, Dfa};
use crate::automata::look_behind::{Found, found_in};
use crate::automata::nfa::StateId;
use crate::automata::subset::determinize;
use crate::automata::symbols::Symbol;
use crate::derived::compile::Compiled;

/// Bytes that are looked at on either side of a place.
const WINDOW: usize = 1 << 17;

pub struct Prober<'c> {
    compiled: &'c Compiled,
    /// With an entry for each rule, then one for each lookahead, and last the one that reads backwards.
    separate: Dfa,
}

/// The start of a token.
pub struct Probe<'p> {
    pub(super) compiled: &'p Compiled,
    separate: &'p Dfa,
    symbols: Vec<Symbol>,
    start: usize,
    /// The rule of the last token, unless that was an error or there is none.
    last: Option<RuleId>,
    behind: Found,
}

/// The pattern of a rule has matched so many symbols.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub length: usize,
    /// The condition on what follows that does not hold.
    pub failure: Option<&'static str>,
}

impl<'c> Prober<'c> {
    /// `None` if the rules one by one pass the limit of DFA states.
    pub fn new(compiled: &'c Compiled) -> Option<Self> {
        let (joined, limit) = (&compiled.joined, compiled.grammar.limits.dfa_states);
        let rules = joined.rule_starts[..compiled.grammar.rules.len()].iter().map(|&start| vec![start]);
        let entries: Vec<_> = rules.chain(joined.further_entries.iter().cloned()).collect();
        let separate =
            determinize(&joined.nfa, &compiled.dfa.alphabet, &entries, Keep::Important, limit.saturating_mul(4));
        Some(Self { compiled, separate: separate.ok()? })
    }

    /// `last` is the number of the last token's rule.
    pub fn at(&self, text: &[u8], offset: usize, last: Option<usize>) -> Probe<'_> {
        let Self { compiled, separate } = self;
        let is_boundary = |&at: &usize| !compiled.grammar.utf8 || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let [from, to] = [offset.saturating_sub(WINDOW), text.len().min(offset + WINDOW)]
            .map(|at| (at..).find(is_boundary).unwrap_or(at));
        let mut symbols = separate.alphabet.unit.symbols(&text[from..offset]);
        let start = symbols.len();
        symbols.extend(separate.alphabet.unit.symbols(&text[offset..to]));
        let mut probe =
            Probe { compiled, separate, symbols, start, last: last.map(|rule| RuleId(rule as u32)), behind: 0 };
        probe.behind = probe.look_behind();
        probe
    }
}

impl Probe<'_> {
    /// For text that nothing matches: a rule of `mode` whose pattern does, and what it lacks.
    pub fn near_miss(&self, mode: usize) -> Option<String> {
        let rule = self.rules().find(|&rule| self.is_in(rule, mode) && self.pattern_matches(rule))?;
        let lack = self.failure_before(rule).unwrap_or("it has no closer".into());
        Some(format!("{} matches here, but {lack}", self.compiled.grammar.rules[rule.index()].describe()))
    }

    /// A rule that would match in another mode.
    pub fn other_mode(&self, mode: usize) -> Option<String> {
        let would_match = |&rule: &RuleId| self.failure_before(rule).is_none() && self.pattern_matches(rule);
        let rule = self.rules().filter(|&rule| !self.is_in(rule, mode)).find(would_match)?.index();
        let other = self.compiled.modes().get(*self.compiled.lowered.rules[rule].modes.first()?)?;
        Some(format!("{} would match in mode {other}", self.compiled.grammar.rules[rule].describe()))
    }

    pub(super) fn pattern_matches(&self, rule: RuleId) -> bool {
        self.attempts(rule).iter().any(|attempt| attempt.failure.is_none())
    }

    pub(super) fn rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.compiled.grammar.rules.len() as u32).map(RuleId)
    }

    pub(super) fn is_in(&self, rule: RuleId, mode: usize) -> bool {
        self.compiled.lowered.rules[rule.index()].modes.contains(&mode)
    }

    /// The entry of the grammar's own DFA.
    pub(super) fn entry(&self, mode: usize) -> usize {
        let entries = &self.compiled.entries;
        let behind = entries.behind.found.iter().position(|&found| found == self.behind).unwrap_or(0);
        entries.token_entry(mode, self.last_class().into(), behind)
    }

    /// The condition on what came before that does not hold.
    pub(super) fn failure_before(&self, rule: RuleId) -> Option<String> {
        let (lowered, is_found) = (&self.compiled.lowered.rules[rule.index()], |index| self.behind >> index & 1 != 0);
        if !lowered.lasts.contains(&self.last_class()) {
            let is_listed = |last: RuleId| {
                self.compiled.grammar.rules[rule.index()]
                    .not_after
                    .contains(&self.compiled.grammar.rules[last.index()].name)
            };
            let option = if self.last.is_some_and(is_listed) { "not_after" } else { "after" };
            Some(format!("its `{option}` does not hold: {}", self.last_token()))
        } else if lowered.preceded_by.is_some_and(|index| !is_found(index)) {
            Some("its `preceded_by` does not precede".into())
        } else {
            lowered.not_preceded_by.filter(|&index| is_found(index)).map(|_| "its `not_preceded_by` precedes".into())
        }
    }

    pub(super) fn last_token(&self) -> String {
        match self.last {
            Some(rule) => format!("the last token is `{}`", self.compiled.grammar.rules[rule.index()].label()),
            None => "no token comes before, or an error does".into(),
        }
    }

    /// Each match of the rule's own pattern, the shortest first.
    pub(super) fn attempts(&self, rule: RuleId) -> Vec<Attempt> {
        let states = (1..).zip(self.walk(self.separate, rule.index()).skip(1));
        let attempt = |(length, state): (usize, StateId)| {
            let accept = self.separate.states[state.index()].accepts.first()?;
            Some(Attempt { length, failure: self.failure_after(accept, length) })
        };
        states.filter_map(attempt).collect()
    }

    /// The start state at `entry`, and the state after each symbol, up to and with the dead one.
    pub(super) fn walk(&self, dfa: &Dfa, entry: usize) -> impl Iterator<Item = StateId> {
        let step = move |&(mut state, at): &(StateId, usize)| {
            let symbol = *self.symbols.get(at).filter(|_| state != DEAD)?;
            while let Some(&(_, cut)) =
                dfa.states[state.index()].cuts.iter().find(|cut| self.lookahead_failure(cut.0, at).is_none())
            {
                state = cut;
            }
            Some((dfa.target(state, dfa.alphabet.class_of(symbol)), at + 1))
        };
        successors(Some((dfa.start_in(entry, self.context(self.start)), self.start)), step).map(|(state, _)| state)
    }

    pub(super) fn failure_after(&self, accept: &Accept, length: usize) -> Option<&'static str> {
        if !accept.contexts.contains(self.context(self.start + length)) {
            Some("its anchor or word boundary does not hold")
        } else if self.compiled.lowered.is_opener(accept.rule) {
            None
        } else {
            self.lookahead_failure(accept.rule, self.start + length)
        }
    }

    fn lookahead_failure(&self, rule: RuleId, at: usize) -> Option<&'static str> {
        let rule = &self.compiled.lowered.rules[rule.index()];
        if rule.followed_by.is_some_and(|lookahead| !self.finds(lookahead, at)) {
            Some("its `followed_by` does not follow")
        } else {
            rule.not_followed_by.filter(|&lookahead| self.finds(lookahead, at)).map(|_| "its `not_followed_by` follows")
        }
    }

    fn finds(&self, lookahead: usize, from: usize) -> bool {
        let dfa = self.separate;
        let start = dfa.start_in(self.compiled.grammar.rules.len() + lookahead, self.context(from));
        follow(dfa, start, &self.symbols[from..]).zip(from..).any(|(state, at)| dfa.accepts_in(state, self.context(at)))
    }

    fn look_behind(&self) -> Found {
        let (dfa, patterns) = (self.separate, &self.compiled.joined.look_behinds);
        if patterns.is_empty() {
            return 0;
        }
        let backwards: Vec<Symbol> = self.symbols.iter().take(self.start + 1).rev().copied().collect();
        let (first, context) = (backwards.len() - self.start, |at| Context::at(dfa.alphabet.unit, &backwards, at));
        let states = follow(dfa, dfa.start_in(dfa.starts.len() - 1, context(first)), &backwards[first..]);
        let found = states.zip(first..).map(|(state, at)| found_in(dfa, patterns.start, state, context(at)));
        found.fold(0, |all, found| all | found)
    }

    fn last_class(&self) -> u8 {
        self.last.and_then(|rule| self.compiled.lowered.last_class(rule)).unwrap_or(0)
    }

    fn context(&self, at: usize) -> Context {
        Context::at(self.separate.alphabet.unit, &self.symbols, at)
    }
}

/// `start`, and the state after each symbol while it lives.
fn follow(dfa: &Dfa, start: StateId, symbols: &[Symbol]) -> impl Iterator<Item = StateId> {
    let mut classes = symbols.iter().map(|&symbol| dfa.alphabet.class_of(symbol));
    successors(Some(start), move |&state| Some(dfa.target(state, classes.next()?)).filter(|&next| next != DEAD))
}
