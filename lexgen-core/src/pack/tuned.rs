//! The tables of the tuned tier. The bit layout is that of the runtime's `tuned::entry`.

use super::{Action, ByteRanges, Keywords, Tuned};
use crate::accel::byte_set::ByteSet;
use crate::accel::lanes::{self, Lanes};
use crate::accel::runs::{self, Run};
use crate::accel::steps::{Row, RowId, Step, StepTable};
use crate::accel::{blanks, keywords, perfect_hash};
use crate::automata::interner::Interner;
use crate::automata::symbols::Unit;
use crate::compile::{Compiled, minimal_with};

mod op {
    pub const GO: u32 = 0;
    pub const RUN_TO_BYTES: u32 = 1;
    pub const RUN_IN_RANGES: u32 = 2;
    pub const RUN_TO_PAIR: u32 = 3;
    pub const EMIT: u32 = 4;
    pub const EMIT_OR_KEYWORD: u32 = 5;
    pub const DECODE: u32 = 6;
    pub const FALL_BACK: u32 = 7;
}

mod route {
    pub const SINGLE: u8 = 0;
    pub const ENTER: u8 = 1;
    pub const WALK: u8 = 2;
    pub const BLANK: u8 = 3;
    pub const LANE: u8 = 4;
}

/// The columns for the end of input and for falling back.
const FIXED_COLUMNS: usize = 2;
/// A column is one byte. The last escalates, for the classes that find no room.
const MAX_COLUMNS: usize = 256;

pub(super) fn pack(compiled: &Compiled, actions: &[Action]) -> Tuned {
    let Compiled { lowered, lifted, .. } = compiled;
    let any_lifted = lifted.words.iter().any(|words| !words.is_empty());
    let reduced = any_lifted.then(|| minimal_with(&compiled.dfa, lowered, |accept| !lifted.contains(accept.rule)));
    let dfa = reduced.as_ref().unwrap_or(&compiled.minimal);
    let table = StepTable::new(dfa, lowered, actions, &keywords::trace(lifted, lowered, dfa));

    let loops = runs::loops(&table);
    let (blank_run, blanks) = blanks_by_mode(&table);
    let lanes = lanes::choose(&table, &loops, &blanks);
    let layout = Layout::new(&table, &loops);
    let columns = layout.columns();
    let modes = 0..table.mode_count;
    let first = |mode| (0..=u8::MAX).map(move |byte| (mode, byte));
    let groups_of = |byte| lanes.groups.iter().rfold(0, |bits, group| bits << 1 | u8::from(group.contains(byte as u8)));
    Tuned {
        first: (modes.clone().flat_map(first))
            .flat_map(|(mode, byte)| layout.first(mode, byte, blanks[mode], &lanes))
            .collect(),
        blanks: blank_run,
        lanes: std::array::from_fn(|index| lanes.lanes.get(index).cloned().unwrap_or_default()),
        continuations: std::array::from_fn(groups_of),
        columns: std::array::from_fn(|byte| match table.alphabet.unit {
            Unit::Char if byte >= 0x80 => columns.wide,
            _ => columns.by_class[table.alphabet.class_of(byte as u32)],
        }),
        stride: columns.cells.len(),
        steps: columns.row_by_row(),
        class_columns: columns.by_class,
        starts: modes.flat_map(|mode| layout.numbers[table.start(mode)].to_le_bytes()).collect(),
        runs: layout.run_operands(),
        keywords: keyword_table(compiled, actions),
    }
}

fn keyword_table(compiled: &Compiled, actions: &[Action]) -> Keywords {
    let Compiled { lowered, minimal, .. } = compiled;
    let by_mode =
        |word| (0..lowered.mode_count).map(|mode| keywords::action(minimal, lowered, actions, mode, word)).collect();
    let words = compiled.lifted.words.iter().flatten().map(|word| (word, by_mode(word)));
    perfect_hash::build(words.collect(), lowered.mode_count)
}

/// The one constant set for runs of blanks, and the blanks of each mode that can use it.
fn blanks_by_mode(table: &StepTable) -> (ByteRanges, Vec<ByteSet>) {
    let by_mode: Vec<ByteSet> = (0..table.mode_count).map(|mode| blanks::blanks(table, mode)).collect();
    let Some(shared) = by_mode.iter().find(|set| !set.is_empty()) else { return (ByteRanges::default(), by_mode) };
    let (ranges, covered) = shared.as_constant();
    (ranges, by_mode.iter().map(|&set| if covered.is_within(set) { set } else { ByteSet::default() }).collect())
}

/// The rows in their final order: those with a run come first, so that a row's number finds its operands.
struct Layout<'a> {
    table: &'a StepTable<'a>,
    /// By row.
    runs: Vec<Option<Run>>,
    order: Vec<RowId>,
    numbers: Vec<u16>,
}

