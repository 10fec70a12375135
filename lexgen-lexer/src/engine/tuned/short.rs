//! The tokens of a few pieces, which the window settles too. They need no vectors, and so no call.
//!
//! For `-12.5` the step on `-` enters a row, that on `1` passes the piece `12`, and so do those on `.` and `5`.
//!
//! The place depends on branches and masks, and not on what a cell holds. So the processor goes on to the next token
//! while the cells of this one are still being loaded.

use core::num::NonZero;
use core::ops::Range;

use lexgen_tables::action::{Action, SKIP};
use lexgen_tables::tuned::{Cell, Entry, KEY_LENGTH, op, set};

use super::shortcut::{self, First, Settled};
use super::walk::Place;
use super::window::{Pieces, Window};
use super::{keywords, starts, steps};
use crate::engine::Tables;
use crate::engine::block::WIDTH;

#[inline(always)]
fn ending(tables: &Tables, window: &Window, action: Action, behind: usize) -> Settled {
    Settled { action, behind, rest: window.behind(tables, behind) }
}

/// The token that the `first` piece begins, if a flag of its entry was all that the shortcut refused.
#[inline(always)]
pub(crate) fn flagged(tables: &Tables, window: &Window, first: First, entry: Entry) -> Option<Settled> {
    if tables.tuned.shortcut.uses(set::QUOTED) && entry.has_any(Entry::QUOTE) {
        string(tables, window, first, entry)
    } else if tables.tuned.shortcut.uses(set::SIGN) && entry.has_any(Entry::SIGNED) {
        let token = shortcut::whole(tables, window, entry.action());
        if token.behind > first.place() + 1 && stands(tables, entry, window.text[token.behind]) {
            Some(token)
        } else {
            None
        }
    } else {
        None
    }
}

#[inline(always)]
fn stands(tables: &Tables, entry: Entry, next: u8) -> bool {
    !entry.has_any(
        shortcut::objections(tables, next) & !(Entry::QUOTE | Entry::SIGNED) | tables.tuned.shortcut.distant_groups,
    )
}

#[inline(always)]
fn string(tables: &Tables, window: &Window, first: First, entry: Entry) -> Option<Settled> {
    let text = &window.text;
    let Some(behind_stops) = NonZero::new((window.unquotable & !1 << first.place()) << 1) else {
        return cut_short(tables, first.place());
    };
    let behind = behind_stops.trailing_zeros() as usize;
    let is_closed = text[behind.wrapping_sub(1) % WIDTH] == text[first.place()];
    let is_whole = is_closed && stands(tables, entry, text[behind]) && window.pieces.ends >> behind & 1 != 0;
    if is_whole {
        Some(Settled { action: entry.action(), behind, rest: window.pieces.from(1 << behind) })
    } else {
        None
    }
}

/// For a token that reaches the end of the window. The next one is due behind it anyway, and is likely to hold all of it.
#[inline(always)]
fn cut_short(tables: &Tables, first: usize) -> Option<Settled> {
    let waits = first >= WIDTH / 2 && !tables.tuned.steps.merges_unmatched;
    waits.then_some(Settled { action: SKIP, behind: first, rest: Pieces::NONE })
}

/// How a walk within the window ends.
pub(crate) enum Walked {
    Token(Settled),
    /// The symbol at this place has a cell that starts a search.
    ToSearch(Place, Cell),
    /// A longer walk must go on from here.
    To(Place),
}

