//! Telling keywords from names by a perfect hash of the lexeme, without a branch on the answer.
//!
//! The table reads `while` as a name. Its key is `while` and eleven bytes of padding, whose hash picks the one slot that
//! could hold it. The keys are equal, so the slot's action replaces that of a name. Where nearly all keywords fit in
//! eight bytes, the shortcut compares no more, and leaves to the walk what begins like one of the others.

use core::hint::select_unpredictable;
use core::ops::Range;

use lexgen_tables::action::Action;
use lexgen_tables::tuned::{KEY_LENGTH, KEY_PADDING, Keywords, LONG_KEY};

use super::window::Text;
use crate::engine::Tables;
use crate::engine::block::WIDTH;

type Key = [u8; KEY_LENGTH];

const MIDDLE: usize = WIDTH - 1;

/// By half of a key and then by length, its padding and its flag. A length has [`MIDDLE`] added, so that the difference of
/// any two places is an index.
const PADDING: &[[u64; 2 * WIDTH]; 2] = &{
    let (mut padding, mut length) = ([[0; 2 * WIDTH]; 2], 0);
    while length < WIDTH {
        let filling = u128::from_le_bytes([KEY_PADDING; KEY_LENGTH]).unbounded_shl(8 * length as u32);
        let low = if length > KEY_LENGTH / 2 { LONG_KEY as u64 } else { filling as u64 };
        (padding[0][MIDDLE + length], padding[1][MIDDLE + length]) = (low, (filling >> 64) as u64);
        length += 1;
    }
    padding
};

/// The action of the keyword that the first `length` bytes of `text` are, or else `otherwise`. The length is below 64.
#[inline(always)]
pub(super) fn action(tables: &Tables, start: u8, text: &Key, length: usize, otherwise: Action) -> Action {
    let (table, [low, high]) = (&tables.tuned.keywords, halves(text));
    let low =
        select_unpredictable(length > KEY_LENGTH / 2, low ^ u64::from(LONG_KEY), low | PADDING[0][MIDDLE + length]);
    let (slot, mut difference) = compared(table, low, Some(high | PADDING[1][MIDDLE + length]));
    if !tables.utf8 {
        difference |= u64::from(text[length.wrapping_sub(1) % KEY_LENGTH] == KEY_PADDING);
    }
    select_unpredictable(difference == 0, listed(table, table.actions.bytes, start, slot), otherwise)
}

/// [`action`] for the piece between two places of a window, or `ESCALATE` if the table must be walked.
#[inline(always)]
pub(super) fn of_piece(tables: &Tables, start: u8, text: &Text, piece: Range<usize>, otherwise: Action) -> Action {
    let (table, index) = (&tables.tuned.keywords, MIDDLE + piece.end - piece.start);
    // A piece of several bytes is ASCII, so it neither has the flag nor ends like padding.
    let [low, high] = halves(text[piece.start..].first_chunk().unwrap_or(&[0; KEY_LENGTH]));
    let high = (!table.compares_half).then_some(high | PADDING[1][index]);
    let (slot, difference) = compared(table, low | PADDING[0][index], high);
    let actions = if table.piece_actions.is_empty() { table.actions } else { table.piece_actions };
    select_unpredictable(difference == 0, listed(table, actions.bytes, start, slot), otherwise)
}

/// The slot of a key, and the bits in which it differs from the one there.
#[inline(always)]
fn compared(table: &Keywords<&[u8]>, low: u64, high: Option<u64>) -> (usize, u64) {
    let slot = slot(table, low, high.unwrap_or(0));
    let half = |list: usize| u64::from_le_bytes(table.keys.as_chunks().0[list * slot_count(table) + slot]);
    let differs = |text: u64, list: usize| (if table.folds { text | half(2 + list) } else { text }) ^ half(list);
    (slot, differs(low, 0) | high.map_or(0, |high| differs(high, 1)))
}

#[inline(always)]
fn listed(table: &Keywords<&[u8]>, actions: &[u8], start: u8, slot: usize) -> Action {
    u16::from_le_bytes(actions.as_chunks().0[action_index(table, start, slot)]).into()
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
pub(super) fn slot_count(table: &Keywords<&[u8]>) -> usize {
    (table.keys.len() / KEY_LENGTH) >> table.folds as u8
}

#[inline(always)]
pub(super) fn action_index(table: &Keywords<&[u8]>, start: u8, slot: usize) -> usize {
    let list = match start as usize {
        start if table.has_list_for_each => start,
        start if start < table.lists.len() => table.lists[start] as usize,
        _ => return slot,
    };
    list * slot_count(table) + slot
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
