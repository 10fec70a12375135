//! Maps and sets that number their keys in the order of insertion.
//!
//! Cargo runs a macro unoptimised, where the standard hasher takes most of the time of a look-up. Nearly all keys are
//! numbers that the compiler chose, so a multiplication for each word is enough.

use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type Map<K, V> = indexmap::IndexMap<K, V, BuildHasherDefault<WordHasher>>;
pub(crate) type Set<K> = indexmap::IndexSet<K, BuildHasherDefault<WordHasher>>;

#[derive(Default)]
pub(crate) struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u64(*a as u64 | (*b as u64) << 8 | (*c as u64) << 16 | (*d as u64) << 24);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ self.0 >> 29 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
