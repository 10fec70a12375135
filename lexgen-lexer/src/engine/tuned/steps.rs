//! Reading the step table.

use core::ops::Range;

use lexgen_tables::ByteSet;
use lexgen_tables::action::{ESCALATE, UNMATCHED};
use lexgen_tables::tuned::{Cell, Choice, FOUND, MAX_LOOKAHEAD, op};

use crate::engine::{Input, Tables, meter, utf8};

pub(super) const GIVE_UP: Cell = Cell::new(op::END_BEFORE, 0, ESCALATE as u16);

#[inline(always)]
fn cell(tables: &Tables, index: usize) -> Cell {
    meter::step();
    Cell(u32::from_le_bytes(tables.tuned.steps.cells.as_chunks().0[index]))
}

#[inline(always)]
pub(super) fn on_byte(tables: &Tables, row: usize, byte: u8) -> Cell {
    cell(tables, row + usize::from(tables.tuned.steps.columns[usize::from(byte)]))
}

#[inline(always)]
pub(super) fn at(tables: &Tables, row: usize, input: Input, at: usize) -> Cell {
    match input.bytes.get(at) {
        Some(&byte) => on_byte(tables, row, byte),
        None if input.partial => GIVE_UP,
        None => cell(tables, row + usize::from(tables.tuned.steps.end_column)),
    }
}

/// The cell for the non-ASCII character at `at`, and its length.
#[inline(always)]
pub(super) fn on_character(tables: &Tables, row: usize, bytes: &[u8], at: usize) -> (Cell, usize) {
    match utf8::look_up(&tables.char_classes, bytes, at) {
        Some((class, length)) => (on_class(tables, row, class), length),
        None => (GIVE_UP, 0),
    }
}

#[inline(always)]
pub(super) fn on_class(tables: &Tables, row: usize, class: u32) -> Cell {
    cell(tables, row + tables.tuned.steps.class_columns.get(class as usize) as usize)
}

/// See [`staying_column`](lexgen_tables::tuned::Steps::staying_column).
#[inline(always)]
pub(super) fn staying_classes(tables: &Tables, row: usize) -> u32 {
    cell(tables, row + usize::from(tables.tuned.steps.staying_column)).0
}

/// The end of a token whose last step is on the byte at `at`, by `END_BEFORE` or `END_WITH`.
#[inline(always)]
pub(super) fn end(at: usize, operation: u8) -> usize {
    if operation == op::END_BEFORE {
        return at;
    }
    // This keeps the branch. With a sum in its place, the next token would wait until the cell is loaded.
    core::hint::black_box(());
    at + 1
}

/// The bytes that `search` passes.
#[inline(always)]
pub(super) fn body(tables: &Tables, search: Cell) -> ByteSet {
    tables.tuned.steps.bodies.get(search.detail()).unwrap_or_default()
}

/// The cell that a lookahead picks, for the `symbol` that it begins with.
#[inline(always)]
pub(super) fn chosen(tables: &Tables, choosing: Cell, input: Input, symbol: Range<usize>) -> Cell {
    let Some(choice) = tables.tuned.steps.choices.get(choosing.operand()) else { return GIVE_UP };
    let (mut row, mut at) = (choice.lookahead.into(), symbol.end);
    while at < symbol.start + MAX_LOOKAHEAD {
        let (mut cell, mut length) = (self::at(tables, row, input, at), 1);
        if tables.utf8 && cell.op() == op::DECODE {
            (cell, length) = on_character(tables, row, input.bytes, at);
        }
        if !cell.leads_on() {
            return picked(choice, cell).unwrap_or(GIVE_UP);
        }
        (row, at) = (cell.operand(), at + length);
    }
    GIVE_UP
}

/// The cell of `choice` for the `last` one of its lookahead, if that has the answer.
#[inline(always)]
pub(super) fn picked(choice: Choice, last: Cell) -> Option<Cell> {
    let ends_with = |action| last == Cell::new(op::END_BEFORE, 0, action as u16);
    if ends_with(FOUND) { Some(Cell(choice.found)) } else { ends_with(UNMATCHED).then_some(Cell(choice.missing)) }
}
