//! The step table as cells: classes that no row tells apart share a column, and a row is named by its first cell.

use lexgen_tables::Cells;
use lexgen_tables::action::ESCALATE;
use lexgen_tables::tuned::{Cell, Choice, Escapes, Steps, op};

use crate::automata::short_list::number_in;
use crate::derived::accel::all::Accelerators;
use crate::derived::accel::runs::{self, Run};
use crate::derived::accel::steps::{self, Ending, Row, RowId, Step, StepTable};
use crate::derived::accel::{escapes, pairs, retreats};
use crate::derived::byte_set::Bytes;
use crate::read::hash::Set;

/// A cell has one byte for the number of a body, or for one more than that of an ending.
const MAX_DETAILS: usize = 0xFF;

struct Encoder<'a> {
    table: &'a StepTable,
    /// Each with its pair.
    bodies: Vec<(Bytes, Option<[u8; 2]>)>,
    escapes: Vec<escapes::Escapes>,
    endings: Vec<Ending>,
    /// By row, once known, the cell that enters it.
    entering: Vec<Option<Cell>>,
    /// By row, once known, whether it leads to each other.
    reaches: Vec<Option<Vec<bool>>>,
}

/// The table, and the number of its columns.
pub(super) fn pack(all: &Accelerators, merges_unmatched: bool) -> (Steps<Vec<u8>>, u16) {
    let (Accelerators { table, runs: [word, number, space], blanks, .. }, start_count) = (all, all.starts.all.len());
    let runs = &[*word, *number, *space, Run { first: blanks.bytes, rest: blanks.all() }];
    let alone = !runs.iter().fold(Bytes::NONE, |others, run| others | run.first);
    let symbols = &table.symbols;
    let mut encoder = Encoder {
        table,
        bodies: Vec::new(),
        escapes: Vec::new(),
        endings: Vec::new(),
        entering: vec![None; table.rows.len()],
        reaches: vec![None; table.rows.len()],
    };
    let (retreats, mut has_retreats) = (retreats::find(table, start_count), false);
    let mut columns: Set<Vec<u32>> = Set::default();
    let mut add = |step: &dyn Fn(&Row) -> Step, bytes: Bytes| {
        let cell = |(from, row): (usize, &Row)| {
            let cell = encoder.cell(step(row));
            let cell = match cell.op() {
                op::SEARCH => match table.rows[cell.operand()].body {
                    body if !runs::is_better_searched(runs, body) => {
                        Cell::new(runs::way_in(runs, bytes, body), cell.detail() as u8, cell.operand() as u16)
                    }
                    // Behind an escape another often follows, and a step finds that out sooner than a search.
                    _ if encoder.returns(from, cell.operand()) => Cell::new(op::GO, 0, cell.operand() as u16),
                    _ => cell,
                },
                op::GO if cell.detail() == 0 && bytes.is_within(Bytes::ASCII) && !bytes.is_empty() => {
                    encoder.escape(from, cell)
                }
                op::FALL_BACK => retreats[from].map_or(cell, |retreats::Retreat { ending, bytes }| {
                    has_retreats = true;
                    Cell::new(op::FALL_BACK, 2 * bytes + u8::from(ending.is_word), ending.action)
                }),
                _ => cell,
            };
            let is_alone = cell.op() == op::GO && !bytes.is_empty() && bytes.is_within(alone);
            if is_alone { Cell::new(op::GO_ALONE, cell.detail() as u8, cell.operand() as u16).0 } else { cell.0 }
        };
        columns.insert_full(table.rows.iter().enumerate().map(cell).collect()).0
    };
    let mut of_class = |class: usize| add(&|row| row.by_class[class], symbols.class_bytes[class]) as u32;
    let mut class_columns: Vec<u32> = symbols.single().map(&mut of_class).collect();
    let mut byte_columns: Vec<u8> = symbols.byte_classes.iter().map(|&class| class_columns[class] as u8).collect();
    if !symbols.wide.is_empty() {
        byte_columns.resize(0x100, add(&|row| row.on_wide, Bytes::NONE) as u8);
    }
    class_columns.extend(symbols.wide.clone().map(|class| add(&|row| row.by_class[class], Bytes::NONE) as u32));
    let end_column = add(&|row| row.at_end, Bytes::NONE) as u16;

    let (width, mut cells) = (columns.len() as u16, Vec::new());
    for row in 0..table.rows.len() {
        for column in &columns {
            cells.extend_from_slice(&placed(Cell(column[row]), width).to_le_bytes());
        }
    }
    let choice = |&steps::Choice { lookahead, found, missing }| Choice {
        lookahead: lookahead * width,
        found: placed(encoder.cell(found), width),
        missing: placed(encoder.cell(missing), width),
    };
    let choices = table.choices.iter().map(choice).collect();
    let bodies = Vec::from_iter(encoder.bodies.iter().map(|&(body, _)| body));
    let pairs = encoder.bodies.iter().map(|&(_, pair)| pair);
    let has_pairs = pairs.clone().any(|pair| pair.is_some());
    let steps = Steps {
        cells,
        columns: byte_columns,
        class_columns: Cells::new(if symbols.wide.is_empty() { &[] } else { &class_columns }),
        end_column,
        choices,
        bodies: bodies.iter().map(|body| body.for_vectors()).collect(),
        body_bits: Vec::from_iter(bodies.chunks(8).map(bits_by_byte)).concat(),
        pairs: pairs.filter(|_| has_pairs).map(|pair| pair.map_or(0, u16::from_le_bytes)).collect(),
        escapes: encoder.escapes.iter().map(escapes_for_vectors).collect(),
        endings: encoder.endings.iter().map(|&ending| end(ending, op::END_BEFORE).0).collect(),
        has_retreats,
        merges_unmatched,
    };
    (steps, width)
}

