//! The walk for a build without optimisation, where each call costs as much as several steps. It makes almost none.

use lexgen_tables::action::{ESCALATE, SKIP};
use lexgen_tables::tuned::op;

use super::{keywords, starts};
use crate::engine::{Match, Situation, Tables};

/// The first match from `start` on that is no skip. `ESCALATE` at one that needs more than steps on single bytes.
pub(crate) fn next_match(tables: &Tables, bytes: &[u8], situation: Situation, mut start: usize) -> Match {
    let (cells, columns, length) = (tables.tuned.steps.cells, tables.tuned.steps.columns, bytes.len());
    let (has_starts, mut number, mut row, mut at) = (tables.tuned.starts.case_count > 1, 0, 0, start);
    while at < length {
        if has_starts && at == start {
            number = starts::at(tables, situation, bytes, start);
            row = starts::row(tables, number);
        }
        let index = (row + columns[bytes[at] as usize] as usize) << 2;
        let operation = cells[index];
        let operand = cells[index | 2] as usize | (cells[index | 3] as usize) << 8;
        let action = match operation {
            op::END_BEFORE | op::END_WITH => {
                at += operation as usize;
                operand as u32
            }
            op::GO..=op::SEARCH_PAIR => {
                (row, at) = (operand, at + 1);
                continue;
            }
            op::END_WORD => {
                at += cells[index | 1] as usize;
                keywords::action_at(tables, number, bytes, start, at, operand as u32)
            }
            _ => break,
        };
        if action != SKIP {
            return Match { action, start, end: at };
        }
        (start, row) = (at, 0);
    }
    Match { action: ESCALATE, start, end: start }
}
