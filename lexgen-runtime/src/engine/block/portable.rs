//! The block for any processor, in safe code on plain integers.

use lexgen_tables::ByteSet;

use super::{Block, Marks, RunSets, Task, WIDTH};
use crate::engine::meter;

pub(super) struct Portable;

#[inline(never)]
pub(crate) fn perform<T: Task>(task: T) -> T::Output {
    task.with::<Portable>()
}

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// By byte, a word whose byte `n` is that byte's bit `n`.
static SPREAD: [u64; 256] = {
    let (mut spread, mut byte) = ([0; 256], 0);
    while byte < 256 {
        spread[byte] = spread[byte >> 1] << 8 | byte as u64 & 1;
        byte += 1;
    }
    spread
};

impl Block for Portable {
    #[inline(always)]
    fn marks(window: &[u8; WIDTH], sets: RunSets) -> Marks {
        // Each word gets a byte for each set, with a bit for each of eight bytes of text.
        let mut words = [0; 8];
        for (word, bytes) in words.iter_mut().zip(window.as_chunks::<8>().0) {
            for &byte in bytes.iter().rev() {
                *word = *word * 2 + SPREAD[usize::from(sets.bits[usize::from(byte)])];
            }
        }
        let [a, b, c, d, e, f, ..] = transposed(words);
        Marks { in_sets: [a, b, c, d, e, f], non_ascii: top_bits(window, |word| word) }
    }

    #[inline(always)]
    fn continuations(window: &[u8; WIDTH]) -> u64 {
        top_bits(window, |word| word & !(word << 1))
    }

    #[inline]
    fn run(set: &ByteSet, bytes: &[u8], mut at: usize) -> usize {
        let (ascii, non_ascii) = (set.ascii.to_le_bytes(), if set.has_non_ascii { 0xFF00 } else { 0 });
        let end = bytes.len();
        while at < end && (ascii[(bytes[at] & 0x0F) as usize] as u32 | non_ascii) >> (bytes[at] >> 4) & 1 != 0 {
            meter::step();
            at += 1;
        }
        at
    }
}

/// The top bit of each byte, after `change` to each eight of them.
#[inline(always)]
fn top_bits(window: &[u8; WIDTH], change: impl Fn(u64) -> u64) -> u64 {
    // The product gathers the eight top bits in its highest byte.
    let gather = |word: u64| (word & (ONES << 7)).wrapping_mul(0x0002_0408_1020_4081) >> 56;
    window.as_chunks().0.iter().rfold(0, |bits, &bytes| bits << 8 | gather(change(u64::from_le_bytes(bytes))))
}

/// Byte `m` of word `n` becomes byte `n` of word `m`.
#[inline(always)]
fn transposed(mut words: [u64; 8]) -> [u64; 8] {
    for (step, low) in [(4, 0x0000_0000_FFFF_FFFF), (2, 0x0000_FFFF_0000_FFFF), (1, 0x00FF_00FF_00FF_00FF)] {
        for first in (0..8).filter(|index| index & step == 0) {
            let swapped = (words[first] >> (8 * step) ^ words[first + step]) & low;
            words[first] ^= swapped << (8 * step);
            words[first + step] ^= swapped;
        }
    }
    words
}
