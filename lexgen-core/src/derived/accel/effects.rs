//! What the token of each action means for the tokens after it, so that a scan can go on without the lexer.
//!
//! A `switch` or a `push` names the next mode. A `pop` does not, but if `Text` is pushed only from `Code`, then a `pop`
//! in `Text` is foreseen to give `Code`. A callback may have pushed otherwise, so the lexer checks, and the guess need
//! not be sound.

use std::collections::BTreeSet;

use lexgen_tables::action::{Action, Effect, FIRST_RULE, UNMATCHED};

use crate::derived::compile::Compiled;
use crate::read::grammar::{RuleId, Then};
use crate::read::lower::Lowered;

/// Rules that share an action have the same effect. Empty if no rule changes the mode or asks for the last token.
pub(crate) fn by_action(compiled: &Compiled, actions: &[Action]) -> Vec<Effect> {
    let lowered = &compiled.lowered;
    if compiled.entries.last_count == 1 && lowered.rules.iter().all(|rule| rule.then.is_empty()) {
        return Vec::new();
    }
    let error = Effect { is_last: true, ..Effect::default() };
    // Those that no rule has are for openers that never close.
    let mut effects = vec![error; FIRST_RULE as usize + 2 * actions.len()];
    effects[..UNMATCHED as usize].fill(Effect::default());
    let beneath = modes_beneath(lowered);
    for ((id, rule), &action) in
        (0..).map(RuleId).zip(&lowered.rules).zip(actions).filter(|(_, action)| **action >= FIRST_RULE)
    {
        let next_mode = match rule.then[..] {
            [.., Then::Push(mode) | Then::Switch(mode)] => Some(mode),
            [Then::Pop] => {
                let modes: BTreeSet<_> = rule.modes.iter().flat_map(|&mode| &beneath[mode]).collect();
                modes.first().filter(|_| modes.len() == 1).map(|&&mode| mode)
            }
            _ => None,
        };
        let last = lowered.last_class(id);
        effects[action as usize] = Effect {
            is_last: last.is_some(),
            last_class: last.unwrap_or(0),
            changes_modes: !rule.then.is_empty(),
            is_foreseen: next_mode.is_some(),
            next_mode: next_mode.unwrap_or(0) as u8,
        };
    }
    effects
}

/// By mode, those that rules can have suspended just beneath it.
fn modes_beneath(lowered: &Lowered) -> Vec<BTreeSet<usize>> {
    let mut beneath = vec![BTreeSet::new(); lowered.mode_count];
    let mut switches = BTreeSet::new();
    for rule in lowered.rules.iter().filter(|rule| !rule.then.is_empty()) {
        let mut present = rule.modes.clone();
        for change in &rule.then {
            match *change {
                Then::Push(to) => beneath[to].extend(std::mem::replace(&mut present, vec![to])),
                Then::Switch(to) => {
                    switches.extend(std::mem::replace(&mut present, vec![to]).iter().map(|&from| (from, to)))
                }
                Then::Pop => break,
            }
        }
    }
    // A switch keeps the stack. Two modes beneath are as good as all, so each set changes at most twice.
    let mut changed: Vec<usize> = (0..lowered.mode_count).collect();
    while let Some(from) = changed.pop() {
        for &(_, to) in switches.range((from, 0)..(from + 1, 0)) {
            if beneath[to].len() < 2 && !beneath[from].is_subset(&beneath[to]) {
                beneath[to] = &beneath[to] | &beneath[from];
                changed.push(to);
            }
        }
    }
    beneath
}
