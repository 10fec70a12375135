//! Reading the tuned table.

use lexgen_tables::Record;
use lexgen_tables::context::KINDS;
use lexgen_tables::tuned::{Cell, Facts, MAX_LOOKAHEAD, special};

use crate::engine::{Input, Situation, Tables, exact, meter, utf8};

const ESCALATE: Cell = Cell::special(special::ESCALATE, 0);

#[derive(Clone, Copy)]
pub(super) struct Table<'t> {
    pub tables: &'t Tables<'t>,
    pub cells: &'t [[u8; 4]],
    pub columns: &'t [u8; 256],
}

impl<'t> Table<'t> {
    #[inline(always)]
    pub fn new(tables: &'t Tables<'t>) -> Self {
        let columns = tables.tuned.columns.first_chunk().unwrap_or(&[0; 256]);
        Self { tables, cells: tables.tuned.cells.as_chunks().0, columns }
    }

    #[inline(always)]
    pub fn start(&self, bytes: &[u8], situation: Situation, at: usize) -> usize {
        let tuned = &self.tables.tuned;
        let mut index = situation.mode as usize * tuned.last_count as usize + situation.last as usize;
        if tuned.starts_look_back {
            index = index * tuned.behind_count as usize + exact::behind(self.tables, bytes, at);
            index = index * KINDS.len() + exact::kind_before(self.tables, bytes, at) as usize;
        }
        tuned.starts.get(index) as usize
    }

    #[inline(always)]
    fn cell(&self, index: usize) -> Cell {
        if index < self.cells.len() { Cell(u32::from_le_bytes(self.cells[index])) } else { ESCALATE }
    }

    #[inline(always)]
    pub fn on_byte(&self, row: usize, byte: u8) -> Cell {
        self.cell(row + self.columns[byte as usize] as usize)
    }

    #[inline(always)]
    pub fn at_end(&self, row: usize) -> Cell {
        self.cell(row + self.tables.tuned.end_column as usize)
    }

    #[inline(always)]
    pub fn facts(&self, row: usize) -> Facts {
        self.cells
            .get(row + self.tables.tuned.end_column as usize + 1)
            .map_or(Facts::default(), |cell| Facts::decode(cell))
    }

    /// The stand-in for the non-ASCII character at `at`, and its length.
    #[inline(always)]
    pub fn stand_in(&self, bytes: &[u8], at: usize) -> Option<(u8, usize)> {
        let (class, length) = utf8::look_up(&self.tables.char_classes, bytes, at)?;
        Some((*self.tables.tuned.stand_ins.get(class as usize)?, length))
    }

    /// The cell of `row` for the symbol at `at`, and the length of that symbol.
    #[inline(always)]
    pub fn on_symbol(&self, row: usize, input: Input, at: usize) -> (Cell, usize) {
        match input.bytes.get(at) {
            Some(&byte) if byte.is_ascii() || !self.tables.utf8 => (self.on_byte(row, byte), 1),
            Some(_) => match self.stand_in(input.bytes, at) {
                Some((byte, length)) => (self.on_byte(row, byte), length),
                None => (ESCALATE, 0),
            },
            None if input.partial => (ESCALATE, 0),
            None => (self.at_end(row), 0),
        }
    }

    /// What `cell` comes to at `at` after its choices, and whether the provisional token is taken back first.
    #[inline(always)]
    pub fn chosen(&self, mut cell: Cell, input: Input, at: usize) -> (Cell, bool) {
        let mut takes_back = false;
        while cell.0 & Cell::SPECIAL != 0 && matches!(cell.code(), special::TAKE_BACK | special::LOOK_AHEAD) {
            let Some(choice) = self.tables.tuned.choices.get(cell.row()) else { return (ESCALATE, false) };
            takes_back |= cell.code() == special::TAKE_BACK;
            cell = match cell.code() {
                special::TAKE_BACK => Cell(choice.found),
                _ => match self.look_ahead(choice.lookahead.into(), input, at) {
                    special::FOUND => Cell(choice.found),
                    special::MISSING => Cell(choice.missing),
                    _ => return (ESCALATE, false),
                },
            };
        }
        (cell, takes_back)
    }

    /// The special cell in which reading on from `row` ends.
    #[inline(always)]
    fn look_ahead(&self, mut row: usize, input: Input, from: usize) -> u16 {
        let mut at = from;
        while at < from + MAX_LOOKAHEAD {
            meter::step();
            let (cell, length) = self.on_symbol(row, input, at);
            if cell.0 & Cell::SPECIAL != 0 {
                return cell.code();
            }
            (row, at) = (cell.row(), at + length.max(1));
        }
        special::ESCALATE
    }
}
