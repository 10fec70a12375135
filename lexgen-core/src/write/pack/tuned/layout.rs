//! The step table as cells: classes that no row tells apart share a column, and a row is named by its first cell.

use lexgen_tables::Cells;
use lexgen_tables::tuned::{Cell, Choice, Escapes, Steps, op};

use super::cells::{Encoder, end};
use crate::derived::accel::all::Accelerators;
use crate::derived::accel::escapes;
use crate::derived::accel::steps::{self, Row, RowId, Step, StepTable};
use crate::derived::byte_set::Bytes;
use crate::read::hash::Set;

/// The table, and the number of its columns.
pub(super) fn pack(all: &Accelerators, merges_unmatched: bool) -> (Steps<Vec<u8>>, u16) {
    let (table, symbols, mut encoder) = (&all.table, &all.table.symbols, Encoder::new(all, merges_unmatched));
    let mut columns: Set<Vec<u32>> = Set::default();
    let mut add = |step: &dyn Fn(&Row) -> Step, bytes: Bytes| {
        let cell = |(row, from)| encoder.in_row(from, bytes, step(row)).0;
        columns.insert_full(table.rows.iter().zip(0..).map(cell).collect()).0
    };
    let mut of_class = |class: usize| add(&|row| row.by_class[class], symbols.class_bytes[class]) as u32;
    let mut class_columns: Vec<u32> = symbols.single().map(&mut of_class).collect();
    let mut byte_columns: Vec<u8> = symbols.byte_classes.iter().map(|&class| class_columns[class] as u8).collect();
    if !symbols.wide.is_empty() {
        byte_columns.resize(0x100, add(&|row| row.on_wide, Bytes::NONE) as u8);
    }
    class_columns.extend(symbols.wide.clone().map(|class| add(&|row| row.by_class[class], Bytes::NONE) as u32));
    let end_column = add(&|row| row.at_end, Bytes::NONE) as u16;

    let decodes = !symbols.wide.is_empty() && table.rows.iter().any(|row| row.on_wide == Step::Decode);
    let staying_column = columns.len() as u16;
    let (width, mut cells) = (staying_column + u16::from(decodes), Vec::new());
    for row in 0..table.rows.len() {
        for column in &columns {
            cells.extend_from_slice(&placed(Cell(column[row]), width).to_le_bytes());
        }
        if decodes {
            cells.extend_from_slice(&staying_classes(table, row as RowId).to_le_bytes());
        }
    }
    let choice = |&steps::Choice { lookahead, found, missing }| Choice {
        lookahead: lookahead * width,
        found: placed(encoder.anywhere(found), width),
        missing: placed(encoder.anywhere(missing), width),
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
        staying_column,
        choices,
        bodies: bodies.iter().map(|body| body.for_vectors()).collect(),
        body_bits: Vec::from_iter(bodies.chunks(8).map(bits_by_byte)).concat(),
        pairs: pairs.filter(|_| has_pairs).map(|pair| pair.map_or(0, u16::from_le_bytes)).collect(),
        escapes: encoder.escapes.iter().map(escapes_for_vectors).collect(),
        endings: encoder.endings.iter().map(|&ending| end(ending, op::END_BEFORE).0).collect(),
        has_retreats: encoder.has_retreats,
        merges_unmatched,
    };
    (steps, width)
}

fn staying_classes(table: &StepTable, row: RowId) -> u32 {
    let mut staying = u32::MAX;
    for class in table.symbols.wide.clone() {
        if table.row(row).by_class[class] != Step::Go(row) {
            staying &= !(1 << (class as u32 % u32::BITS));
        }
    }
    staying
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
