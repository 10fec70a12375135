//! From a step to the best cell for it, and the lists that the details of cells name.

use lexgen_tables::action::{ESCALATE, UNMATCHED};
use lexgen_tables::tuned::{Cell, op};

use crate::derived::accel::all::Accelerators;
use crate::derived::accel::escapes::{self, Escapes};
use crate::derived::accel::pairs;
use crate::derived::accel::retreats::{self, Retreat};
use crate::derived::accel::runs::{self, Run};
use crate::derived::accel::steps::{Ending, RowId, Step, StepTable};
use crate::derived::byte_set::Bytes;
use crate::read::short_list::number_in;

/// A cell has one byte for the number of a body, or for one more than that of an ending.
const MAX_DETAILS: usize = 0xFF;

/// Its cells name rows by their numbers.
pub(super) struct Encoder<'a> {
    table: &'a StepTable,
    /// The blanks are one too.
    runs: [Run; 4],
    /// The bytes that begin none of them.
    alone: Bytes,
    retreats: Vec<Retreat>,
    merges_unmatched: bool,
    /// By row, once known, the cell that enters it, and the rows near it.
    entering: Vec<Option<Cell>>,
    near: Vec<Option<Vec<RowId>>>,
    /// Each with its pair.
    pub bodies: Vec<(Bytes, Option<[u8; 2]>)>,
    pub escapes: Vec<Escapes>,
    pub endings: Vec<Ending>,
    pub has_retreats: bool,
}

impl<'a> Encoder<'a> {
    pub fn new(all: &'a Accelerators, merges_unmatched: bool) -> Self {
        let Accelerators { table, runs: [word, number, space], blanks, starts, .. } = all;
        Self {
            table,
            runs: [*word, *number, *space, Run { first: blanks.first(), rest: blanks.all() }],
            alone: !(word.first | number.first | space.first | blanks.first()),
            retreats: retreats::find(table, starts.all.len()),
            merges_unmatched,
            entering: vec![None; table.rows.len()],
            near: vec![None; table.rows.len()],
            bodies: Vec::new(),
            escapes: Vec::new(),
            endings: Vec::new(),
            has_retreats: false,
        }
    }

    /// A cell for `step` that holds wherever it is taken.
    pub fn anywhere(&mut self, step: Step) -> Cell {
        match step {
            Step::Go(row) => self.entering[usize::from(row)].unwrap_or_else(|| self.enter(row)),
            Step::Mark(row, ending) => match detail_in(&mut self.endings, ending) {
                Some(ending) => Cell::new(op::GO, ending + 1, row),
                None => Cell::new(op::END_BEFORE, 0, ESCALATE as u16),
            },
            Step::EndBefore(ending) => end(ending, op::END_BEFORE),
            Step::EndWith(ending) => end(ending, op::END_WITH),
            Step::FallBack => Cell::new(op::FALL_BACK, 0, 0),
            Step::Decode => Cell::new(op::DECODE, 0, 0),
            Step::Choose(choice) => Cell::new(op::CHOOSE, 0, choice),
        }
    }

    /// The best cell for `step` in the row `from`, on one of `bytes`. There are none for other symbols.
    pub fn in_row(&mut self, from: RowId, bytes: Bytes, step: Step) -> Cell {
        let cell = self.anywhere(step);
        let cell = match cell.op() {
            op::SEARCH => self.towards_loop(from, bytes, cell),
            op::GO if cell.detail() == 0 && !bytes.is_empty() && bytes.is_within(Bytes::ASCII) => {
                self.escape(from, cell)
            }
            op::FALL_BACK => self.retreat(from).unwrap_or(cell),
            _ => cell,
        };
        let is_alone = cell.op() == op::GO && !bytes.is_empty() && bytes.is_within(self.alone);
        if is_alone { with_op(cell, op::GO_ALONE) } else { cell }
    }

    fn enter(&mut self, row: RowId) -> Cell {
        let body = Some(self.table.row(row).body).filter(|body| !body.is_empty());
        let pair = pairs::leaving(self.table, row);
        let cell = match body.and_then(|body| detail_in(&mut self.bodies, (body, pair))) {
            Some(body) => Cell::new(if pair.is_some() { op::SEARCH_PAIR } else { op::SEARCH }, body, row),
            None => Cell::new(op::GO, 0, row),
        };
        *self.entering[usize::from(row)].insert(cell)
    }

    fn towards_loop(&mut self, from: RowId, bytes: Bytes, search: Cell) -> Cell {
        let to = search.operand() as RowId;
        let body = self.table.row(to).body;
        if !runs::is_better_searched(&self.runs, body) {
            return with_op(search, runs::way_in(&self.runs, bytes, body));
        }
        // Behind an escape another often follows, and a step finds that out sooner than a search.
        let returns =
            from != to && self.near[usize::from(to)].get_or_insert_with(|| self.table.near(to)).contains(&from);
        if returns { Cell::new(op::GO, 0, to) } else { search }
    }

    /// `go`, or better if it opens an escape of the row `from`.
    fn escape(&mut self, from: RowId, go: Cell) -> Cell {
        let to = go.operand() as RowId;
        let number = escapes::between(self.table, from, to).and_then(|found| detail_in(&mut self.escapes, found));
        number.map_or(go, |number| Cell::new(op::ESCAPE, number, to))
    }

    fn retreat(&mut self, from: RowId) -> Option<Cell> {
        match self.retreats[usize::from(from)] {
            Retreat::To { ending, bytes } => {
                self.has_retreats = true;
                Some(Cell::retreating(bytes, ending.is_word, ending.action))
            }
            Retreat::Nowhere if !self.merges_unmatched => Some(Cell::new(op::END_BEFORE, 0, UNMATCHED as u16)),
            _ => None,
        }
    }
}

pub(super) fn end(ending: Ending, op: u8) -> Cell {
    if ending.is_word { Cell::new(op::END_WORD, op, ending.action) } else { Cell::new(op, 0, ending.action) }
}

fn with_op(cell: Cell, op: u8) -> Cell {
    Cell::new(op, cell.detail() as u8, cell.operand() as u16)
}

fn detail_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> Option<u8> {
    let number = number_in(list, item);
    list.truncate(MAX_DETAILS);
    (number < MAX_DETAILS).then_some(number as u8)
}
