//! What is known before a token's first byte. For a grammar with one start, all of this compiles to nothing.

use crate::engine::{Situation, Tables};

#[inline(always)]
fn number(tables: &Tables, situation: Situation) -> usize {
    match (tables.tuned.starts.case_count, tables.tuned.starts.last_count) {
        (1, _) => 0,
        (_, 1) => situation.mode as usize,
        (_, count) => situation.mode as usize * count as usize + situation.last as usize,
    }
}

#[inline(always)]
pub(crate) fn skips_blanks(tables: &Tables, situation: Situation) -> bool {
    let (by_situation, number) = (tables.tuned.starts.skips_blanks, number(tables, situation));
    number >= by_situation.len() || by_situation[number] != 0
}

/// The start of a token at `at`.
#[inline(always)]
pub(crate) fn at(tables: &Tables, situation: Situation, bytes: &[u8], at: usize) -> u8 {
    behind(tables, situation, if 0 < at && at <= bytes.len() { bytes[at - 1] as usize } else { 0x100 })
}

/// The start of a token behind the byte `before`, which is 256 at offset 0.
#[inline(always)]
pub(super) fn behind(tables: &Tables, situation: Situation, before: usize) -> u8 {
    let (starts, mut case) = (&tables.tuned.starts, number(tables, situation));
    if starts.past_count > 1 {
        case = case * starts.past_count as usize + usize::from(starts.pasts[before]);
    }
    if starts.by_case.is_empty() { case as u8 } else { starts.by_case[case] }
}

#[inline(always)]
pub(crate) fn row(tables: &Tables, start: u8) -> usize {
    let starts = &tables.tuned.starts;
    if starts.case_count == 1 { 0 } else { starts.rows.get(start.into()).unwrap_or(0).into() }
}
