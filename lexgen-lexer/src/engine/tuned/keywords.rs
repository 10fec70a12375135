//! Telling keywords from names by a perfect hash of the lexeme, without a branch on the answer.
//!
//! The table reads `while` as a name. Its key is `while` and eleven bytes of padding, whose hash picks the one slot that
//! could hold it. The keys are equal, so the slot's action replaces that of a name.

use lexgen_tables::action::Action;
use lexgen_tables::tuned::{KEY_LENGTH, KEY_PADDING, Keywords};

use crate::engine::Tables;
use crate::engine::block::WIDTH;

type Key = [u8; KEY_LENGTH];

/// By half of a key and then by length, its padding.
const PADDING: &[[u64; WIDTH]; 2] = &{
    let (mut padding, mut length) = ([[0; WIDTH]; 2], 0);
    while length < KEY_LENGTH {
        let filling = u128::from_le_bytes([KEY_PADDING; KEY_LENGTH]) << (8 * length);
        (padding[0][length], padding[1][length]) = (filling as u64, (filling >> 64) as u64);
        length += 1;
    }
    padding
};

/// The action of the keyword that the first `length` bytes of `text` are, or else `otherwise`. The length is below 64.
#[inline(always)]
pub(super) fn action(tables: &Tables, start: u8, text: &Key, length: usize, otherwise: Action) -> Action {
    let (table, [low, high]) = (&tables.tuned.keywords, halves(text));
    let (low, high) = (low | PADDING[0][length], high | PADDING[1][length]);
    let (keys, slot, slot_count) = (table.keys.as_chunks().0, slot(table, low, high), slot_count(table));
    let (key, ignored) = (halves(&keys[slot]), if table.folds { halves(&keys[slot_count + slot]) } else { [0; 2] });
    let mut difference = (low | ignored[0]) ^ key[0] | (high | ignored[1]) ^ key[1];
    if !tables.utf8 {
        difference |= u64::from(text[length.wrapping_sub(1) % KEY_LENGTH] == KEY_PADDING);
    }
    let action = u16::from_le_bytes(table.actions.bytes.as_chunks().0[action_index(table, start, slot)]);
    core::hint::select_unpredictable(difference == 0, action.into(), otherwise)
}

/// The one slot that could hold the key with these halves.
#[inline(always)]
pub(super) fn slot(table: &Keywords<&[u8]>, low: u64, high: u64) -> usize {
    let (mut slot, bucket) = table.hash.of(table.hash.mixed(low, high, table.folds));
    if !table.slots.is_empty() {
        slot = table.slots[slot] as usize;
    } else if !table.displacements.bytes.is_empty() {
        slot ^= usize::from(table.displacements.get(bucket).unwrap_or(0));
    }
    // The count is a power of two.
    slot & (slot_count(table) - 1)
}

#[inline(always)]
fn slot_count(table: &Keywords<&[u8]>) -> usize {
    (table.keys.len() / KEY_LENGTH) >> table.folds as u8
}

#[inline(always)]
pub(super) fn action_index(table: &Keywords<&[u8]>, start: u8, slot: usize) -> usize {
    if (start as usize) < table.lists.len() {
        table.lists[start as usize] as usize * slot_count(table) + slot
    } else {
        slot
    }
}

/// [`action`] for the lexeme at `from..to`.
#[inline(always)]
pub(super) fn action_at(tables: &Tables, start: u8, bytes: &[u8], from: usize, to: usize, otherwise: Action) -> Action {
    let text = bytes.get(from..).and_then(<[u8]>::first_chunk).copied().unwrap_or_else(|| text_near_end(bytes, from));
    action(tables, start, &text, (to - from).min(KEY_LENGTH), otherwise)
}

#[inline(always)]
fn halves(key: &Key) -> [u64; 2] {
    let whole = u128::from_le_bytes(*key);
    [whole as u64, (whole >> 64) as u64]
}

/// The bytes from `start`, with zeros for those past the end.
#[inline(never)]
fn text_near_end(bytes: &[u8], start: usize) -> Key {
    let rest = bytes.get(start..).unwrap_or_default();
    match bytes.last_chunk() {
        Some(block) => u128::from_le_bytes(*block).wrapping_shr(8 * (KEY_LENGTH - rest.len()) as u32).to_le_bytes(),
        None => rest.iter().rfold(0, |block, &byte| block << 8 | u128::from(byte)).to_le_bytes(),
    }
}