/// The token that begins with the `first` piece.
#[inline(always)]
pub(crate) fn token(tables: &Tables, window: &Window, first: First) -> Walked {
    let (start, first) = (first.start, first.place());
    // These are the cuts behind `at`. While there is one, the next byte is part of the input.
    let (text, mut cuts) = (&window.text, window.cuts & !1 << first);
    let (mut row, mut at) = (starts::row(tables, start), first);
    let mut cell = steps::on_byte(tables, row, text[at]);
    let at_the_end = |place| cut_short(tables, first).map_or(Walked::To(place), Walked::Token);
    loop {
        while cell.op() >= op::GO_ALONE {
            let Some(next) = NonZero::new(cuts) else { return at_the_end(Place { row, at }) };
            (row, at, cuts) = (cell.operand(), next.trailing_zeros() as usize, cuts & (cuts - 1));
            cell = steps::on_byte(tables, row, text[at]);
        }
        // Tests for equality alone would become an indirect jump.
        if cell.op() == op::END_BEFORE {
            return Walked::Token(ending(tables, window, cell.action(), at));
        } else if cell.op() >= op::GO_OR_SEARCH {
            if cuts == 0 {
                return at_the_end(Place { row, at });
            }
            // A byte at a time, until a piece begins or can be passed.
            loop {
                (row, at) = (cell.operand(), (at + 1) % WIDTH);
                cell = steps::on_byte(tables, row, text[at]);
                if cuts >> at & 1 != 0 {
                    cuts &= cuts - 1;
                    break;
                } else if !(op::GO_OR_SEARCH..op::PASS).contains(&cell.op()) {
                    break;
                }
            }
        } else if cell.op() >= op::SEARCH {
            let Some(stops) = NonZero::new(window.marked.stops(cell, at)) else {
                return Walked::ToSearch(Place { row, at }, cell);
            };
            // Going round again would cost every walk the registers for this.
            let (row, at) = (cell.operand(), stops.trailing_zeros() as usize);
            let token = ended(tables, window, start, first..at, steps::on_byte(tables, row, text[at]));
            return token.map_or(Walked::To(Place { row, at }), Walked::Token);
        } else if let Some(token) = ended(tables, window, start, first..at, cell) {
            return Walked::Token(token);
        } else if let Some(distance) = cell.retreat().filter(|_| tables.tuned.steps.has_retreats) {
            let end = at.wrapping_sub(distance) % WIDTH;
            return Walked::Token(match cell.retreats_to_word() && tables.tuned.keywords.slot_count > 0 {
                true => word(tables, window, start, first..end, cell.action()),
                false => ending(tables, window, cell.action(), end),
            });
        } else if cell.op() == op::CHOOSE
            && let Some(chosen) = chosen(tables, window, cell, at, cuts)
        {
            cell = chosen;
        } else {
            return Walked::To(Place { row, at });
        }
    }
}

/// The token that `cell` ends, if it does, behind the places that have been `read`.
#[inline(always)]
fn ended(tables: &Tables, window: &Window, start: u8, read: Range<usize>, cell: Cell) -> Option<Settled> {
    if cell.op() <= op::END_WITH {
        Some(ending(tables, window, cell.action(), steps::end(read.end, cell.op())))
    } else if cell.op() <= op::END_WORD && tables.tuned.keywords.slot_count > 0 {
        Some(word(tables, window, start, read.start..steps::end(read.end, cell.detail() as u8), cell.action()))
    } else {
        None
    }
}

/// [`steps::chosen`] for a lookahead that single bytes of the window decide. The `cuts` are those behind `at`.
#[inline(always)]
fn chosen(tables: &Tables, window: &Window, choosing: Cell, mut at: usize, mut cuts: u64) -> Option<Cell> {
    let choice = tables.tuned.steps.choices.get(choosing.operand())?;
    let mut row = choice.lookahead.into();
    while cuts != 0 {
        at = (at + 1) % WIDTH;
        let cell = steps::on_byte(tables, row, window.text[at]);
        if !cell.leads_on() {
            return steps::picked(choice, cell);
        }
        (row, cuts) = (cell.operand(), cuts & !(1 << at));
    }
    None
}

/// The token between two places, which may be a keyword.
#[inline(always)]
fn word(tables: &Tables, window: &Window, start: u8, places: Range<usize>, otherwise: Action) -> Settled {
    let key = window.text[places.start..].first_chunk().unwrap_or(&[0; KEY_LENGTH]);
    let length = places.end.wrapping_sub(places.start).min(WIDTH - 1);
    ending(tables, window, keywords::action(tables, start, key, length, otherwise), places.end)
}
