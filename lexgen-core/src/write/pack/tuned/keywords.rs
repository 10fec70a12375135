//! The keywords' hash table, with a list of actions for each start.

use lexgen_tables::action::ESCALATE;
use lexgen_tables::tuned::{Entry, KEY_LENGTH, Keywords};

use crate::automata::hash::Set;
use crate::derived::accel::all::Accelerators;
use crate::derived::accel::keywords::{Answer, Lifted};
use crate::derived::accel::perfect_hash::Key;
use crate::derived::accel::starts::Start;
use crate::derived::accel::steps::Ending;
use crate::derived::accel::words::Letter;

/// The shortcut compares half of each key if at most one word in so many is longer.
const WORDS_PER_LONG: usize = 8;

pub(super) fn pack(Accelerators { lifted, starts, shortcut, .. }: &Accelerators) -> Keywords<Vec<u8>> {
    let (hash, mut lists, mut can_escalate) = (&lifted.hash, Set::default(), false);
    let list_of = |start: &Start| {
        let answer = |word: usize| {
            start.lists.iter().filter_map(|&list| lifted.lists[list].get(word).copied()).reduce(Answer::or)
        };
        let action = |key: &Option<Key>| {
            let action = key.map(|key| key.word.and_then(answer).map_or(ESCALATE, |answer| answer.action));
            let action = action.map_or(0, |action| Ending::new(action, false).action);
            can_escalate |= action == ESCALATE as u16;
            action
        };
        lists.insert_full(Vec::from_iter(hash.slots.iter().map(action))).0 as u8
    };
    let by_start: Vec<u8> = starts.all.iter().map(list_of).collect();
    let actions = Vec::from_iter(lists.iter().cloned()).concat();
    let (mut piece_actions, (compares_half, walked)) = (actions.clone(), walked_words(lifted));
    for slot in walked.iter().map(|word| hash.slot_of(word)) {
        (0..lists.len()).for_each(|list| piece_actions[list * hash.slots.len() + slot] = ESCALATE as u16);
    }
    piece_actions.retain(|_| !walked.is_empty());
    // A key answers only in its own slot, so any of them can fill the unused ones.
    let filler = hash.slots.iter().find_map(|&key| key);
    let keys = hash.slots.iter().filter_map(|key| key.or(filler));
    let mut halves = Vec::new();
    for (is_text, shift) in [(true, 0), (true, 64), (false, 0), (false, 64)] {
        for key in keys.clone().filter(|_| is_text || hash.folds) {
            halves.extend_from_slice(&((if is_text { key.text } else { key.ignored } >> shift) as u64).to_le_bytes());
        }
    }
    let are_common = lifted.rare_initials().is_none();
    let hosts = shortcut.entries.iter().filter(|entry| entry.has_any(Entry::WORD) && are_common);
    Keywords {
        hash: hash.function,
        folds: hash.folds,
        displacements: hash.displacements.iter().copied().collect(),
        slots: hash.slot_by_home.clone(),
        keys: halves,
        lists: if lists.len() > 1 { by_start } else { Vec::new() },
        actions: actions.into_iter().collect(),
        piece_actions: piece_actions.into_iter().collect(),
        compares_half,
        can_escalate: can_escalate || !walked.is_empty(),
        lowest_host: hosts.map(|entry| entry.action() as u16).min().unwrap_or(0),
    }
}

/// Whether the shortcut compares only half of a key, and the words that it then cannot settle.
fn walked_words(lifted: &Lifted) -> (bool, Vec<&[Letter]>) {
    let mut walked = Vec::from_iter(lifted.all_words().filter(|word| word.len() > KEY_LENGTH / 2));
    let compares_half =
        lifted.hash.function.takes_half() && walked.len() * WORDS_PER_LONG <= lifted.all_words().count();
    // Half of such a key can be that of a long name.
    walked.extend(lifted.all_words().filter(|word| !word[0].byte.is_ascii()));
    walked.retain(|_| compares_half);
    walked.extend(lifted.stems.iter().map(Vec::as_slice));
    (compares_half, walked)
}
