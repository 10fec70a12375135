//! The step table as cells: classes that no row tells apart share a column, and a row is named by its first cell.

use lexgen_tables::Cells;
use lexgen_tables::action::ESCALATE;
use lexgen_tables::tuned::{Cell, Choice, Escapes, Steps, op};

use crate::automata::hash::Set;
use crate::automata::short_list::number_in;
use crate::derived::accel::all::Accelerators;
use crate::derived::accel::runs::{self, Run};
use crate::derived::accel::steps::{self, Ending, Row, RowId, Step, StepTable};
use crate::derived::accel::{escapes, pairs};
use crate::derived::byte_set::Bytes;

/// A cell has one byte for the number of a body, or for one more than that of an ending.
const MAX_DETAILS: usize = 0xFF;

/// All that a search needs to know of a loop.
#[derive(PartialEq)]
struct Body {
    bytes: Bytes,
    pair: Option<[u8; 2]>,
    escapes: Option<escapes::Escapes>,
}

struct Encoder<'a> {
    table: &'a StepTable,
    bodies: Vec<Body>,
    endings: Vec<Ending>,
    /// By row, once known, the cell that enters it.
    entering: Vec<Option<Cell>>,
}

/// The table, and the number of its columns.
pub(super) fn pack(all: &Accelerators, merges_unmatched: bool) -> (Steps<Vec<u8>>, u16) {
    let (Accelerators { table, runs: [word, number, space], blanks, .. }, start_count) = (all, all.starts.all.len());
    let runs = &[*word, *number, *space, Run { first: blanks.bytes, rest: blanks.all() }];
    let alone = !runs.iter().fold(Bytes::NONE, |others, run| others | run.first);
    let symbols = &table.symbols;
    let mut encoder =
        Encoder { table, bodies: Vec::new(), endings: Vec::new(), entering: vec![None; table.rows.len()] };
    let mut columns: Set<Vec<u32>> = Set::default();
    let mut add = |step: &dyn Fn(&Row) -> Step, bytes: Bytes| {
        let cell = |(from, row): (usize, &Row)| {
            let cell = encoder.cell(step(row));
            let cell = match cell.op() {
                op::SEARCH => entering(table, runs, from < start_count || from == cell.operand(), bytes, cell),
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
    let bodies = Vec::from_iter(encoder.bodies.iter().map(|body| body.bytes));
    let all_if =
        |is_needed: fn(&Body) -> bool| if encoder.bodies.iter().any(is_needed) { &encoder.bodies[..] } else { &[] };
    let steps = Steps {
        cells,
        columns: byte_columns,
        class_columns: Cells::new(if symbols.wide.is_empty() { &[] } else { &class_columns }),
        end_column,
        choices,
        bodies: bodies.iter().map(|body| body.for_vectors()).collect(),
        body_bits: Vec::from_iter(bodies.chunks(8).map(bits_by_byte)).concat(),
        pairs: all_if(|body| body.pair.is_some()).iter().map(|body| body.pair.map_or(0, u16::from_le_bytes)).collect(),
        escapes: all_if(|body| body.escapes.is_some()).iter().map(escapes_of).collect(),
        endings: encoder.endings.iter().map(|&ending| end(ending, op::END_BEFORE).0).collect(),
        merges_unmatched,
    };
    (steps, width)
}

fn escapes_of(body: &Body) -> Escapes {
    let Some(escapes::Escapes { opener, short, long }) = body.escapes else { return Escapes::default() };
    let [opener_set, short, letters, digits] =
        [Bytes::only(opener), short, long.letters, long.digits].map(|set| set.for_vectors().unlike);
    Escapes { opener_set, short, letters, digits, digit_count: long.count as u8, opener }
}

/// The best cell for `bytes` in place of a `search`. That may be from a start, or from the row that it enters.
fn entering(table: &StepTable, runs: &[Run], is_direct: bool, bytes: Bytes, search: Cell) -> Cell {
    let (to, body) = (search.operand() as u16, table.rows[search.operand()].body);
    match body.is_prose() {
        true if is_direct => search,
        // Behind an escape another often follows, and a step finds that out sooner than a search.
        true => Cell::new(op::GO, 0, to),
        false => Cell::new(runs::way_in(runs, bytes, body), search.detail() as u8, to),
    }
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

    fn enter(&mut self, row: RowId) -> Cell {
        let (bytes, pair) = (self.table.row(row).body, pairs::leaving(self.table, row));
        let body = (!bytes.is_empty()).then(|| Body { bytes, pair, escapes: escapes::of_loop(self.table, row) });
        let cell = match body.and_then(|body| detail_in(&mut self.bodies, body)) {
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
