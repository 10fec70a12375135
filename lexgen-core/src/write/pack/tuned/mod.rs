//! The tables of the tuned tier.

use lexgen_tables::Records;
use lexgen_tables::action::{Action, Effect};
use lexgen_tables::tuned::Tuned;

use crate::derived::compile::Compiled;
use crate::read::grammar::Then;

pub(super) fn pack(_compiled: &Compiled, _actions: &[Action]) -> Tuned<Vec<u8>> {
    Tuned::default()
}

/// By action. Rules that share one have the same effect.
pub(super) fn effects(compiled: &Compiled, actions: &[Action]) -> Records<Effect, Vec<u8>> {
    let lowered = &compiled.lowered;
    if lowered.mode_count == 1 {
        return Records::default();
    }
    let count = actions.iter().max().map_or(0, |&last| last as usize + 1);
    let mut effects = vec![Effect::default(); count];
    for (rule, &action) in lowered.rules.iter().zip(actions) {
        let switches_to = if let [Then::Switch(mode)] = rule.then[..] { mode as u8 } else { 0 };
        effects[action as usize] = Effect { changes_modes: !rule.then.is_empty(), switches_to, ..Effect::default() };
    }
    effects.into_iter().collect()
}
