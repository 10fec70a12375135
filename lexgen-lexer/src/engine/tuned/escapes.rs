//! The search that passes a loop and its escapes, 64 bytes at a time.
//!
//! ```text
//! text      \n\\ \u00e9"\q
//! stops     #.##.#.....##.   outside the loop's body
//! openers   #.#..#......#.   every other backslash of a row of them
//! whole     #.#..#........   those behind which an escape is complete
//! left      ...........##.   the stops that are no part of one
//! ```

use lexgen_tables::tuned::{Escapes, MAX_ESCAPE_DIGITS};

use crate::engine::block::{Block, Sets, WIDTH};
use crate::engine::meter;

/// An escape that begins before this place of a block ends within it.
const SURE: usize = WIDTH - 2 - MAX_ESCAPE_DIGITS;

/// How far from `at` the loop is sure to be in its row again. It is there at `at`.
#[inline(always)]
pub(super) fn passed<B: Block>(escapes: &Escapes, bytes: &[u8], mut at: usize) -> usize {
    let Escapes { body, openers, short, letters, digits, digit_count } = *escapes;
    let shuffles = [
        body.unlike.to_le_bytes(),
        openers.to_le_bytes(),
        short.to_le_bytes(),
        letters.to_le_bytes(),
        digits.to_le_bytes(),
    ];
    let sets = Sets::for_vectors(&shuffles);
    while let Some(text) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        meter::step();
        let block = B::load(text, sets);
        let stops = block.within(sets, 0) ^ u64::from(!body.has_non_ascii).wrapping_neg();
        let openers = every_other(block.within(sets, 1));
        let short = openers & block.within(sets, 2) >> 1;
        let mut long = 0;
        if digit_count > 0 {
            let (digits, mut rest) = (block.within(sets, 4), u64::MAX);
            for _ in 0..digit_count {
                rest = rest >> 1 & digits;
            }
            long = openers & block.within(sets, 3) >> 1 & rest >> 2;
        }
        let length = (stops & !(short | short << 1 | long)).trailing_zeros() as usize;
        at += length;
        if length < SURE {
            break;
        }
    }
    at
}

/// The first, third and so on of each row of bits.
#[inline(always)]
fn every_other(bits: u64) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    // Adding the first bit of a row clears all of it.
    let from_odd = bits & bits.wrapping_add(bits & !(bits << 1) & EVEN);
    bits & (EVEN ^ from_odd)
}
