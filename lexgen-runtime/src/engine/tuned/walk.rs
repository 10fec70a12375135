//! The walk of the step table, as far as it needs only steps and searches. That is all of most tokens.
//!
//! For `"a\nb"` the step on the quote starts a search that stops at the backslash, two steps pass the escape, a second
//! search stops at the quote, and the step on that ends the token.

use lexgen_tables::action::Action;
use lexgen_tables::tuned::op;

use super::{starts, steps};
use crate::engine::Tables;
use crate::engine::block::Block;

/// A row, and the offset of the next symbol.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub row: usize,
    pub at: usize,
}

/// The action and the end of the token at `from`, or else the place from which a thorough walk must go on.
/// The window has a piece at `from..piece_end`, or that is one byte.
#[inline(always)]
pub(crate) fn token<B: Block>(
    tables: &Tables,
    bytes: &[u8],
    start: u8,
    from: usize,
    piece_end: usize,
) -> Result<(Action, usize), Place> {
    let mut place = Place { row: starts::row(tables, start), at: from };
    let mut cell = steps::on_byte(tables, place.row, *bytes.get(from).ok_or(place)?);
    if cell.op() == op::PASS {
        place = Place { row: cell.operand(), at: piece_end };
        cell = steps::on_byte(tables, place.row, *bytes.get(piece_end).ok_or(place)?);
    }
    loop {
        if cell.op() <= op::END_WITH {
            return Ok((cell.action(), place.at + usize::from(cell.op())));
        } else if cell.op() > op::MARK {
            return Err(place);
        }
        place = Place { row: cell.operand(), at: place.at + 1 };
        if cell.op() == op::SEARCH {
            let (Ok(at) | Err(at)) = B::search(&steps::body(tables, cell), bytes, place.at).map_err(|at| {
                let stays = |&&byte: &&u8| steps::on_byte(tables, place.row, byte) == cell;
                at + bytes.get(at..).unwrap_or_default().iter().take_while(stays).count()
            });
            place.at = at;
        }
        cell = steps::on_byte(tables, place.row, *bytes.get(place.at).ok_or(place)?);
    }
}
