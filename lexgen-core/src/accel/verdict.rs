//! What a state says about the text read so far, when only the next symbol is known.
//!
//! That one symbol settles most assertions and lookaheads. A verdict other than `Unknown` holds in
//! every context that the symbol allows.

use super::Action;
use crate::automata::alphabet::Class;
use crate::automata::context::{Context, Contexts, Kind, Kinds};
use crate::automata::dfa::{Accept, DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::lower::Lowered;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    NoMatch,
    Match(Action),
    Unknown,
}

pub(super) struct Judge<'a> {
    pub dfa: &'a Dfa,
    pub lowered: &'a Lowered,
    pub actions: &'a [Action],
    /// By state. Empty if no assertion asks.
    pub kinds_before: Vec<Kinds>,
}

impl Judge<'_> {
    /// The verdict of `state`, if no next symbol could change it.
    pub fn constant(&self, state: StateId) -> Option<Verdict> {
        match self.dfa.states[state.index()].accepts.first() {
            None => Some(Verdict::NoMatch),
            Some(accept) if self.lowered.is_certain(accept) => Some(Verdict::Match(self.actions[accept.rule.index()])),
            Some(_) => None,
        }
    }

    /// The verdict of `state` before a symbol of class `next`, or at the end of input.
    pub fn before(&self, state: StateId, next: Option<Class>) -> Verdict {
        let before = self.kinds_before.get(state.index()).copied().unwrap_or(Kinds::only(Kind::Other));
        let after = next.map_or(Kinds::only(Kind::Edge), |class| self.dfa.alphabet.kinds[class]);
        let mut verdicts = Context::each(before, after).map(|context| self.within(state, context, next));
        verdicts.next().filter(|&first| verdicts.all(|other| other == first)).unwrap_or(Verdict::Unknown)
    }

    fn within(&self, state: StateId, context: Context, next: Option<Class>) -> Verdict {
        for accept in self.dfa.states[state.index()].accepts.iter().filter(|accept| accept.contexts.contains(context)) {
            match self.holds(accept, context, next) {
                Some(true) => return Verdict::Match(self.actions[accept.rule.index()]),
                Some(false) => {}
                None => return Verdict::Unknown,
            }
        }
        Verdict::NoMatch
    }

    fn holds(&self, accept: &Accept, context: Context, next: Option<Class>) -> Option<bool> {
        let rule = &self.lowered.rules[accept.rule.index()];
        if rule.closer.is_some() || (rule.lazy && rule.has_lookahead()) {
            return None;
        }
        let wanted = rule.followed_by.map_or(Some(true), |lookahead| self.finds(lookahead, context, next));
        let unwanted = rule.not_followed_by.map_or(Some(false), |lookahead| self.finds(lookahead, context, next));
        if wanted == Some(false) || unwanted == Some(true) { Some(false) } else { Some(wanted? && !unwanted?) }
    }

    fn finds(&self, lookahead: usize, context: Context, next: Option<Class>) -> Option<bool> {
        let start = self.dfa.start_in(self.lowered.lookahead_entry(lookahead), context);
        if self.dfa.accepts_in(start, context) {
            return Some(true);
        }
        match next.map_or(DEAD, |class| self.dfa.target(start, class)) {
            DEAD => Some(false),
            target => {
                self.dfa.states[target.index()].accepts.iter().any(|a| a.contexts == Contexts::ALL).then_some(true)
            }
        }
    }
}
