//! Blanks: bytes that are passed without entering the table.
//!
//! Sound for a set of classes if, from the start, any text of those classes leads only to skips, and
//! any other symbol ends the skip before it. Then a stretch of them is skipped whole, however the
//! rules would cut it up.

use super::SKIP;
use super::byte_set::ByteSet;
use super::steps::{RowId, Step, StepTable};
use crate::automata::symbols::Unit;
use crate::gather::Gather;

/// The blank bytes of `mode`.
pub(crate) fn blanks(table: &StepTable, mode: usize) -> ByteSet {
    let start = &table.rows[table.start(mode)].by_class;
    let mut blank: Vec<bool> = start.iter().map(|&step| ends_skip(step, true) || goes_to_skip(table, step)).gather();
    loop {
        let stays = |class: usize| match start[class] {
            Step::Go { to, .. } => blank[class] && only_skips(table, to, &blank),
            _ => blank[class],
        };
        let kept: Vec<bool> = (0..blank.len()).map(stays).gather();
        if kept == blank {
            let is_symbol = |byte: u8| byte.is_ascii() || table.alphabet.unit == Unit::Byte;
            return ByteSet::of(|byte| is_symbol(byte) && blank[table.alphabet.class_of(byte.into())]);
        }
        blank = kept;
    }
}

fn ends_skip(step: Step, consume: bool) -> bool {
    step == Step::Emit { action: SKIP, consume, keyword: false }
}

fn goes_to_skip(table: &StepTable, step: Step) -> bool {
    matches!(step, Step::Go { to, .. } if ends_skip(table.rows[to].at_end, false))
}

fn only_skips(table: &StepTable, from: RowId, blank: &[bool]) -> bool {
    let (mut rows, mut next) = (vec![from], 0);
    while let Some(row) = rows.get(next).map(|&row| &table.rows[row]) {
        next += 1;
        for (&step, &is_blank) in row.by_class.iter().zip(blank) {
            match step {
                _ if ends_skip(step, false) || (is_blank && ends_skip(step, true)) => {}
                Step::Go { to, .. } if is_blank && goes_to_skip(table, step) => {
                    if !rows.contains(&to) {
                        rows.push(to);
                    }
                }
                _ => return false,
            }
        }
    }
    true
}
