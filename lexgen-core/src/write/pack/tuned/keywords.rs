//! The keywords' hash table, with a list of actions for each start.

use lexgen_tables::action::ESCALATE;
use lexgen_tables::tuned::{Entry, Keywords};

use crate::automata::hash::Set;
use crate::derived::accel::all::Accelerators;
use crate::derived::accel::keywords::Answer;
use crate::derived::accel::perfect_hash::Key;
use crate::derived::accel::starts::Start;
use crate::derived::accel::steps::Ending;

/// No lexeme is all padding, so this never answers.
const UNUSED: Key = Key { text: u128::MAX, ignored: 0, word: None };

pub(super) fn pack(Accelerators { lifted, starts, shortcut, .. }: &Accelerators) -> Keywords<Vec<u8>> {
    let (hash, mut lists, mut can_escalate) = (&lifted.hash, Set::default(), false);
    let list_of = |start: &Start| {
        let answer = |word: usize| start.lists.iter().map(|&list| lifted.lists[list][word]).reduce(Answer::or);
        let action = |key: &Option<Key>| {
            let action = key.map(|key| key.word.and_then(answer).map_or(ESCALATE, |answer| answer.action));
            let action = action.map_or(0, |action| Ending::new(action, false).action);
            can_escalate |= action == ESCALATE as u16;
            action
        };
        lists.insert_full(Vec::from_iter(hash.slots.iter().map(action))).0 as u8
    };
    let by_start: Vec<u8> = starts.all.iter().map(list_of).collect();
    let keys = hash.slots.iter().map(|key| key.unwrap_or(UNUSED));
    let ignored = keys.clone().filter(|_| hash.folds).map(|key| key.ignored);
    let keys = keys.map(|key| key.text).chain(ignored).flat_map(u128::to_le_bytes).collect();
    let are_common = lifted.rare_initials().is_none();
    let hosts = shortcut.entries.iter().filter(|entry| entry.has_any(Entry::WORD) && are_common);
    Keywords {
        hash: hash.function,
        folds: hash.folds,
        displacements: hash.displacements.iter().copied().collect(),
        slots: hash.slot_by_home.clone(),
        keys,
        lists: if lists.len() > 1 { by_start } else { Vec::new() },
        actions: lists.into_iter().flatten().collect(),
        can_escalate,
        lowest_host: hosts.map(|entry| entry.action() as u16).min().unwrap_or(0),
    }
}
