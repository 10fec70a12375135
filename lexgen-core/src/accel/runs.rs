//! Runs: a row that loops on a set of bytes passes 16 of them a step.
//!
//! Sound for any subset of the bytes on which the row goes to itself and notes nothing, since the
//! table takes over again wherever a run stops.

use super::byte_set::ByteSet;
use super::steps::{RowId, Step, StepTable};

/// Ranges in the operands of a run.
const RANGES: usize = 4;

#[derive(Clone, Debug)]
pub(crate) enum Run {
    /// To the first of these bytes.
    ToBytes([u8; 3]),
    /// To the first byte that the second follows.
    ToPair([u8; 2]),
    /// While bytes lie in these ranges.
    InRanges(Vec<(u8, u8)>),
}

impl Run {
    pub fn within(set: ByteSet) -> Self {
        Self::InRanges(set.main_ranges(RANGES))
    }

    pub fn passes_non_ascii(&self) -> bool {
        match self {
            Self::ToBytes(_) | Self::ToPair(_) => true,
            Self::InRanges(ranges) => ranges.last().is_some_and(|&(first, last)| first <= 0x80 && last == 0xFF),
        }
    }

    /// Eight vectors, as the runtime's `Operands` reads them.
    pub fn operands(&self) -> [[u8; 16]; 8] {
        // A limit of -128 has no signed byte below it, so an unused range is empty.
        let mut operands = [0x80; 8];
        match self {
            Self::ToBytes(bytes) => operands[..3].copy_from_slice(bytes),
            Self::ToPair(pair) => operands[..2].copy_from_slice(pair),
            Self::InRanges(ranges) => {
                for (index, &(first, last)) in ranges.iter().enumerate() {
                    operands[2 * index] = 0x80u8.wrapping_sub(first);
                    operands[2 * index + 1] = 0x81u8.wrapping_add(last - first);
                }
            }
        }
        operands.map(|byte| [byte; 16])
    }
}

/// By row, the bytes on which it loops.
pub(crate) fn loops(table: &StepTable) -> Vec<ByteSet> {
    let of_row = |row: RowId| match table.rows[row].by_class.iter().any(|step| step.stays_in(row)) {
        true => ByteSet::of(|byte| table.on_byte(row, byte).stays_in(row)),
        false => ByteSet::default(),
    };
    (0..table.rows.len()).map(of_row).collect()
}

/// Whether a loop tends to be long enough for a run: one of a single byte does so only as indentation.
pub(crate) fn is_worthwhile(set: ByteSet) -> bool {
    set.len() > 1 || set.contains(b' ')
}

/// The run of `row`, which loops on `set`.
pub(crate) fn run(table: &StepTable, row: RowId, set: ByteSet) -> Option<Run> {
    if !is_worthwhile(set) {
        return None;
    }
    Some(match set.complement().iter().take(4).collect::<Vec<_>>()[..] {
        [exit] => pair(table, row, exit).map_or(Run::ToBytes([exit; 3]), Run::ToPair),
        [first, second] => Run::ToBytes([first, second, second]),
        [first, second, third] => Run::ToBytes([first, second, third]),
        _ => Run::within(set),
    })
}

/// The two bytes that end a body such as that of `/* .. */`.
///
/// `exit` leads to a second row, which stays on `exit`, leaves on one more byte, and returns on all
/// others. Text without the pair ends in either row, and both do the same at the next `exit` and at
/// the end of input.
fn pair(table: &StepTable, body: RowId, exit: u8) -> Option<[u8; 2]> {
    let Step::Go { to: pending, mark: false } = table.on_byte(body, exit) else { return None };
    let leaving = ByteSet::of(|byte| byte != exit && !table.on_byte(pending, byte).stays_in(body));
    let same_end = [body, pending].iter().all(|&row| table.rows[row].at_end == Step::FallBack);
    let second = leaving.iter().next()?;
    (same_end && leaving.len() == 1 && table.on_byte(pending, exit).stays_in(pending)).then_some([exit, second])
}
