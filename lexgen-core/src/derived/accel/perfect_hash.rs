//! A perfect hash of the lifted keywords, by hash and displace.
//!
//! The key of `if` is `if` and 14 bytes of padding, and its hash picks a home. Few keys get so many homes that none
//! collide; where that takes many, a list of bytes leads from them to a dense table. With still more keys the hash also
//! picks a bucket, whose displacement moves its keys to free homes.
//!
//! Sound because a slot answers only for a lexeme that equals its key, and has no answer for words that a key cannot
//! tell apart. Both searches are bounded; if they fail, the keywords stay in the DFA.

use lexgen_tables::tuned::{CASE_BITS, KEY_LENGTH, KEY_PADDING, KeyHash, LONG_KEY};

use super::words::Letter;
use crate::read::hash::Set;

/// As powers of two: the most homes that are slots themselves, the most without displacements, and the most of all.
const MAX_DIRECT_BITS: u32 = 8;
const MAX_SPARSE_BITS: u32 = 13;
const MAX_BITS: u32 = 16;
/// A slot behind a home has a number of one byte.
const MAX_SPARSE_KEYS: usize = 0xFF;
const TRIES_PER_SPARSE_SIZE: usize = 200;
const TRIES_PER_SIZE: usize = 24;
/// How many times the table may double when no try succeeds.
const MAX_DOUBLINGS: u32 = 3;
pub(super) const MAX_WORDS: usize = 1 << (MAX_BITS - 1);

#[derive(Clone, Copy)]
pub(crate) struct Key {
    /// With the `ignored` bits set.
    pub text: u128,
    pub ignored: u128,
    /// The number of the word that a lexeme with this key is, if the key can tell.
    pub word: Option<usize>,
}

#[derive(Default)]
pub(crate) struct PerfectHash {
    pub function: KeyHash,
    pub displacements: Vec<u16>,
    pub slot_by_home: Vec<u8>,
    pub slots: Vec<Option<Key>>,
}

impl PerfectHash {
    /// `None` if there are no words, or no hash is found for them.
    pub(super) fn new(words: &[&[Letter]]) -> Option<Self> {
        let mut keys: Vec<Key> = words.iter().enumerate().map(|(number, word)| Key::new(number, word)).collect();
        let folds = keys.iter().any(|key| key.ignored != 0);
        let blind = blind_bits(folds);
        keys.sort_by_key(|key| key.text | blind);
        keys.dedup_by(|later, kept| {
            let collide = later.text | blind == kept.text | blind;
            if collide && (later.text, later.ignored) != (kept.text, kept.ignored) {
                *kept = Key { text: kept.text | blind, ignored: blind, word: None };
            }
            collide
        });
        let mixing = mixing(&keys, folds)?;
        let (function, displacements, homes) =
            search(mixing, &keys.iter().map(|key| key.mixed(mixing)).collect::<Vec<_>>())?;
        let (mut slots, mut slot_by_home) = (vec![None; 1 << function.home_bits()], Vec::new());
        if displacements.is_empty() && function.home_bits() > MAX_DIRECT_BITS {
            // A home without a key may lead anywhere, since no lexeme with that hash equals a key.
            slot_by_home.resize(slots.len(), 0);
            homes.iter().zip(0..).for_each(|(&home, slot)| slot_by_home[home] = slot);
            slots = keys.iter().copied().map(Some).collect();
            slots.resize(slots.len().next_power_of_two(), None);
        } else {
            keys.into_iter().zip(homes).for_each(|(key, home)| slots[home] = Some(key));
        }
        Some(Self { function, displacements, slot_by_home, slots })
    }

    /// Whether a key tells `word`, which is one of those in the table, from all other lexemes.
    pub fn can_tell(&self, word: &[Letter]) -> bool {
        self.slots[self.slot_of(word)].is_some_and(|key| key.word.is_some())
    }

    pub fn slot_of(&self, word: &[Letter]) -> usize {
        let mixed = Key::new(0, word).mixed(self.function);
        let displacement = self.displacements.get(self.function.bucket(mixed));
        let home = self.function.home(mixed) ^ displacement.map_or(0, |&displacement| displacement.into());
        self.slot_by_home.get(home).map_or(home, |&slot| slot.into())
    }
}

