//! Telling keywords from names by a perfect hash of the lexeme, without a branch on the answer.
//!
//! The table reads `while` as a name. Its key is `while` and eleven bytes of padding, whose hash picks the one slot that
//! could hold it. The keys are equal, so the slot's action replaces that of a name. Where nearly all keywords fit in
//! eight bytes, the shortcut compares no more, and leaves to the walk what begins like one of the others.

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
    let low = core::hint::select_unpredictable(
        length > KEY_LENGTH / 2,
        low ^ u64::from(LONG_KEY),
        low | PADDING[0][MIDDLE + length],
    );
    let high = high | PADDING[1][MIDDLE + length];
    let slot = slot(table, low, high);
    let mut difference =
        differing(table.lows, table.ignored_lows, slot, low) | differing(table.highs, table.ignored_highs, slot, high);
    if !tables.utf8 {
        difference |= u64::from(text[length.wrapping_sub(1) % KEY_LENGTH] == KEY_PADDING);
    }
    core::hint::select_unpredictable(difference == 0, listed(table, list(table, start) + slot), otherwise)
}

/// [`action`] for the piece between two places of a window, or `ESCALATE` if the table must be walked.
#[inline(always)]
pub(super) fn of_piece(tables: &Tables, start: u8, text: &Text, piece: Range<usize>, otherwise: Action) -> Action {
    let (table, index) = (&tables.tuned.keywords, MIDDLE + piece.end - piece.start);
    // A piece of several bytes is ASCII, so it neither has the flag nor ends like padding.
    let [low, high] = halves(text[piece.start..].first_chunk().unwrap_or(&[0; KEY_LENGTH]));
    let (low, high) = (low | PADDING[0][index], high | PADDING[1][index]);
    let (slot, later) = if table.compares_half {
        (slot_of_mixed(table, low | table.hash.blind_bits), 0)
    } else {
        let slot = slot(table, low, high);
        (slot, differing(table.highs, table.ignored_highs, slot, high))
    };
    let is_keyword = differing(table.lows, table.ignored_lows, slot, low) | later == 0;
    core::hint::select_unpredictable(
        is_keyword,
        listed(table, table.piece_actions as usize + list(table, start) + slot),
        otherwise,
    )
}

/// The bits in which half of a key differs from that in `slot`.
#[inline(always)]
fn differing(keys: &[u8], ignored: &[u8], slot: usize, mut half: u64) -> u64 {
    if !ignored.is_empty() {
        half |= u64::from_le_bytes(ignored.as_chunks().0[slot]);
    }
    half ^ u64::from_le_bytes(keys.as_chunks().0[slot])
}

#[inline(always)]
fn listed(table: &Keywords<&[u8]>, index: usize) -> Action {
    u16::from_le_bytes(table.actions.as_chunks().0[index]).into()
}

/// The one slot that could hold the key with these halves.
#[inline(always)]
pub(super) fn slot(table: &Keywords<&[u8]>, low: u64, high: u64) -> usize {
    slot_of_mixed(table, table.hash.mixed(low, high))
}

#[inline(always)]
fn slot_of_mixed(table: &Keywords<&[u8]>, mixed: u64) -> usize {
    let mut slot = table.hash.home(mixed);
    if slot < table.slots.len() {
        slot = table.slots[slot] as usize;
    } else if !table.displacements.bytes.is_empty() {
        slot ^= usize::from(table.displacements.get(table.hash.bucket(mixed)).unwrap_or(0));
    }
    slot & (table.slot_count - 1) as usize
}

/// Where the actions for `start` begin.
#[inline(always)]
pub(super) fn list(table: &Keywords<&[u8]>, start: u8) -> usize {
    let number = if (start as usize) < table.lists.len() { table.lists[start as usize] } else { start };
    number as usize * table.list_step as usize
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
