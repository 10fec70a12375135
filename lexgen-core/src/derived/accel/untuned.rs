//! Which rules leave the tuned tier, for `lexgen check`.

use lexgen_grammar::RuleId;
use lexgen_tables::action::{Action, FIRST_RULE};

use super::all::Accelerators;
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;

impl Compiled {
    /// The rules whose matches can go to the exact tier on ordinary text, each with the reason.
    #[doc(hidden)]
    // So that only the command compiles it.
    #[inline]
    pub fn untuned_rules(&self) -> Vec<(RuleId, &'static str)> {
        let actions: Vec<Action> = (FIRST_RULE..).take(self.lowered.rules.len()).collect();
        let Accelerators { lifted, table, reduced, .. } = Accelerators::new(self, &actions, FIRST_RULE);
        let dfa = reduced.as_ref().unwrap_or(&self.minimal);
        let mut reasons = vec![None; actions.len()];

        let opens = |state: &StateId| {
            dfa.states[state.index()].accepts.first().is_some_and(|first| self.lowered.is_opener(first.rule))
        };
        let escalating = (0..).map(StateId).zip(&table.is_escalating).filter(|(_, escalates)| **escalates);
        let (opening, others): (Vec<StateId>, Vec<StateId>) = escalating.map(|(state, _)| state).partition(opens);
        let undecided = if table.is_full {
            "it lies too deep in the automaton for the table"
        } else {
            "the next symbol does not settle its conditions"
        };
        for (states, reason) in
            [(others, undecided), (opening, "it begins with the opener of a rule that has a closer")]
        {
            for accept in dfa.reach(&states).states.iter().flat_map(|state| &dfa.states[state.index()].accepts) {
                let is_opener = self.lowered.is_opener(accept.rule);
                reasons[accept.rule.index()] =
                    Some(if is_opener { "the search for its closer runs there, with vectors" } else { reason });
            }
        }
        for (word, rule) in lifted.words.iter().filter(|(word, _)| !lifted.hash.can_tell(word)) {
            let is_long = word.len() >= lexgen_tables::tuned::KEY_LENGTH;
            reasons[rule.index()] = Some(if is_long {
                "it is a keyword of 16 bytes or more"
            } else {
                "it differs from another keyword only in case, and some keywords ignore that"
            });
        }
        for rule in (0..reasons.len()).filter(|&rule| self.groups.look_ahead(rule)) {
            reasons[rule] = Some("the text behind it can decide its groups");
        }
        (0..).map(RuleId).zip(reasons).filter_map(|(rule, reason)| Some((rule, reason?))).collect()
    }
}
