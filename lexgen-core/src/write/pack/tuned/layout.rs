//! The step table as cells: classes that no row tells apart share a column, and a row is named by its first cell.

use indexmap::IndexSet;
use lexgen_tables::Records;
use lexgen_tables::tuned::{Cell, Facts, STAND_INS, special};

use crate::derived::accel::steps::{ESCALATE, Row, RowId, StepTable};

pub(super) struct Layout<'a> {
    table: &'a StepTable,
    /// By row, what [`Facts::body`] says.
    bodies: Vec<u16>,
    /// Each is by row.
    columns: IndexSet<Vec<u32>>,
    pub byte_columns: Vec<u8>,
    pub stand_ins: Vec<u8>,
}

impl<'a> Layout<'a> {
    pub fn new(table: &'a StepTable, bodies: Vec<u16>) -> Self {
        let (symbols, mut columns) = (&table.symbols, IndexSet::new());
        let of = |cell: &dyn Fn(&Row) -> Cell| -> Vec<u32> { table.rows.iter().map(|row| cell(row).0).collect() };
        let mut add = |column| columns.insert_full(column).0 as u8;
        let single = 0..symbols.class_bytes.len() - symbols.wide.len();
        let class_columns: Vec<u8> = single.map(|class| add(of(&|row| row.by_class[class]))).collect();
        let mut byte_columns: Vec<u8> = symbols.byte_classes.iter().map(|&class| class_columns[class]).collect();

        let mut stand_ins = Vec::new();
        if !symbols.wide.is_empty() {
            // The last stand-in is for the classes that find no room.
            let (mut wide, last) = (IndexSet::new(), STAND_INS.len() - 1);
            let mut number = |class: usize| wide.insert_full(of(&|row| row.by_class[class])).0.min(last) as u8;
            stand_ins.resize(symbols.wide.start, STAND_INS.start);
            stand_ins.extend(symbols.wide.clone().map(|class| STAND_INS.start + number(class)));
            let overflow = (wide.len() > last).then(|| of(&|_| ESCALATE));
            byte_columns.extend(wide.into_iter().take(last).chain(overflow).map(&mut add));
            byte_columns.resize(0x100, add(of(&|row| symbols.on_wide(row))));
        }
        Self { table, bodies, columns, byte_columns, stand_ins }
    }

    pub fn end_column(&self) -> u16 {
        self.columns.len() as u16
    }

    pub fn first_cell(&self, row: RowId) -> u16 {
        row * (self.end_column() + 2)
    }

    /// A cell of the step table, with the row that it names as the runtime does.
    pub fn placed(&self, cell: u32) -> u32 {
        let names_row = cell & Cell::SPECIAL == 0 || Cell(cell).code() == special::FALL_BACK;
        if names_row { cell & !0xFFFF | u32::from(self.first_cell(cell as RowId)) } else { cell }
    }

    pub fn cells(&self) -> Vec<u8> {
        let (columns, mut bytes) = (Vec::from_iter(self.columns.iter().map(Vec::as_slice)), Vec::new());
        for (number, (row, &body)) in self.table.rows.iter().zip(&self.bodies).enumerate() {
            for column in &columns {
                bytes.extend_from_slice(&self.placed(column[number]).to_le_bytes());
            }
            bytes.extend_from_slice(&self.placed(row.at_end.0).to_le_bytes());
            let facts = Facts { body, is_provisional: row.is_provisional, is_between: row.is_between };
            bytes.extend(Records::<_, Vec<u8>>::from_iter([facts]).bytes);
        }
        bytes
    }
}
