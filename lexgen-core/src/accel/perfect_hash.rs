//! A perfect hash of the lifted keywords, by hash and displace.
//!
//! A key is the first 16 bytes of a lexeme, filled up with [`PAD`]. Its hash picks a home slot. Few keys
//! get so many slots that none collide. Otherwise the hash also picks a bucket, whose displacement moves
//! its keys to free slots. A slot answers only for a lexeme that equals its key, and words that a key
//! cannot tell apart get `ESCALATE`.

use std::cmp::Reverse;

use super::words::{Letter, Word};
use super::{Action, ESCALATE};
use crate::automata::interner::{Interner, halves};
use crate::gather::Gather;
use crate::pack::Keywords;
use crate::sorting;

const CASE_BITS: u128 = u128::from_le_bytes([0x20; 16]);
const KEY_TEXT: usize = 16;
/// No `&str` holds this byte, and a word that does is not lifted.
pub(super) const PAD: u8 = 0xFF;
/// The most slots that a table without displacements may have, as a power of two.
const MAX_SPARSE_BITS: u32 = 9;
const TRIES_PER_SPARSE_SIZE: usize = 200;
const TRIES_PER_SIZE: usize = 24;
/// A displacement has 16 bits.
pub(crate) const MAX_WORDS: usize = 1 << 15;

struct Entry {
    /// With the bits of `fold_mask` set.
    key: u128,
    fold_mask: u128,
    /// By mode.
    actions: Vec<Action>,
}

/// The table for `words`, each with its action in each mode.
pub(crate) fn build(words: Vec<(&Word, Vec<Action>)>, mode_count: usize) -> Keywords {
    if words.is_empty() {
        return Keywords::default();
    }
    let folds = words.iter().any(|(word, _)| word.iter().any(|letter| letter.any_case));
    let blind_bits = if folds { CASE_BITS } else { 0 };
    let mut entries: Vec<Entry> = words.into_iter().map(|(word, actions)| Entry::new(word, actions)).gather();
    sorting::sort_by_key(&mut entries, |entry| entry.key | blind_bits);
    entries.dedup_by(|later, kept| {
        let collide = later.key | blind_bits == kept.key | blind_bits;
        if collide && (later.key, later.fold_mask) != (kept.key, kept.fold_mask) {
            *kept = Entry { key: kept.key | blind_bits, fold_mask: blind_bits, actions: vec![ESCALATE; mode_count] };
        }
        collide
    });

    let hashed: Vec<u128> = entries.iter().map(|entry| entry.key | blind_bits).gather();
    let (mut table, slots) = search(&hashed);
    let slot_count = 1 << table.slot_bits;
    let key_size = if folds { 32 } else { 16 };
    // No lexeme is all padding, so an unused slot never answers.
    let unused = [[PAD; KEY_TEXT], [0; KEY_TEXT]];
    (table.folds, table.keys, table.actions) =
        (folds, unused.as_flattened()[..key_size].repeat(slot_count), vec![0; 2 * slot_count * mode_count]);
    for (entry, slot) in entries.iter().zip(slots) {
        let record = [entry.key.to_le_bytes(), entry.fold_mask.to_le_bytes()];
        table.keys[slot * key_size..][..key_size].copy_from_slice(&record.as_flattened()[..key_size]);
        for (mode, &action) in entry.actions.iter().enumerate() {
            let action = u16::try_from(action).unwrap_or(ESCALATE as u16);
            table.actions[2 * (mode * slot_count + slot)..][..2].copy_from_slice(&action.to_le_bytes());
        }
    }
    table
}

impl Entry {
    fn new(word: &[Letter], mut actions: Vec<Action>) -> Self {
        let (mut key, mut fold_mask) = ([PAD; KEY_TEXT], [0; KEY_TEXT]);
        for (index, letter) in word.iter().take(KEY_TEXT).enumerate() {
            key[index] = letter.byte;
            fold_mask[index] = if letter.any_case { 0x20 } else { 0 };
        }
        if word.len() >= KEY_TEXT {
            actions.fill(ESCALATE);
        }
        Self { key: u128::from_le_bytes(key), fold_mask: u128::from_le_bytes(fold_mask), actions }
    }
}

/// A table without keys and actions that has a slot of its own for each of `keys`, and those slots.
fn search(keys: &[u128]) -> (Keywords, Vec<usize>) {
    // A fixed sequence, so that the same rules give the same tables.
    let mut seed = 0u64;
    let mut random = || {
        seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (seed ^ seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93);
        mixed ^ mixed >> 32 | 1
    };
    let mut low_halves = Interner::default();
    let needs_high_half = !keys.iter().all(|&key| low_halves.insert(&halves(key as u64)));
    let mut table = |slot_bits| {
        let multipliers = [random(), if needs_high_half { random() } else { 0 }];
        Keywords { multipliers, slot_bits, ..Keywords::default() }
    };

    // With n² / 8 slots about one try in 50 has no collision.
    for slot_bits in (keys.len().pow(2) / 8).next_power_of_two().ilog2().max(1)..=MAX_SPARSE_BITS {
        for table in (0..TRIES_PER_SPARSE_SIZE).map(|_| table(slot_bits)) {
            let mut taken = vec![false; 1 << slot_bits];
            let free_home = |&key| Some(table.hash(key).0).filter(|&home| !std::mem::replace(&mut taken[home], true));
            if let Some(slots) = keys.iter().map(free_home).collect() {
                return (table, slots);
            }
        }
    }
    let fewest_bits = (keys.len() + keys.len() / 8).next_power_of_two().ilog2().max(1);
    for attempt in 0.. {
        let mut table = table((fewest_bits + (attempt / TRIES_PER_SIZE) as u32).min(16));
        if let Some(slots) = displace(keys, &mut table) {
            return (table, slots);
        }
    }
    unreachable!("the search has no end")
}

impl Keywords {
    /// The home slot and the bucket of a key.
    fn hash(&self, key: u128) -> (usize, usize) {
        let [low, high] = self.multipliers;
        let hash = (key as u64).wrapping_mul(low).wrapping_add(((key >> 64) as u64).wrapping_mul(high));
        let both = (hash >> (64 - 2 * self.slot_bits)) as usize;
        (both >> self.slot_bits, both % (1 << self.slot_bits))
    }
}

/// Fills in the displacements, fullest bucket first.
fn displace(keys: &[u128], table: &mut Keywords) -> Option<Vec<usize>> {
    let slot_count = 1usize << table.slot_bits;
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); slot_count];
    for (index, &key) in keys.iter().enumerate() {
        let (home, bucket) = table.hash(key);
        if buckets[bucket].iter().any(|&(_, other)| other == home) {
            return None;
        }
        buckets[bucket].push((index, home));
    }
    table.displacements = vec![0; 2 * buckets.len()];
    let mut buckets: Vec<_> = buckets.into_iter().enumerate().filter(|(_, bucket)| !bucket.is_empty()).gather();
    sorting::sort_by_key(&mut buckets, |(_, bucket)| Reverse(bucket.len()));

    let (mut taken, mut slots) = (vec![false; slot_count], vec![0; keys.len()]);
    for (number, bucket) in buckets {
        let displacement = (0..slot_count).find(|shift| bucket.iter().all(|(_, home)| !taken[home ^ shift]))?;
        table.displacements[2 * number..][..2].copy_from_slice(&(displacement as u16).to_le_bytes());
        for (index, home) in bucket {
            slots[index] = home ^ displacement;
            taken[slots[index]] = true;
        }
    }
    Some(slots)
}