struct Columns {
    /// By column, then by row.
    cells: Vec<Vec<u32>>,
    by_class: Vec<u8>,
    wide: u8,
}

impl<'a> Layout<'a> {
    fn new(table: &'a StepTable, loops: &[ByteSet]) -> Self {
        let runs: Vec<_> = loops.iter().enumerate().map(|(row, &set)| runs::run(table, row, set)).collect();
        let (looping, others): (Vec<RowId>, Vec<RowId>) = (1..runs.len()).partition(|&row| runs[row].is_some());
        let order = [&[0], &looping[..], &others].concat();
        let mut numbers = vec![0; order.len()];
        for (number, &row) in (0..).zip(&order) {
            numbers[row] = number;
        }
        Self { table, runs, order, numbers }
    }

    fn run_operands(&self) -> Vec<u8> {
        let runs = self.order[1..].iter().map_while(|&row| self.runs[row].as_ref());
        [Default::default()].into_iter().chain(runs.map(Run::operands)).collect::<Vec<_>>().concat().concat()
    }

    /// After a non-ASCII symbol more are likely, and a run that stops at them would be wasted.
    fn cell(&self, step: Step, non_ascii: bool) -> u32 {
        let (op, flag, operand) = match step {
            Step::Go { to, mark } => {
                let op = match &self.runs[to] {
                    Some(run) if non_ascii && !run.passes_non_ascii() => op::GO,
                    Some(Run::ToBytes(_)) => op::RUN_TO_BYTES,
                    Some(Run::ToPair(_)) => op::RUN_TO_PAIR,
                    Some(Run::InRanges(_)) => op::RUN_IN_RANGES,
                    None => op::GO,
                };
                (op, mark, self.numbers[to] as u32)
            }
            Step::Emit { action, consume, keyword } => {
                (if keyword { op::EMIT_OR_KEYWORD } else { op::EMIT }, consume, action)
            }
            Step::FallBack => (op::FALL_BACK, false, 0),
            Step::Decode => (op::DECODE, false, 0),
        };
        op | (flag as u32) << 3 | operand << 4
    }

    fn column(&self, non_ascii: bool, step: impl Fn(&Row) -> Step) -> Vec<u32> {
        self.order.iter().map(|&row| self.cell(step(&self.table.rows[row]), non_ascii)).collect()
    }

    /// Classes that no row tells apart share a column.
    fn columns(&self) -> Columns {
        let mut cells = vec![self.column(false, |row| row.at_end), self.column(false, |row| row.fallen_back)];
        let mut known = Interner::default();
        let mut add = |column: Vec<u32>| {
            let number = (FIXED_COLUMNS + known.intern(&column)).min(MAX_COLUMNS - 1);
            if number == cells.len() {
                cells.push(if number == MAX_COLUMNS - 1 { self.column(false, |_| Step::ESCALATE) } else { column });
            }
            number as u8
        };
        let alphabet = self.table.alphabet;
        let wide = if alphabet.unit == Unit::Char { add(self.column(true, |row| row.wide)) } else { 0 };
        let non_ascii = alphabet.non_ascii_classes();
        let by_class =
            (0..alphabet.len()).map(|class| add(self.column(non_ascii.contains(&class), |row| row.by_class[class])));
        Columns { by_class: by_class.collect(), cells, wide }
    }

    fn first(&self, mode: usize, byte: u8, blanks: ByteSet, lanes: &Lanes) -> [u8; 4] {
        let is_symbol = byte.is_ascii() || self.table.alphabet.unit == Unit::Byte;
        let (route, group, operand) = match self.table.on_byte(self.table.start(mode), byte) {
            _ if blanks.contains(byte) => (route::BLANK, 0, 0),
            Step::Emit { action, consume: true, keyword: false } => (route::SINGLE, 0, action as u16),
            Step::Go { to, .. } if is_symbol => match lanes.entrances.iter().find(|entrance| entrance.row == to) {
                Some(way) => (route::LANE + way.lane as u8, 1 << way.group, self.numbers[way.resume.unwrap_or(0)]),
                None if self.runs[to].is_none() => (route::ENTER, 0, self.numbers[to]),
                None => (route::WALK, 0, 0),
            },
            _ => (route::WALK, 0, 0),
        };
        [route, group, operand as u8, (operand >> 8) as u8]
    }
}

impl Columns {
    fn row_by_row(&self) -> Vec<u8> {
        let mut bytes = vec![0; 2 * self.cells.len() * self.cells[0].len()];
        let (table, row_size) = (bytes.as_mut_slice(), 2 * self.cells.len());
        for (index, column) in self.cells.iter().enumerate() {
            let (mut cells, mut at) = (column.as_slice(), 2 * index);
            while let [cell, rest @ ..] = cells {
                (table[at], table[at + 1]) = (*cell as u8, (*cell >> 8) as u8);
                (cells, at) = (rest, at + row_size);
            }
        }
        bytes
    }
}