impl Key {
    fn new(number: usize, word: &[Letter]) -> Self {
        let (mut text, mut ignored) = ([KEY_PADDING; KEY_LENGTH], [0; KEY_LENGTH]);
        for (index, letter) in word.iter().take(KEY_LENGTH).enumerate() {
            text[index] = letter.byte;
            ignored[index] = if letter.any_case { CASE_BITS as u8 } else { 0 };
        }
        if word.len() > KEY_LENGTH / 2 {
            text[0] ^= LONG_KEY;
        }
        let word = (word.len() < KEY_LENGTH).then_some(number);
        Self { text: u128::from_le_bytes(text), ignored: u128::from_le_bytes(ignored), word }
    }

    fn mixed(&self, hash: KeyHash) -> u64 {
        hash.mixed(self.text as u64, (self.text >> 64) as u64)
    }
}

/// The cheapest way to mix the halves that keeps all of `keys` apart.
fn mixing(keys: &[Key], folds: bool) -> Option<KeyHash> {
    let mixings = [8, 0, 1, 2, 3, 4, 5, 6, 7].map(|turn| KeyHash {
        turn,
        blind_bits: blind_bits(folds) as u64,
        ..KeyHash::default()
    });
    mixings.into_iter().find(|&mixing| Set::from_iter(keys.iter().map(|key| key.mixed(mixing))).len() == keys.len())
}

/// A hash, its displacements, and the home of its own that they give each of `keys`.
fn search(mixing: KeyHash, keys: &[u64]) -> Option<(KeyHash, Vec<u16>, Vec<usize>)> {
    keys.first()?;
    // A fixed sequence, so that the same rules give the same tables.
    let mut seed = 0u64;
    let mut random = move || {
        seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (seed ^ seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93);
        mixed ^ mixed >> 32 | 1
    };
    let mut function = |home_bits: u32| KeyHash { factor: random(), shift: 64 - home_bits as u8, ..mixing };
    let bits_for = |slots: usize| slots.next_power_of_two().ilog2().max(1);

    // With n² / 8 homes about one try in 50 has no collision.
    for home_bits in (bits_for(keys.len().pow(2) / 8)..=MAX_SPARSE_BITS).filter(|_| keys.len() <= MAX_SPARSE_KEYS) {
        for hash in (0..TRIES_PER_SPARSE_SIZE).map(|_| function(home_bits)) {
            let mut taken = vec![false; 1 << home_bits];
            let free_home = |&key| Some(hash.home(key)).filter(|&home| !std::mem::replace(&mut taken[home], true));
            if let Some(slots) = keys.iter().map(free_home).collect() {
                return Some((hash, Vec::new(), slots));
            }
        }
    }
    let fewest_bits = bits_for(keys.len() + keys.len() / 8);
    let mut sizes = fewest_bits..=(fewest_bits + MAX_DOUBLINGS).min(MAX_BITS);
    sizes.find_map(|bits| (0..TRIES_PER_SIZE).find_map(|_| displace(keys, function(bits))))
}

fn blind_bits(folds: bool) -> u128 {
    if folds { u128::from(CASE_BITS) << 64 | u128::from(CASE_BITS) } else { 0 }
}

/// Places the buckets, the fullest first.
fn displace(keys: &[u64], hash: KeyHash) -> Option<(KeyHash, Vec<u16>, Vec<usize>)> {
    let slot_count = 1usize << hash.home_bits();
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); slot_count];
    for (index, &key) in keys.iter().enumerate() {
        let (home, bucket) = (hash.home(key), hash.bucket(key));
        if buckets[bucket].iter().any(|&(_, other)| other == home) {
            return None;
        }
        buckets[bucket].push((index, home));
    }
    let mut order: Vec<usize> = (0..slot_count).filter(|&bucket| !buckets[bucket].is_empty()).collect();
    order.sort_by_cached_key(|&bucket| keys.len() - buckets[bucket].len());

    let (mut taken, mut displacements, mut slots) = (vec![false; slot_count], vec![0; slot_count], vec![0; keys.len()]);
    for number in order {
        let bucket = &buckets[number];
        let displacement = (0..slot_count).find(|shift| bucket.iter().all(|(_, home)| !taken[home ^ shift]))?;
        displacements[number] = displacement as u16;
        for &(index, home) in bucket {
            slots[index] = home ^ displacement;
            taken[slots[index]] = true;
        }
    }
    Some((hash, displacements, slots))
}
