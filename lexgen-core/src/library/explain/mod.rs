//! The way of one token through the automata, and why its rule won, for the `lexgen explain` command.
#![allow(missing_docs, reason = "public only to the command")]

mod probe;

use std::collections::BTreeSet;

use lexgen_grammar::RuleId;

use super::dfa::Dfa;
use crate::automata::dfa::DEAD;
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;
use crate::library::render::short_name;
use crate::read::error::CompileError;
use probe::Attempt;
pub use probe::{Probe, Prober};

pub struct Explainer {
    /// What the names of the states refer to.
    minimal: Dfa,
}

/// What reading one symbol did. The first step reads none.
pub struct Step {
    /// The state after it, as the table of the minimal DFA names it.
    pub state: String,
    pub is_live: bool,
    /// The rules that can still match, here or further on.
    pub alive: Vec<RuleId>,
    /// The rules that match here.
    pub matches: Vec<RuleId>,
}

/// A rule whose pattern matches so many symbols, and why it did not win.
pub struct Loss {
    pub rule: RuleId,
    pub length: usize,
    pub reason: String,
}

impl Explainer {
    pub fn new(compiled: &Compiled) -> Result<Self, CompileError> {
        Ok(Self { minimal: compiled.nfa().determinize()?.minimize() })
    }

    /// The steps up to and with the one that no rule survives.
    pub fn steps(&self, probe: &Probe, mode: usize) -> Vec<Step> {
        let dfa = &probe.compiled.dfa;
        let accepts = |state: &StateId| &dfa.states[state.index()].accepts;
        let mut named = probe.walk(&self.minimal.automaton, mode);
        let step = |(length, state): (usize, StateId)| {
            let alive: BTreeSet<_> = dfa.reach(&[state]).states.iter().flat_map(accepts).map(|a| a.rule).collect();
            let matches = accepts(&state).iter().filter(|accept| probe.failure_after(accept, length).is_none());
            Step {
                state: short_name(named.next().filter(|_| state != DEAD || length == 0).unwrap_or(DEAD)),
                is_live: state != DEAD,
                alive: alive.into_iter().collect(),
                matches: matches.map(|accept| accept.rule).collect(),
            }
        };
        probe.walk(dfa, probe.entry(mode)).enumerate().map(step).collect()
    }
}

impl Probe<'_> {
    /// A sentence for each option of the rule that had a part in its match.
    pub fn merits(&self, winner: usize, is_closed: bool) -> Vec<String> {
        let rule = &self.compiled.grammar.rules[winner];
        let by_last =
            [("after", &rule.after), ("not_after", &rule.not_after)].into_iter().filter(|(_, names)| !names.is_empty());
        let others = [
            (rule.preceded_by.is_some(), "Its `preceded_by` precedes."),
            (rule.not_preceded_by.is_some(), "Its `not_preceded_by` does not precede."),
            (is_closed && rule.nested_until.is_some(), "From its opener the token reaches to the balancing closer."),
            (is_closed && rule.until.is_some(), "From its opener the token reaches to the first closer."),
        ];
        let others = others.into_iter().filter(|(applies, _)| *applies).map(|(_, sentence)| sentence.into());
        by_last.map(|(option, _)| format!("Its `{option}` holds: {}.", self.last_token())).chain(others).collect()
    }

    pub fn has_closer(&self, rule: usize) -> bool {
        self.compiled.lowered.rules[rule].closer.is_some()
    }

    /// The other rules of `mode` that come close to a token of `length` symbols.
    pub fn losses(&self, mode: usize, winner: Option<usize>, length: usize) -> Vec<Loss> {
        let (lowered, winner) = (&self.compiled.lowered, winner.map(|rule| RuleId(rule as u32)));
        let rules = || self.rules().filter(|&rule| self.is_in(rule, mode));
        let priority = |rule: RuleId| lowered.rules[rule.index()].priority;
        let has_committed = |&rule: &RuleId| {
            lowered.rules[rule.index()].commit && self.failure_before(rule).is_none() && self.pattern_matches(rule)
        };
        let committed = rules().filter(has_committed).max_by_key(|&rule| priority(rule));
        let loss = |rule: RuleId| {
            let (before, is_opener) = (self.failure_before(rule), lowered.is_opener(rule));
            // A short match that also fails a condition explains nothing.
            let is_telling = |attempt: &Attempt| {
                attempt.length >= length
                    || (attempt.failure.is_none() && (before.is_none() || is_opener || winner.is_none()))
            };
            let attempt = self.attempts(rule).into_iter().rfind(is_telling)?;
            let is_longer = is_opener || attempt.length > length;
            let reason = match (before.or(attempt.failure.map(String::from)), committed, winner) {
                (Some(failure), ..) => failure,
                (_, Some(other), _) if is_longer && priority(other) > priority(rule) => {
                    let name = self.compiled.grammar.rules[other.index()].describe();
                    format!(
                        "{name} has matched with `commit`, and has priority {} against {}",
                        priority(other),
                        priority(rule)
                    )
                }
                _ if is_opener => "it has no closer, or loses there".into(),
                (_, _, Some(winner)) if attempt.length == length => self.precedence(mode, winner, rule),
                _ if is_longer => "a lazy rule ends where its pattern prefers".into(),
                _ => "that is shorter".into(),
            };
            Some(Loss { rule, length: attempt.length, reason })
        };
        rules().filter(|&rule| Some(rule) != winner).filter_map(loss).collect()
    }

    /// Why `winner` takes a text that `loser` matches too.
    fn precedence(&self, mode: usize, winner: RuleId, loser: RuleId) -> String {
        let Compiled { grammar, lowered, .. } = self.compiled;
        let [own, other] = [loser, winner].map(|rule| lowered.rules[rule.index()].priority);
        let is_given = |rule: RuleId| grammar.rules[rule.index()].priority.is_some();
        if own == other && lowered.generations(loser, mode) > lowered.generations(winner, mode) {
            format!("both have priority {own}, and it is only inherited")
        } else if grammar.priority_by_order && (own == other || !(is_given(winner) || is_given(loser))) {
            "it is declared later".into()
        } else if own == other {
            format!("both have priority {own}, and the winner's language lies within its own")
        } else {
            format!("it has priority {own} against {other}")
        }
    }
}
