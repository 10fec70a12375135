//! Runs: a row that loops on a set of bytes passes 16 of them a step.
//!
//! Sound for any subset of the bytes on which the row goes to itself and notes nothing, since the
//! table takes over again wherever a run stops.

use super::byte_set::ByteSet;
use super::steps::{RowId, StepTable};
use crate::gather::Gather;

/// Ranges in the operands of a run.
const RANGES: usize = 4;

/// By row, the bytes on which it loops.
pub(crate) fn loops(table: &StepTable) -> Vec<ByteSet> {
    (0..table.rows.len()).map(|row: RowId| table.bytes_where(row, |step| step.stays_in(row))).gather()
}

/// Whether a loop tends to be long enough for a run: one of a single byte does so only as indentation.
pub(crate) fn is_worthwhile(set: ByteSet) -> bool {
    set.len() > 1 || set.contains(b' ')
}

/// The eight vectors of a run within `set`, as the runtime's `Operands` reads them.
pub(crate) fn operands(set: ByteSet) -> [[u8; 16]; 2 * RANGES] {
    // A limit of -128 has no signed byte below it, so an unused range is empty.
    let mut operands = [0x80; 2 * RANGES];
    for (index, (first, last)) in set.main_ranges(RANGES).into_iter().enumerate() {
        operands[2 * index] = 0x80u8.wrapping_sub(first);
        operands[2 * index + 1] = 0x81u8.wrapping_add(last - first);
    }
    operands.map(|byte| [byte; 16])
}
