//! The shortcut: a piece of the window is a token unless the byte behind it objects.
//!
//! In `a -= -1` the entry of `-` says "minus", and the byte `=` objects to that while `1` does not.

use lexgen_tables::action::Action;
use lexgen_tables::tuned::{Entry, set};

use super::window::{Pieces, Window};
use super::{keywords, starts};
use crate::engine::block::WIDTH;
use crate::engine::{Situation, Tables};

/// Where the first piece of a window begins.
#[derive(Clone, Copy)]
pub(crate) struct First {
    place: usize,
    /// The start of a token there.
    pub(super) start: u8,
}

impl First {
    #[inline(always)]
    pub fn at(tables: &Tables, window: &Window, situation: Situation, offset: usize) -> Self {
        let place = offset.wrapping_sub(window.base);
        let before = window.text[place.wrapping_sub(1) % WIDTH];
        let start =
            if tables.tuned.starts.case_count > 1 { starts::behind(tables, situation, before.into()) } else { 0 };
        Self { place, start }
    }

    #[inline(always)]
    pub fn place(self) -> usize {
        self.place % WIDTH
    }
}

/// A token's action, the place behind it, and the pieces from there on.
pub(crate) struct Settled {
    pub action: Action,
    pub behind: usize,
    pub rest: Pieces,
}

/// The first piece, where the last match ended at `from`. `None` if there is none, or blanks before it are not skipped.
#[inline(always)]
pub(crate) fn first(tables: &Tables, window: &Window, situation: Situation, from: usize) -> Option<First> {
    if window.pieces.is_empty() {
        return None;
    }
    // No end lies before the first start, and with them the compiler knows that there is a bit.
    let offset =
        if has_blanks(tables) { window.base + lowest(window.pieces.starts | window.pieces.ends) } else { from };
    if tables.tuned.starts.case_count > 1 && !starts::skips_blanks(tables, situation) && offset != from {
        return None;
    }
    Some(First::at(tables, window, situation, offset))
}

/// The token that the `first` piece is, or else its entry. The action is `ESCALATE` if the hash refuses it.
#[inline(always)]
pub(crate) fn token(tables: &Tables, window: &Window, first: First) -> Result<Settled, Entry> {
    let (entry, behind) = (entry(tables, window, first), lowest(window.pieces.ends));
    if entry.has_any(objections(tables, window.text[behind]) | distant_objections(tables, window)) {
        return Err(entry);
    }
    let mut action = entry.action();
    if tables.tuned.keywords.slot_count > 0 && (tables.tuned.keywords.hashes_all || entry.has_any(Entry::WORD)) {
        action = keywords::of_piece(tables, first.start, &window.text, first.place()..behind, action);
    }
    Ok(whole(tables, window, action))
}

/// The first piece as a token.
#[inline(always)]
pub(super) fn whole(tables: &Tables, window: &Window, action: Action) -> Settled {
    let Pieces { starts, ends } = window.pieces;
    let starts = if has_blanks(tables) { starts & starts.wrapping_sub(1) } else { starts };
    Settled { action, behind: lowest(ends), rest: Pieces { starts, ends: ends & ends.wrapping_sub(1) } }
}

/// Whether it has both of its large parts: simple strings, and a hash that compares whole keys.
#[inline(always)]
pub(crate) fn is_large(tables: &Tables) -> bool {
    let keywords = &tables.tuned.keywords;
    tables.tuned.shortcut.uses(set::QUOTED) && keywords.slot_count > 0 && !keywords.compares_half
}

/// Without them each piece begins where the last one ended.
#[inline(always)]
fn has_blanks(tables: &Tables) -> bool {
    tables.tuned.shortcut.uses(set::BLANK)
}

#[inline(always)]
fn lowest(bits: u64) -> usize {
    bits.trailing_zeros() as usize % WIDTH
}

#[inline(always)]
fn entry(tables: &Tables, window: &Window, first: First) -> Entry {
    let entries = tables.tuned.shortcut.entries.as_chunks().0;
    Entry(u32::from_le_bytes(entries[usize::from(first.start) << 8 | usize::from(window.text[first.place()])]))
}

#[inline(always)]
pub(super) fn objections(tables: &Tables, next: u8) -> u16 {
    u16::from_le_bytes(tables.tuned.shortcut.objections.as_chunks().0[usize::from(next)])
}

/// Those of the second piece, which stand for a lookahead over blanks.
#[inline(always)]
fn distant_objections(tables: &Tables, window: &Window) -> u16 {
    let groups = tables.tuned.shortcut.distant_groups;
    if groups == 0 {
        return 0;
    }
    let later = window.pieces.starts & window.pieces.starts.wrapping_sub(1);
    core::hint::select_unpredictable(later == 0, groups, groups & objections(tables, window.text[lowest(later)]))
}
