//! The walk of the step table, as far as it need not fall back or look ahead. That is all of most tokens.
//!
//! For `"a\nb"` the step on the quote starts a search that stops at the backslash. A second one, which knows the
//! [`escapes`], stops at the quote, and the step on that ends the token.

use lexgen_tables::action::Action;
use lexgen_tables::tuned::{Cell, op};

use super::{escapes, keywords, steps};
use crate::engine::block::Block;
use crate::engine::{Tables, meter, utf8};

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
        if cell.leads_on() {
            let search = cell;
            place = Place { row: search.operand(), at: searched::<B>(tables, search, bytes, place.at + 1) };
            cell = step(tables, bytes, place)?;
            if cell.op() == op::END_WITH {
                return Ok((cell.action(), place.at + 1));
            }
            if B::HAS_VECTORS
                && let Some(escapes) = tables.tuned.steps.escapes.get(search.detail())
                && bytes.get(place.at) == Some(&escapes.opener)
            {
                place.at = escapes::passed::<B>(&steps::body(tables, search), &escapes, bytes, place.at);
                cell = step(tables, bytes, place)?;
            }
        } else if cell.op() <= op::END_WITH {
            return Ok((cell.action(), place.at + usize::from(cell.op())));
        } else if cell.op() <= op::END_WORD && tables.tuned.keywords.slot_count > 0 {
            let end = place.at + cell.detail();
            return Ok((keywords::action_at(tables, start, bytes, from, end, cell.action()), end));
        } else if cell.op() <= op::DECODE && !tables.char_classes.top.is_empty() {
            place = decoded(tables, bytes, place)?;
            cell = step(tables, bytes, place)?;
        } else {
            return Err(place);
        }
    }
}

#[inline(always)]
fn step(tables: &Tables, bytes: &[u8], place: Place) -> Result<Cell, Place> {
    Ok(steps::on_byte(tables, place.row, *bytes.get(place.at).ok_or(place)?))
}

/// How far from `at` the row that `search` enters is sure to stay.
#[inline(always)]
fn searched<B: Block>(tables: &Tables, search: Cell, bytes: &[u8], at: usize) -> usize {
    if search.op() == op::SEARCH_PAIR
        && let Some(pair) = tables.tuned.steps.pairs.get(search.detail())
    {
        return B::search_pair(pair.to_le_bytes(), bytes, at);
    }
    B::search(&steps::body(tables, search), bytes, at).unwrap_or_else(|at| {
        let stays = |&&byte: &&u8| steps::on_byte(tables, search.operand(), byte).enters(search.operand());
        at + bytes.get(at..).unwrap_or_default().iter().take_while(stays).count()
    })
}

/// Takes non-ASCII characters while they come and lead on.
#[inline(always)]
fn decoded(tables: &Tables, bytes: &[u8], mut place: Place) -> Result<Place, Place> {
    // The letters of a name tend to be of one class, which needs no step once it is known to stay.
    let mut staying = u32::MAX;
    loop {
        meter::step();
        let (class, length) = utf8::look_up(&tables.char_classes, bytes, place.at).ok_or(place)?;
        if class != staying {
            let cell = steps::on_class(tables, place.row, class);
            if !cell.leads_on() {
                return Err(place);
            }
            staying = if cell.operand() == place.row { class } else { u32::MAX };
            place.row = cell.operand();
        }
        place.at += length;
        if bytes.get(place.at).is_none_or(u8::is_ascii) {
            return Ok(place);
        }
    }
}
