//! The walk of the step table with all that a token can need: non-ASCII characters, falling back, lookahead, keywords,
//! unmatched text and the end of input.

use lexgen_tables::action::{Action, ESCALATE, UNMATCHED};
use lexgen_tables::tuned::{Cell, MAX_OVERSHOOT, op};

use super::steps::{self, GIVE_UP};
use super::walk::Place;
use super::{keywords, starts};
use crate::engine::exact::BYTE_ORDER_MARK;
use crate::engine::{Input, Situation, Tables, block};

/// The action and the end of the match at `from`. With `ESCALATE`, the end is how far the walk has read.
/// A walk that has noted no matches has come to `resumed`.
#[inline(always)]
pub(crate) fn next_match(
    tables: &Tables,
    input: Input,
    mut situation: Situation,
    from: usize,
    resumed: Option<Place>,
) -> (Action, usize) {
    let (mut at, mut resumed) = (from, resumed);
    loop {
        let (action, end) = token(tables, input, starts::at(tables, situation, input.bytes, at), at, resumed.take());
        if !tables.tuned.steps.merges_unmatched {
            return (action, end);
        }
        match action {
            UNMATCHED => (at, situation.last) = (end, 0),
            _ if at == from || action == ESCALATE => return (action, end),
            _ => return (UNMATCHED, at),
        }
    }
}

#[inline(always)]
fn token(tables: &Tables, input: Input, start: u8, from: usize, resumed: Option<Place>) -> (Action, usize) {
    let (bytes, first) = (input.bytes, Place { row: starts::row(tables, start), at: from });
    let Place { mut row, mut at } = resumed.unwrap_or(first);
    let (mut has_seen_all, mut noted) = (at == from, None);
    let (ending, end) = 'token: loop {
        let (mut cell, mut length) = (steps::at(tables, row, input, at), 1);
        loop {
            match cell.op() {
                op::DECODE if tables.utf8 => {
                    (cell, length) = steps::on_character(tables, row, bytes, at);
                }
                op::CHOOSE if !tables.tuned.steps.choices.is_empty() => {
                    cell = steps::chosen(tables, cell, input, at..at + length)
                }
                op::GO | op::GO_ALONE => {
                    noted = cell.detail().checked_sub(1).map(|ending| (ending, at)).or(noted);
                    break;
                }
                op::ESCAPE => break,
                op::SEARCH..=op::GO_OR_SEARCH | op::PASS_WHOLE | op::PASS => {
                    (row, at) = (cell.operand(), at + length);
                    if length == 1 {
                        at = block::run(&steps::body(tables, cell), bytes, at);
                    }
                    continue 'token;
                }
                op::FALL_BACK => match noted {
                    Some((ending, end)) if at - end <= MAX_OVERSHOOT => {
                        break 'token (tables.tuned.steps.endings.get(ending).map_or(GIVE_UP, Cell), end);
                    }
                    None if !has_seen_all => {
                        (Place { row, at }, has_seen_all) = (first, true);
                        continue 'token;
                    }
                    None => return unmatched(tables, bytes, from, at),
                    _ => return (ESCALATE, at),
                },
                _ if cell.op() == op::END_WITH || cell.detail() == op::END_WITH.into() => {
                    break 'token (cell, at + length);
                }
                _ => break 'token (cell, at),
            }
        }
        (row, at) = (cell.operand(), at + length);
    };
    if ending.op() == op::END_WORD && tables.tuned.keywords.slot_count > 0 {
        return (keywords::action_at(tables, start, bytes, from, end, ending.action()), end);
    }
    (ending.action(), end)
}

/// Unmatched text is what could begin a token, and at least one symbol.
#[inline(always)]
fn unmatched(tables: &Tables, bytes: &[u8], from: usize, to: usize) -> (Action, usize) {
    match bytes.get(from) {
        lead if from == 0 && lead == BYTE_ORDER_MARK.first() => (ESCALATE, from),
        Some(lead @ 0x80..) if tables.utf8 => (UNMATCHED, to.max(from + lead.leading_ones() as usize)),
        _ => (UNMATCHED, to.max(from + 1)),
    }
}
