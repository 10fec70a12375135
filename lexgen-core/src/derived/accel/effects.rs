//! What the token of each action means for the tokens after it, so that a rule that only switches needs no code.

use lexgen_grammar::{RuleId, Then};
use lexgen_tables::action::{Action, Effect, FIRST_RULE, UNMATCHED, Update};

use crate::derived::compile::Compiled;

/// Rules that share an action have the same effect. Empty if no rule switches or asks for the last token.
pub(crate) fn by_action(compiled: &Compiled, actions: &[Action]) -> Vec<Effect> {
    let lowered = &compiled.lowered;
    let switch_of = |then: &[Then<usize>]| if let [Then::Switch(mode)] = *then { Some(mode as u8) } else { None };
    if compiled.entries.last_count == 1 && lowered.rules.iter().all(|rule| switch_of(&rule.then).is_none()) {
        return Vec::new();
    }
    let effect = |last, mode| Effect { last: Update::new(last), mode: Update::new(mode) };
    // A rule can have two more actions: that of an opener that never closes, and one that only names its variant.
    let mut effects = vec![effect(Some(0), None); FIRST_RULE as usize + 3 * actions.len()];
    effects[..UNMATCHED as usize].fill(effect(None, None));
    let rules = (0..).map(RuleId).zip(&lowered.rules).zip(actions);
    for ((id, rule), &action) in rules.filter(|(_, action)| **action >= FIRST_RULE) {
        effects[action as usize] = effect(lowered.last_class(id), switch_of(&rule.then));
    }
    effects
}
