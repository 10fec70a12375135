//! Blanks: bytes that the window passes without entering the table.
//!
//! With the skips ` +` and `\n`, all of ` \n ` is passed at once, although the rules cut it in three.
//!
//! Sound for a set of classes if, from the start, any text of those classes leads only to skips, and any other symbol
//! ends the skip before it. Then a stretch of them is skipped whole, however the rules would cut it up.

use lexgen_tables::action::SKIP;

use super::byte_set::Bytes;
use super::starts::Starts;
use super::steps::{Ending, RowId, Step, StepTable};

const SKIPPED: Ending = Ending::new(SKIP, false);

pub(crate) struct Blanks {
    /// Those of the first situation that has any.
    pub bytes: Bytes,
    /// By situation.
    pub are_skipped: Vec<bool>,
}

pub(super) fn find(table: &StepTable, starts: &Starts) -> Blanks {
    let mut candidates = starts.by_situation().map(|starts| largest_within(table, starts, Bytes::ASCII));
    let bytes = candidates.find(|bytes| !bytes.is_empty()).unwrap_or_default();
    let are_skipped = starts.by_situation().map(|starts| largest_within(table, starts, bytes) == bytes).collect();
    Blanks { bytes, are_skipped }
}

/// The bytes of `set` that are blanks from each of `starts`.
fn largest_within(table: &StepTable, starts: &[usize], mut set: Bytes) -> Bytes {
    loop {
        let stays = |step| match step {
            Step::Go(row) => only_skips(table, row, set),
            _ => step == Step::EndWith(SKIPPED),
        };
        let kept = starts.iter().fold(set, |kept, &start| kept & table.bytes_where(start as RowId, stays));
        if kept == set {
            return set;
        }
        set = kept;
    }
}

fn only_skips(table: &StepTable, from: RowId, blanks: Bytes) -> bool {
    let (mut rows, mut next) = (vec![from], 0);
    while let Some(row) = rows.get(next).map(|&row| table.row(row)) {
        next += 1;
        if row.at_end != Step::EndBefore(SKIPPED) {
            return false;
        }
        for (&step, &bytes) in row.by_class.iter().zip(&table.symbols.class_bytes) {
            let is_blank = !bytes.is_empty() && bytes.is_within(blanks);
            match step {
                Step::EndBefore(SKIPPED) => {}
                Step::EndWith(SKIPPED) if is_blank => {}
                Step::Go(to) if is_blank => rows.extend((!rows.contains(&to)).then_some(to)),
                _ => return false,
            }
        }
    }
    true
}
