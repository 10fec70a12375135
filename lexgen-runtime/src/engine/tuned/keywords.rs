//! Finding a lifted keyword by a perfect hash of the lexeme, without a branch on the answer.
//!
//! A key is the first 16 bytes of a lexeme, filled up with `PAD`. So the table answers `ESCALATE` for
//! keywords of that length and more.

use core::hint::select_unpredictable;

use crate::engine::tables::{Tables, record};

const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);
/// No `&str` holds this byte, and no lifted keyword.
const PAD: u8 = 0xFF;

/// By length, the filling of a key.
const PADDING: &[[u64; 2]; 17] = &{
    let (mut padding, mut length) = ([[0; 2]; 17], 0);
    while length < 16 {
        let filling = u128::MAX << (8 * length);
        padding[length] = [filling as u64, (filling >> 64) as u64];
        length += 1;
    }
    padding
};

/// The action of the keyword of `length` bytes that `text` starts with, or `otherwise` if that is none.
#[inline(always)]
pub(super) fn action(tables: &Tables, mode: usize, text: &[u8; 16], length: usize, otherwise: u32) -> u32 {
    let table = &tables.tuned.keywords;
    if table.keys.is_empty() {
        return otherwise;
    }
    let length = length.min(16);
    let half = |table: &[u8], index: usize| u64::from_le_bytes(*record(table, index));
    let [low, high] = [half(text, 0) | PADDING[length][0], half(text, 1) | PADDING[length][1]];

    let blind = if table.folds { CASE_BITS } else { 0 };
    let [for_low, for_high] = table.multipliers;
    let hash = (low | blind).wrapping_mul(for_low).wrapping_add((high | blind).wrapping_mul(for_high));
    let mut slot = (hash >> (64 - table.slot_bits)) as usize;
    if !table.displacements.is_empty() {
        let bucket = (hash >> (64 - 2 * table.slot_bits)) as usize & ((1 << table.slot_bits) - 1);
        slot ^= usize::from(u16::from_le_bytes(*record(table.displacements, bucket))) & ((1 << table.slot_bits) - 1);
    }

    let stored = |index| half(table.keys, index);
    let difference = match table.folds {
        true => {
            ((low | stored(4 * slot + 2)) ^ stored(4 * slot)) | ((high | stored(4 * slot + 3)) ^ stored(4 * slot + 1))
        }
        false => (low ^ stored(2 * slot)) | (high ^ stored(2 * slot + 1)),
    };
    let ends_like_padding = !tables.utf8 && text[length.wrapping_sub(1) % 16] == PAD;
    let action = u16::from_le_bytes(*record(table.actions, mode << table.slot_bits | slot));
    select_unpredictable((difference == 0) & !ends_like_padding, action.into(), otherwise)
}

/// The bytes from `start`, with zeros for those past the end.
#[inline(always)]
pub(super) fn text_at(bytes: &[u8], start: usize) -> [u8; 16] {
    let rest = bytes.get(start..).unwrap_or_default();
    if let Some(block) = rest.first_chunk() {
        *block
    } else if let Some(block) = bytes.last_chunk() {
        u128::from_le_bytes(*block).wrapping_shr(8 * (16 - rest.len()) as u32).to_le_bytes()
    } else {
        rest.iter().rfold(0, |block, &byte| block << 8 | u128::from(byte)).to_le_bytes()
    }
}
