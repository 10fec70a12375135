//! The step table as cells. Their layout is that of the runtime's `tuned::step`.

use crate::accel::byte_set::ByteSet;
use crate::accel::lanes::Lane;
use crate::accel::runs::is_worthwhile;
use crate::accel::steps::{Row, RowId, Step, StepTable};
use crate::automata::interner::Interner;
use crate::automata::symbols::Unit;
use crate::gather::Gather;

mod op {
    pub const EMIT: u32 = 0;
    pub const EMIT_CONSUMING: u32 = 1;
    pub const EMIT_OR_KEYWORD: u32 = 2;
    pub const FALL_BACK: u32 = 3;
    pub const DECODE: u32 = 4;
    pub const MARK: u32 = 5;
    pub const RUN: u32 = 6;
    pub const LANE: u32 = 7;
    pub const GO: u32 = 0x80;
}

/// The columns for the end of input and for falling back.
const FIXED_COLUMNS: usize = 2;
/// A column is one byte. The last escalates, for the classes that find no room.
const MAX_COLUMNS: usize = 256;
/// The number of a run is one byte.
const MAX_RUNS: usize = 256;

pub(super) struct Layout<'a> {
    table: &'a StepTable<'a>,
    /// By row, the operation and detail of a step that enters it on a single byte.
    entering: Vec<u32>,
    /// The sets of the runs that are no lanes.
    pub runs: Vec<ByteSet>,
    /// By column, then by row. A cell that enters a row holds that row's number.
    cells: Vec<Vec<u32>>,
    pub class_columns: Vec<u8>,
    /// The column of a non-ASCII byte of a `&str`.
    wide_column: u8,
}

impl<'a> Layout<'a> {
    pub fn new(table: &'a StepTable, loops: &[ByteSet], lanes: &[Lane]) -> Self {
        let mut runs = Vec::new();
        let mut entering = |(row, &set): (RowId, &ByteSet)| {
            if let Some(lane) = lanes.iter().position(|lane| lane.row == row) {
                return op::LANE + lane as u32;
            }
            if is_worthwhile(set) && !runs.contains(&set) && runs.len() < MAX_RUNS {
                runs.push(set);
            }
            runs.iter().position(|&run| run == set).map_or(op::GO, |run| op::RUN | (run as u32) << 8)
        };
        let entering = loops.iter().enumerate().map(&mut entering).gather();
        let mut layout = Self { table, entering, runs, cells: Vec::new(), class_columns: Vec::new(), wide_column: 0 };
        layout.add_columns();
        layout
    }

    /// Classes that no row tells apart share a column.
    fn add_columns(&mut self) {
        let mut cells = vec![self.column(true, |row| row.at_end), self.column(true, |row| row.fallen_back)];
        let mut known = Interner::default();
        let mut add = |column: Vec<u32>| {
            let number = (FIXED_COLUMNS + known.intern(&column)).min(MAX_COLUMNS - 1);
            if number == cells.len() {
                cells.push(if number == MAX_COLUMNS - 1 { self.column(true, |_| Step::ESCALATE) } else { column });
            }
            number as u8
        };
        let alphabet = self.table.alphabet;
        let decodes = alphabet.unit == Unit::Char;
        let wide_column = if decodes { add(self.column(true, |row| row.wide)) } else { 0 };
        let is_one_byte = |class| !decodes || class < alphabet.non_ascii_classes().start;
        let of_class = |class| add(self.column(is_one_byte(class), |row| row.by_class[class]));
        let class_columns = (0..alphabet.len()).map(of_class).gather();
        (self.cells, self.class_columns, self.wide_column) = (cells, class_columns, wide_column);
    }

    /// A step on a decoded character starts no run: more such characters are likely, and would stop it.
    fn column(&self, one_byte: bool, step: impl Fn(&Row) -> Step) -> Vec<u32> {
        let cell = |row| match step(row) {
            Step::Go { to, mark: true } => op::MARK | (to as u32) << 16,
            Step::Go { to, .. } => (if one_byte { self.entering[to] } else { op::GO }) | (to as u32) << 16,
            Step::Emit { action, consume, keyword: true } => op::EMIT_OR_KEYWORD | (consume as u32) << 8 | action << 16,
            Step::Emit { action, consume, .. } => (if consume { op::EMIT_CONSUMING } else { op::EMIT }) | action << 16,
            Step::FallBack => op::FALL_BACK,
            Step::Decode => op::DECODE,
        };
        self.table.rows.iter().map(cell).gather()
    }

    /// The runtime's name for a row.
    pub fn first_cell(&self, row: RowId) -> u16 {
        (row * self.cells.len()) as u16
    }

    pub fn byte_columns(&self) -> [u8; 256] {
        std::array::from_fn(|byte| match self.table.alphabet.unit {
            Unit::Char if byte >= 0x80 => self.wide_column,
            _ => self.class_columns[self.table.alphabet.class_of(byte as u32)],
        })
    }

    pub fn first_steps(&self) -> Vec<u8> {
        let (columns, mut bytes) = (self.byte_columns(), Vec::new());
        for mode in 0..self.table.mode_count {
            for column in columns {
                bytes.extend_from_slice(&self.cell(self.table.start(mode), column.into()));
            }
        }
        bytes
    }

    pub fn steps(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for row in 0..self.table.rows.len() {
            for column in 0..self.cells.len() {
                bytes.extend_from_slice(&self.cell(row, column));
            }
        }
        bytes
    }

    fn cell(&self, row: RowId, column: usize) -> [u8; 4] {
        let cell = self.cells.as_slice()[column].as_slice()[row];
        let enters = cell & 0xFF >= op::MARK;
        (if enters { cell & 0xFFFF | (self.first_cell(cell as RowId >> 16) as u32) << 16 } else { cell }).to_le_bytes()
    }
}
