//! The keywords' hash table, and the sites that ask it.

use lexgen_tables::Records;
use lexgen_tables::action::{Action, ESCALATE};
use lexgen_tables::tuned::{Keywords, Site};

use crate::derived::accel::keywords::Lifted;
use crate::derived::accel::perfect_hash::Key;
use crate::derived::accel::steps::StepTable;

/// No lexeme is all padding, so this never answers.
const UNUSED: Key = Key { text: u128::MAX, ignored: 0, word: None };

pub(super) fn pack(lifted: &Lifted, table: &StepTable) -> (Records<Site, Vec<u8>>, Keywords<Vec<u8>>) {
    let hash = &lifted.hash;
    let narrow =
        |action: Action| u16::try_from(action).ok().filter(|&action| action < u16::MAX).unwrap_or(ESCALATE as u16);
    // A site without keywords points past the lists.
    let site = |&(otherwise, list): &(Action, Option<usize>)| Site {
        otherwise: narrow(otherwise),
        actions: (list.unwrap_or(lifted.lists.len()) * hash.slots.len()) as u32,
    };
    let action = |list: &[Option<Action>], key: &Option<Key>| {
        key.and_then(|key| key.word.map_or(Some(ESCALATE), |word| list[word])).map_or(0, |action| narrow(action) + 1)
    };
    let mut keys = Vec::new();
    for Key { text, ignored, .. } in hash.slots.iter().map(|key| key.unwrap_or(UNUSED)) {
        keys.extend_from_slice(&text.to_le_bytes());
        keys.extend_from_slice(&ignored.to_le_bytes()[..if hash.folds { size_of::<u128>() } else { 0 }]);
    }
    let keywords = Keywords {
        hash: hash.function,
        folds: hash.folds,
        displacements: hash.displacements.iter().copied().collect(),
        keys,
        actions: lifted.lists.iter().flat_map(|list| hash.slots.iter().map(|key| action(list, key))).collect(),
    };
    (table.sites.iter().map(site).collect(), keywords)
}
