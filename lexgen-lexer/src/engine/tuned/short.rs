//! The walk of the step table within the window, for tokens of a few pieces. It needs no vectors, and so no call.
//!
//! For `-12.5` the step on `-` enters a row, that on `1` passes the piece `12`, and so do those on `.` and `5`.
//!
//! The place depends on branches and masks, and not on what a cell holds. So the processor goes on to the next token
//! while the cells of this one are still being loaded.

use lexgen_tables::action::{Action, ESCALATE};
use lexgen_tables::tuned::{KEY_LENGTH, op};

use super::window::{Pieces, Window};
use super::{keywords, starts, steps};
use crate::engine::Tables;
use crate::engine::block::WIDTH;

/// Why a token cannot be settled within the window.
pub(super) enum Unsettled {
    /// It reaches the window's end.
    Cut,
    /// It needs more than masks and steps.
    Involved,
}

/// The action of the token at the place `first`, and the place behind it.
#[inline(always)]
pub(super) fn token(
    tables: &Tables,
    window: &Window,
    pieces: Pieces,
    start: u8,
    first: usize,
) -> Result<(Action, usize), Unsettled> {
    let (text, mut at) = (&window.text, first);
    let mut cell = steps::on_byte(tables, starts::row(tables, start), text[first]);
    let (action, behind) = loop {
        // Tests for equality alone would become an indirect jump.
        if cell.op() == op::GO {
            at += 1;
        } else if cell.op() <= op::END_WITH {
            break (cell.action(), at + 1);
        } else if cell.op() <= op::PASS_WHOLE {
            let passes = (cell.op() == op::PASS) | pieces.starts_at(at);
            at = if passes { pieces.next_end(at).ok_or(Unsettled::Cut)? } else { at + 1 };
        } else if cell.op() == op::END_WORD && !tables.tuned.keywords.keys.is_empty() {
            let (key, end) = (text[first..].first_chunk().unwrap_or(&[0; KEY_LENGTH]), at + cell.detail());
            break (keywords::action(tables, start, key, (end - first).min(WIDTH - 1), cell.action()), end);
        } else {
            return Err(Unsettled::Involved);
        }
        if at > usize::from(window.last) % WIDTH {
            return Err(Unsettled::Cut);
        }
        cell = steps::on_byte(tables, cell.operand(), text[at]);
        if cell.op() == op::END_BEFORE {
            break (cell.action(), at);
        }
    };
    if action == ESCALATE { Err(Unsettled::Involved) } else { Ok((action, behind)) }
}
