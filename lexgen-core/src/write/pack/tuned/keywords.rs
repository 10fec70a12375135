//! The keywords' hash table, with a list of actions for each start.

use lexgen_tables::action::ESCALATE;
use lexgen_tables::tuned::{KEY_LENGTH, Keywords};

use crate::automata::hash::Set;
use crate::derived::accel::all::Accelerators;
use crate::derived::accel::keywords::{Answer, Lifted};
use crate::derived::accel::perfect_hash::Key;
use crate::derived::accel::steps::Ending;
use crate::derived::accel::words::Letter;

/// The shortcut compares half of each key if at most one word in so many is longer.
const WORDS_PER_LONG: usize = 8;

pub(super) fn pack(Accelerators { lifted, starts, joins, hashes_all, .. }: &Accelerators) -> Keywords<Vec<u8>> {
    let (hash, (compares_half, walked)) = (&lifted.hash, walked_words(lifted));
    let (mut lists, mut by_start, mut can_escalate) =
        (Set::default(), Vec::new(), !walked.is_empty() || !joins.operator.is_empty());
    for (number, start) in starts.all.iter().enumerate() {
        let answer = |word: usize| {
            start.lists.iter().filter_map(|&list| lifted.lists[list].get(word).copied()).reduce(Answer::or)
        };
        let action = |key: &Option<Key>| {
            let action = key.map(|key| key.word.and_then(answer).map_or(ESCALATE, |answer| answer.action));
            action.map_or(0, |action| Ending::new(action, false).action)
        };
        let actions = Vec::from_iter(hash.slots.iter().map(action));
        let mut of_pieces = actions.clone();
        for word in &walked {
            of_pieces[hash.slot_of(word)] = ESCALATE as u16;
        }
        for (word, by_start) in lifted.joined.iter().zip(joins.words.values()).filter(|(word, _)| hash.can_tell(word)) {
            of_pieces[hash.slot_of(word)] = by_start.get(number).copied().unwrap_or(ESCALATE as u16);
        }
        can_escalate |= of_pieces.contains(&(ESCALATE as u16));
        // Both lists of a start have one number.
        by_start.push(lists.insert_full([actions, of_pieces].concat()).0 as u8);
    }
    let (mut actions, mut piece_actions) = (Vec::new(), Vec::new());
    // A load that the next token's mode waits for is worth a few lists that are alike.
    let has_list_for_each = lists.len() > 1 && by_start.len() <= 2 * lists.len();
    let written = if has_list_for_each {
        std::mem::take(&mut by_start)
    } else {
        (0..lists.len()).map(|list| list as u8).collect()
    };
    for list in written.iter().map(|&list| &lists[usize::from(list)]) {
        actions.extend_from_slice(&list[..hash.slots.len()]);
        piece_actions.extend_from_slice(&list[hash.slots.len()..]);
    }
    if piece_actions == actions {
        piece_actions.clear();
    }
    // A key answers only in its own slot, so any of them can fill the unused ones.
    let filler = hash.slots.iter().find_map(|&key| key);
    let keys = hash.slots.iter().filter_map(|key| key.or(filler));
    let mut halves = Vec::new();
    for (is_text, shift) in [(true, 0), (true, 64), (false, 0), (false, 64)] {
        for key in keys.clone().filter(|_| is_text || hash.folds) {
            halves.extend_from_slice(&((if is_text { key.text } else { key.ignored } >> shift) as u64).to_le_bytes());
        }
    }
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
        can_escalate,
        has_list_for_each,
        hashes_all: *hashes_all,
    }
}

/// Whether the shortcut compares only half of a key, and the words that it then cannot settle.
fn walked_words(lifted: &Lifted) -> (bool, Vec<&[Letter]>) {
    let mut walked = Vec::from_iter(lifted.all_words().filter(|word| word.len() > KEY_LENGTH / 2));
    let compares_half =
        lifted.hash.function.takes_half() && walked.len() * WORDS_PER_LONG <= lifted.words.len() + lifted.stems.len();
    // Half of such a key can be that of a long name.
    walked.extend(lifted.all_words().filter(|word| !word[0].byte.is_ascii()));
    walked.retain(|_| compares_half);
    walked.extend(lifted.stems.iter().map(Vec::as_slice));
    (compares_half, walked)
}
