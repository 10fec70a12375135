//! The walk of the step table, as far as it need not look ahead or work out a way back. That is all of most tokens.
//!
//! For `"a\nb"` the step on the quote starts a search that stops at the backslash. A second one, which knows the
//! [`escapes`], stops at the quote, and the step on that ends the token.

use core::ops::Range;

use lexgen_tables::action::Action;
use lexgen_tables::tuned::{Cell, op};

use super::{escapes, keywords, steps};
use crate::engine::block::Block;
use crate::engine::{Tables, utf8};

/// A row, and the offset of the next symbol.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub row: usize,
    pub at: usize,
}

/// The action and the end of the token at `from`, of which the walk has come to `place`. Or else the place from which a
/// thorough walk must go on.
#[inline(always)]
pub(crate) fn token<B: Block>(
    tables: &Tables,
    bytes: &[u8],
    start: u8,
    from: usize,
    mut place: Place,
) -> Result<(Action, usize), Place> {
    let mut cell = step(tables, bytes, place)?;
    loop {
        while cell.only_goes() {
            place = Place { row: cell.operand(), at: place.at + 1 };
            cell = step(tables, bytes, place)?;
        }
        // Tests for equality alone would become an indirect jump.
        if cell.op() >= op::SEARCH {
            place = Place { row: cell.operand(), at: searched::<B>(tables, cell, bytes, place.at + 1) };
            cell = step(tables, bytes, place)?;
            if cell.op() == op::END_WITH {
                return Ok((cell.action(), place.at + 1));
            }
        } else if cell.leads_on() && !tables.tuned.steps.escapes.is_empty() {
            let at = match tables.tuned.steps.escapes.get(cell.detail()) {
                Some(escapes) if B::HAS_VECTORS => escapes::passed::<B>(&escapes, bytes, place.at),
                _ => place.at,
            };
            place = if at > place.at { Place { at, ..place } } else { Place { row: cell.operand(), at: at + 1 } };
            cell = step(tables, bytes, place)?;
        } else if cell.op() <= op::END_WITH {
            return Ok((cell.action(), steps::end(place.at, cell.op())));
        } else if cell.op() <= op::END_WORD && tables.tuned.keywords.slot_count > 0 {
            return Ok(word(tables, bytes, start, from..place.at, cell));
        } else if cell.op() <= op::DECODE && !tables.char_classes.top.is_empty() {
            place = decoded(tables, bytes, place)?;
            cell = step(tables, bytes, place)?;
            if cell.op() == op::END_WORD && tables.tuned.keywords.are_ascii {
                return Ok((cell.action(), steps::end(place.at, cell.detail() as u8)));
            }
        } else if let Some(distance) =
            cell.retreat().filter(|_| tables.tuned.steps.has_retreats && !cell.retreats_to_word())
        {
            return Ok((cell.action(), place.at.saturating_sub(distance)));
        } else {
            return Err(place);
        }
    }
}

/// As [`token`], for one that has `begun` and ends behind the search of `cell`, as most comments and strings do.
#[inline(always)]
pub(crate) fn by_one_search<B: Block>(
    tables: &Tables,
    bytes: &[u8],
    start: u8,
    begun: Range<usize>,
    cell: Cell,
) -> Result<(Action, usize), Place> {
    let place = Place { row: cell.operand(), at: begun.end };
    let at = if B::HAS_VECTORS && pair(tables, cell).is_none() {
        B::search(&steps::body(tables, cell), bytes, place.at).map_err(|_| place)?
    } else {
        searched::<B>(tables, cell, bytes, place.at)
    };
    let last = step(tables, bytes, Place { at, ..place })?;
    if last.op() <= op::END_WITH {
        Ok((last.action(), steps::end(at, last.op())))
    } else if last.op() == op::END_WORD && tables.tuned.keywords.slot_count > 0 {
        Ok(word(tables, bytes, start, begun.start..at, last))
    } else {
        Err(Place { at, ..place })
    }
}

/// For a token that may be a keyword, and that `cell` ends behind what has been `read`.
#[inline(always)]
fn word(tables: &Tables, bytes: &[u8], start: u8, read: Range<usize>, cell: Cell) -> (Action, usize) {
    let end = steps::end(read.end, cell.detail() as u8);
    (keywords::action_at(tables, start, bytes, read.start, end, cell.action()), end)
}

#[inline(always)]
fn pair(tables: &Tables, search: Cell) -> Option<[u8; 2]> {
    let pair = if search.op() == op::SEARCH_PAIR { tables.tuned.steps.pairs.get(search.detail()) } else { None };
    pair.map(u16::to_le_bytes)
}

#[inline(always)]
fn step(tables: &Tables, bytes: &[u8], place: Place) -> Result<Cell, Place> {
    Ok(steps::on_byte(tables, place.row, *bytes.get(place.at).ok_or(place)?))
}

/// How far from `at` the row that `search` enters is sure to stay.
#[inline(always)]
fn searched<B: Block>(tables: &Tables, search: Cell, bytes: &[u8], at: usize) -> usize {
    if let Some(pair) = pair(tables, search) {
        return B::search_pair(pair, bytes, at);
    }
    B::search(&steps::body(tables, search), bytes, at).unwrap_or_else(|at| {
        let stays = |&&byte: &&u8| steps::on_byte(tables, search.operand(), byte).enters(search.operand());
        at + bytes.get(at..).unwrap_or_default().iter().take_while(stays).count()
    })
}

/// Takes a non-ASCII character if it leads on, and then those on which its row stays.
#[inline(always)]
fn decoded(tables: &Tables, bytes: &[u8], place: Place) -> Result<Place, Place> {
    let (cell, length) = steps::on_character(tables, place.row, bytes, place.at);
    if !cell.leads_on() {
        return Err(place);
    }
    let (row, at) = (cell.operand(), place.at + length);
    let staying = steps::staying_classes(tables, row);
    Ok(Place { row, at: utf8::run(&tables.char_classes, bytes, at, |class| staying >> (class % u32::BITS) & 1 != 0) })
}