fn escapes_for_vectors(&escapes::Escapes { body, openers, short, long }: &escapes::Escapes) -> Escapes {
    let [openers, short, letters, digits] =
        [openers, short, long.letters, long.digits].map(|set| set.for_vectors().unlike);
    Escapes { body: body.for_vectors(), openers, short, letters, digits, digit_count: long.count as u8 }
}

/// By byte, a bit for each of `sets` that holds it, the first lowest.
pub(super) fn bits_by_byte(sets: &[Bytes]) -> Vec<u8> {
    let mut bits = vec![0; 0x100];
    for (number, set) in sets.iter().enumerate() {
        set.iter().for_each(|byte| bits[usize::from(byte)] |= 1 << number);
    }
    bits
}

/// `cell`, with the row that it names as the runtime does.
fn placed(cell: Cell, width: u16) -> u32 {
    if cell.leads_on() { Cell::new(cell.op(), cell.detail() as u8, cell.operand() as u16 * width).0 } else { cell.0 }
}

fn end(ending: Ending, op: u8) -> Cell {
    if ending.is_word { Cell::new(op::END_WORD, op, ending.action) } else { Cell::new(op, 0, ending.action) }
}

impl Encoder<'_> {
    fn cell(&mut self, step: Step) -> Cell {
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

    /// `go`, or better if it opens an escape of the row `from`.
    fn escape(&mut self, from: usize, go: Cell) -> Cell {
        let found = escapes::between(self.table, from as RowId, go.operand() as RowId);
        let number = found.and_then(|found| detail_in(&mut self.escapes, found));
        number.map_or(go, |number| Cell::new(op::ESCAPE, number, go.operand() as u16))
    }

    /// Whether the row `from` lies on a way from the loop `to` back to it.
    fn returns(&mut self, from: usize, to: usize) -> bool {
        from != to && self.reaches[to].get_or_insert_with(|| self.table.reached_from(to as RowId))[from]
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
}

fn detail_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> Option<u8> {
    let number = number_in(list, item);
    list.truncate(MAX_DETAILS);
    (number < MAX_DETAILS).then_some(number as u8)
}
