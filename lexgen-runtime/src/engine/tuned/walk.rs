//! One token, a byte a step: for a lexer that is soon dropped or often moved, and for a build without optimisation.
//!
//! There each call and each iterator costs more than the step itself, hence the bare indices and masks.

use lexgen_tables::action::{Action, END, ESCALATE, SKIP};
use lexgen_tables::tuned::{Cell, MAX_OVERSHOOT, special};

use super::keywords::Finder;
use super::table::Table;
use crate::engine::{Input, Match, Situation, Tables, meter};

/// The match at or after `from`. With `ESCALATE`, its start is where the exact tier is to begin and its end how far
/// the walk has read.
pub(crate) fn next_match(tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
    let table = Table::new(tables);
    let (bytes, cells, columns, length) = (input.bytes, table.cells, table.columns, input.bytes.len());
    // The cursor is that of a sweep, and `start`, `end` and `code` are its first two slots.
    let (mut row, mut at, mut cursor) = (table.start(bytes, situation, from), from, 0);
    let (mut start, mut end, mut code) = (from, from, 0);
    loop {
        meter::step();
        let (mut cell, width);
        if at < length && (bytes[at] < 0x80 || !tables.utf8) {
            (cell, width) = (Cell(u32::from_le_bytes(cells[row + columns[bytes[at] as usize] as usize])), 1);
            // A branch on this, once predicted, spares each step the wait for the one before.
            if cell.0 & !Cell::CAUTION == row as u32 {
                at += 1;
                continue;
            }
        } else {
            (cell, width) = table.on_symbol(row, input, at);
        }
        if cell.0 & Cell::SPECIAL != 0 {
            let takes_back;
            (cell, takes_back) = table.chosen(cell, input, at);
            if cell.0 & Cell::SPECIAL != 0 {
                match cell.code() {
                    special::FALL_BACK if at - end <= MAX_OVERSHOOT => break,
                    special::PAUSE if cursor == 1 && start > from => {
                        return Match { action: SKIP, start: from, end: start };
                    }
                    _ if cursor == 0 && at > from && table.facts(row).is_between => {
                        return Match { action: SKIP, start: from, end: at };
                    }
                    _ => return Match { action: ESCALATE, start: if cursor == 0 { from } else { start }, end: at },
                }
            }
            cursor -= if takes_back { 2 } else { 0 };
        }
        let moves = cell.moves();
        if moves > 0 {
            if cursor == 0 {
                start = at;
            } else if cursor > 1 {
                break;
            } else {
                (end, code) = (at, cell.code());
                if cell.0 & Cell::PROVISIONAL == 0 {
                    break;
                }
            }
        } else if moves == -1 && cursor > 1 {
            break;
        }
        if width == 0 {
            return Match { action: END, start: at, end: at };
        }
        (row, at, cursor) = (cell.row(), at + width, cursor + moves);
    }
    let action = match code.checked_sub(tables.tuned.first_site) {
        Some(site) => Finder::new(tables).action(site.into(), bytes, start, end),
        None => Action::from(code),
    };
    Match { action, start, end }
}
