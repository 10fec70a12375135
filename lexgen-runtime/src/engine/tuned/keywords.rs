//! Finding a lifted keyword by a perfect hash of the lexeme, without a branch on the answer.

use core::hint::select_unpredictable;

use crate::engine::tables::{Keywords, record};

const CASE_BITS: u128 = u128::from_le_bytes([0x20; 16]);

/// By length, the bytes of a lexeme that go into its key.
static KEPT: [u128; 16] = {
    let mut masks = [0; 16];
    let mut length = 1;
    while length < 16 {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

/// The action of the keyword at `start..end`, or `otherwise` if that text is none.
///
/// A key holds only 15 bytes of text, so the table answers `ESCALATE` for longer keywords.
#[inline(always)]
pub(super) fn action(table: &Keywords, mode: usize, bytes: &[u8], (start, end): (usize, usize), otherwise: u32) -> u32 {
    if table.keys.is_empty() {
        return otherwise;
    }
    let length = end - start;
    let key = sixteen_bytes(bytes, start) & KEPT[length.min(15)] | (length as u128) << 120;
    let hashed = if table.folds { key | CASE_BITS } else { key };
    let hash = (hashed as u64)
        .wrapping_mul(table.multipliers[0])
        .wrapping_add(((hashed >> 64) as u64).wrapping_mul(table.multipliers[1]));
    let bucket = (hash >> (64 - table.bucket_bits)) as usize;
    let displacement = u16::from_le_bytes(*record(table.displacements, bucket));
    let home = (hash >> (64 - table.bucket_bits - table.slot_bits)) as usize;
    let slot = (home ^ usize::from(displacement)) & ((1 << table.slot_bits) - 1);

    let stored = |index| u128::from_le_bytes(*record(table.keys, index));
    let found = if table.folds { key | stored(2 * slot + 1) == stored(2 * slot) } else { key == stored(slot) };
    let action = u16::from_le_bytes(*record(table.actions, mode << table.slot_bits | slot));
    // The key holds only the low byte of the length.
    select_unpredictable(found & (length < 256), action.into(), otherwise)
}

/// The bytes from `start`, with zeros for those past the end.
#[inline(always)]
fn sixteen_bytes(bytes: &[u8], start: usize) -> u128 {
    let rest = bytes.get(start..).unwrap_or_default();
    if let Some(block) = rest.first_chunk() {
        u128::from_le_bytes(*block)
    } else if let Some(block) = bytes.last_chunk() {
        u128::from_le_bytes(*block).wrapping_shr(8 * (16 - rest.len()) as u32)
    } else {
        rest.iter().rfold(0, |block, &byte| block << 8 | u128::from(byte))
    }
}
