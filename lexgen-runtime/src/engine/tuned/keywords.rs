//! Telling keywords from names by a perfect hash of the lexeme, without a branch on the answer.
//!
//! The table reads `while` as a name, and ends it at a site. Its key is `while` and eleven bytes of padding, whose hash
//! picks the one slot that could hold it. The keys are equal, so the slot's action replaces that of a name.

use core::hint::select_unpredictable;

use lexgen_tables::action::{Action, ESCALATE};
use lexgen_tables::tuned::{CASE_BITS, KEY_LENGTH, KEY_PADDING, Keywords};

use crate::engine::Tables;

/// By length, the padding of a key.
static PADDING: [[u64; 2]; KEY_LENGTH + 1] = {
    let (mut padding, mut length) = ([[0; 2]; KEY_LENGTH + 1], 0);
    while length < KEY_LENGTH {
        let filling = u128::from_le_bytes([KEY_PADDING; KEY_LENGTH]) << (8 * length);
        padding[length] = [filling as u64, (filling >> 64) as u64];
        length += 1;
    }
    padding
};

pub(super) struct Finder<'t> {
    tables: &'t Tables<'t>,
    keywords: Keywords<&'t [u8]>,
}

impl<'t> Finder<'t> {
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>) -> Self {
        Self { tables, keywords: tables.tuned.keywords }
    }

    /// The action for the lexeme at `start..end`, which has ended at the site with this number.
    #[inline(always)]
    pub fn action(&self, site: Action, bytes: &[u8], start: usize, end: usize) -> Action {
        let Some(site) = self.tables.tuned.sites.get(site as usize) else { return ESCALATE };
        let (table, length) = (&self.keywords, end.wrapping_sub(start).min(KEY_LENGTH));
        let text = u128::from_le_bytes(text_at(bytes, start));
        let (low, high) = (text as u64 | PADDING[length][0], (text >> 64) as u64 | PADDING[length][1]);

        let blind = if table.folds { CASE_BITS } else { 0 };
        let (mut slot, bucket) = table.hash.of(low | blind, high | blind);
        if let Some(displacement) = table.displacements.get(bucket) {
            slot ^= usize::from(displacement);
        }
        let halves =
            |key: &[u8; KEY_LENGTH]| (u128::from_le_bytes(*key) as u64, (u128::from_le_bytes(*key) >> 64) as u64);
        let keys = table.keys.as_chunks().0;
        let (key, ignored) = match table.folds {
            true => (keys.get(2 * slot), keys.get(2 * slot + 1).map_or((0, 0), halves)),
            false => (keys.get(slot), (0, 0)),
        };
        let Some(key) = key.map(halves) else { return site.otherwise.into() };
        let mut is_equal = (low | ignored.0) ^ key.0 | (high | ignored.1) ^ key.1 == 0;
        if !self.tables.utf8 {
            is_equal &= (text >> (8 * (length.wrapping_sub(1) % KEY_LENGTH))) as u8 != KEY_PADDING;
        }
        let action = table.actions.get(site.actions as usize + slot).unwrap_or(0);
        select_unpredictable(is_equal & (action != 0), action.wrapping_sub(1), site.otherwise).into()
    }
}

/// The bytes from `start`, with zeros for those past the end.
#[inline(always)]
fn text_at(bytes: &[u8], start: usize) -> [u8; KEY_LENGTH] {
    let rest = bytes.get(start..).unwrap_or_default();
    if let Some(block) = rest.first_chunk() {
        *block
    } else if let Some(block) = bytes.last_chunk() {
        u128::from_le_bytes(*block).wrapping_shr(8 * (KEY_LENGTH - rest.len()) as u32).to_le_bytes()
    } else {
        rest.iter().rfold(0, |block, &byte| block << 8 | u128::from(byte)).to_le_bytes()
    }
}
