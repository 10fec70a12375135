//! The shortcut: a piece of the window is a token unless the byte behind it objects.
//!
//! In `a -= -1` the entry of `-` says "minus", and the byte `=` objects to that while `1` does not. With [`short`], this
//! is the part of the matcher that is inlined into its caller.

use core::num::NonZero;

use lexgen_tables::action::{Action, SKIP};
use lexgen_tables::tuned::{Entry, KEY_LENGTH, set};

use super::short::{self, Unsettled};
use super::window::{Pieces, Window};
use super::{keywords, starts};
use crate::engine::block::WIDTH;
use crate::engine::{Automaton, Situation, Tables};

/// The first piece of the window, or the longer token that it begins.
pub(crate) struct Piece {
    /// `None` if it is no token, and the table must be walked from its start.
    pub action: Option<Action>,
    pub start: usize,
    pub end: usize,
}

/// Takes the first of `pieces` if it begins a token that the window can settle. There is one, and they begin at `from`.
/// Only with `WALKS` does it try the table.
#[inline(always)]
pub(crate) fn take<const WALKS: bool>(
    automaton: impl Automaton,
    window: &Window,
    pieces: &mut Pieces,
    situation: Situation,
    from: impl Fn() -> usize,
) -> Piece {
    let (tables, text) = (automaton.tables(), &window.text);
    // Without blanks each piece begins where the last one ended.
    let has_blanks = tables.tuned.shortcut.used_sets >> set::BLANK & 1 != 0;
    // No end lies before the first start, and with them the compiler knows that there is a bit.
    let start = if has_blanks { window.base + lowest(pieces.starts | pieces.ends) } else { from() };
    let (first, behind) = (start.wrapping_sub(window.base) % WIDTH, lowest(pieces.ends));
    let (end, mut number) = (window.base + behind, 0);
    if tables.tuned.starts.case_count > 1 {
        if !starts::skips_blanks(tables, situation) && start != from() {
            return Piece { action: None, start: from(), end };
        }
        number = starts::behind(tables, situation, text[first.wrapping_sub(1) % WIDTH].into());
    }
    let entry = entry(tables, number, text[first]);
    if !entry.has_any(objections(tables, text[behind])) {
        let mut action = entry.action();
        // Where a name has code of its own the caller branches anyway, and should not wait for the hash to do so.
        let hashes_all = automaton.is_plain(tables.tuned.keywords.lowest_host.into());
        if !tables.tuned.keywords.keys.is_empty() && (hashes_all || entry.has_any(Entry::WORD)) {
            let key = text[first..].first_chunk().unwrap_or(&[0; KEY_LENGTH]);
            action = keywords::action(tables, number, key, behind.wrapping_sub(first) % WIDTH, action);
        }
        if has_blanks {
            pieces.starts &= pieces.starts.wrapping_sub(1);
        }
        pieces.ends &= pieces.ends.wrapping_sub(1);
        return Piece { action: Some(action), start, end };
    }
    let settled = if tables.tuned.shortcut.used_sets >> set::QUOTED & 1 != 0 && entry.has_any(Entry::QUOTE) {
        string(tables, window, *pieces, entry, first)
    } else if WALKS && entry.has_any(Entry::SHORT) {
        short::token(tables, window, *pieces, number, first)
    } else {
        Err(Unsettled::Involved)
    };
    match settled {
        Ok((action, behind)) => {
            pieces.skip_to_end(behind);
            Piece { action: Some(action), start, end: window.base + behind }
        }
        // The next window is due behind this token anyway, and is likely to hold all of it.
        Err(Unsettled::Cut) if first >= WIDTH / 2 && !tables.tuned.steps.merges_unmatched => {
            pieces.clear();
            Piece { action: Some(SKIP), start, end: start }
        }
        Err(_) => Piece { action: None, start, end },
    }
}

/// The action of the simple string that opens at `first`, and the place behind it.
#[inline(always)]
fn string(
    tables: &Tables,
    window: &Window,
    pieces: Pieces,
    entry: Entry,
    first: usize,
) -> Result<(Action, usize), Unsettled> {
    let (text, stops) = (&window.text, window.unquotable & !1 << first);
    let behind_first_stop = NonZero::new(stops << 1).ok_or(Unsettled::Cut)?;
    let behind = behind_first_stop.trailing_zeros() as usize;
    let is_closed = text[behind.wrapping_sub(1) % WIDTH] == text[first] && pieces.ends >> behind & 1 != 0;
    if is_closed && !entry.has_any(objections(tables, text[behind]) & !Entry::QUOTE) {
        Ok((entry.action(), behind))
    } else {
        Err(Unsettled::Involved)
    }
}

#[inline(always)]
fn lowest(bits: u64) -> usize {
    bits.trailing_zeros() as usize % WIDTH
}

#[inline(always)]
fn entry(tables: &Tables, start: u8, first: u8) -> Entry {
    let entries = tables.tuned.shortcut.entries.as_chunks().0;
    Entry(u32::from_le_bytes(entries[usize::from(start) << 8 | usize::from(first)]))
}

#[inline(always)]
fn objections(tables: &Tables, next: u8) -> u16 {
    u16::from_le_bytes(tables.tuned.shortcut.objections.as_chunks().0[usize::from(next)])
}
