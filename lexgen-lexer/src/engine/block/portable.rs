//! The block for any processor, in safe code on plain integers.

use core::num::NonZero;

use lexgen_tables::ByteSet;
use lexgen_tables::tuned::set;

use super::{Block, Sets, Task, WIDTH, search_pair_by};
use crate::engine::meter;

#[derive(Clone, Copy)]
pub(crate) struct Portable {
    masks: [u64; set::NEEDED],
}

#[allow(dead_code, reason = "most targets have a block of their own")]
#[inline(always)]
pub(crate) fn perform<T: Task>(task: T, argument: T::Argument) -> T::Output {
    task.with::<Portable>(argument)
}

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
    /// More sets would take a second pass, which costs more than they save.
    const HAS_VECTORS: bool = false;

    #[inline(always)]
    fn load(window: &[u8; WIDTH], sets: Sets) -> Self {
        // Each word gets a byte for each set, with a bit for each of eight bytes of text.
        let mut words = [0; 8];
        for (word, bytes) in words.iter_mut().zip(window.as_chunks::<8>().0) {
            for &byte in bytes.iter().rev() {
                *word = *word * 2 + SPREAD[usize::from(sets.bits[usize::from(byte)])];
            }
        }
        Self { masks: transposed(words) }
    }

    #[inline(always)]
    fn within(&self, _: Sets, number: usize) -> u64 {
        self.masks[number]
    }

    #[inline(always)]
    fn unlisted(&self) -> u64 {
        0
    }

    #[inline]
    fn search(set: &ByteSet, bytes: &[u8], mut at: usize) -> Result<usize, usize> {
        let (unlike, flip) = (set.unlike.to_le_bytes(), if set.has_non_ascii { 0xFFFF } else { 0 });
        let end = bytes.len();
        while at < end && (unlike[(bytes[at] & 0x0F) as usize] as u32 ^ flip) >> (bytes[at] >> 4) & 1 != 0 {
            meter::step();
            at += 1;
        }
        Ok(at)
    }

    #[inline]
    fn search_pair(pair: [u8; 2], bytes: &[u8], at: usize) -> usize {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        let [first, second] = pair.map(|byte| u64::from(byte) * ONES);
        search_pair_by(bytes, at, |&firsts, &seconds| {
            let unlike = u64::from_le_bytes(firsts) ^ first | u64::from_le_bytes(seconds) ^ second;
            // The lowest byte that is zero is the first to borrow.
            NonZero::new(unlike.wrapping_sub(ONES) & !unlike & ONES << 7).map(|pairs| pairs.trailing_zeros() / 8)
        })
    }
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
