//! The keywords' hash table, with a list of actions for each start.

use lexgen_tables::Records;
use lexgen_tables::action::ESCALATE;
use lexgen_tables::tuned::{KEY_LENGTH, Keywords};

use crate::derived::accel::all::Accelerators;
use crate::derived::accel::joins::JoinedWord;
use crate::derived::accel::keywords::{Answer, Lifted};
use crate::derived::accel::perfect_hash::{Key, PerfectHash};
use crate::derived::accel::steps::Ending;
use crate::derived::accel::words::Letter;
use crate::read::short_list::number_in;

/// The shortcut compares half of each key if at most one word in so many is longer.
const WORDS_PER_LONG: usize = 8;

pub(super) fn pack(Accelerators { lifted, starts, joins, hashes_all, .. }: &Accelerators) -> Keywords<Vec<u8>> {
    let (hash, (compares_half, walked)) = (&lifted.hash, walked_words(lifted));
    let (mut lists, mut by_start, mut can_escalate) =
        (Vec::new(), Vec::new(), !walked.is_empty() || !joins.operator.is_empty());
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
        for JoinedWord { word, actions } in lifted.joined.iter().filter(|joined| hash.can_tell(&joined.word)) {
            of_pieces[hash.slot_of(word)] = actions.get(number).copied().unwrap_or(ESCALATE as u16);
        }
        can_escalate |= of_pieces.contains(&(ESCALATE as u16));
        // Both lists of a start have one number.
        by_start.push(number_in(&mut lists, [actions, of_pieces].concat()) as u8);
    }
    let (count, has_one_list) = (hash.slots.len(), lists.len() <= 1);
    // A load that the next token's mode waits for is worth a few lists that are alike.
    let is_by_start = !has_one_list && by_start.len() <= 2 * lists.len();
    let written =
        if is_by_start { std::mem::take(&mut by_start) } else { (0..lists.len()).map(|list| list as u8).collect() };
    let (mut actions, mut of_pieces) = (Vec::new(), Vec::new());
    for list in written {
        actions.extend_from_slice(&lists[usize::from(list)][..count]);
        of_pieces.extend_from_slice(&lists[usize::from(list)][count..]);
    }
    let piece_actions = if of_pieces == actions { 0 } else { actions.len() };
    actions.truncate(piece_actions);
    actions.append(&mut of_pieces);
    let ignored =
        |shift| if hash.function.blind_bits == 0 { Vec::new() } else { halves(hash, |key| key.ignored, shift) };
    Keywords {
        hash: hash.function,
        slot_count: count as u32,
        displacements: hash.displacements.iter().copied().collect(),
        slots: hash.slot_by_home.clone(),
        lows: halves(hash, |key| key.text, 0),
        highs: halves(hash, |key| key.text, 64),
        ignored_lows: ignored(0),
        ignored_highs: ignored(64),
        actions: Records::from_iter(actions).bytes,
        piece_actions: piece_actions as u32,
        lists: if has_one_list { Vec::new() } else { by_start },
        list_step: if has_one_list { 0 } else { count as u32 },
        lengths: lengths(lifted),
        compares_half,
        are_ascii: lifted.words.iter().all(|(word, _)| word.iter().all(|letter| letter.byte.is_ascii())),
        can_escalate,
        hashes_all: *hashes_all,
    }
}

fn lengths(lifted: &Lifted) -> Vec<u8> {
    let mut lengths = vec![0_u16; if lifted.words.is_empty() { 0 } else { 32 }];
    for (word, _) in &lifted.words {
        lengths[usize::from(word[0].byte & 31)] |= 1 << (word.len().min(KEY_LENGTH) - 1);
    }
    Records::from_iter(lengths).bytes
}

/// By slot, 64 bits of a `part` of its key.
fn halves(hash: &PerfectHash, part: fn(Key) -> u128, shift: u32) -> Vec<u8> {
    // A key answers only in its own slot, so any of them can fill the unused ones.
    let filler = hash.slots.iter().find_map(|&key| key);
    Records::from_iter(hash.slots.iter().filter_map(|key| Some((part(key.or(filler)?) >> shift) as u64))).bytes
}

/// Whether the shortcut compares only half of a key, and the words that it then cannot settle.
fn walked_words(lifted: &Lifted) -> (bool, Vec<&[Letter]>) {
    let (mut walked, is_long) = (lifted.all_words(), |word: &[Letter]| word.len() > KEY_LENGTH / 2);
    let long = walked.iter().filter(|word| is_long(word)).count();
    let compares_half =
        lifted.hash.function.takes_half() && long * WORDS_PER_LONG <= lifted.words.len() + lifted.stems.len();
    // Half of a key that begins with a non-ASCII byte can be that of a long name.
    walked.retain(|word| compares_half && (is_long(word) || !word[0].byte.is_ascii()));
    walked.extend(lifted.stems.iter().map(Vec::as_slice));
    (compares_half, walked)
}
