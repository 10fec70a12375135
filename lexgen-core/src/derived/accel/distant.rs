//! Distant objections: a lookahead over blanks is left to the first byte of the next piece.
//!
//! With `followed_by = r"\s*\("`, the blank in `f = 1` would object to the name `f`. But the window knows that `=` comes
//! next, on which the lookahead fails. So `(` objects in place of the blank, however many stand before it.
//!
//! Sound because the lookahead stays in its row on all blanks, and fails on each byte that does not object. Where the
//! window has no next piece, the table is walked.

use lexgen_tables::action::UNMATCHED;

use super::blanks::Blanks;
use super::runs::Runs;
use super::steps::{Distant, Step, StepTable};
use crate::derived::byte_set::Bytes;

pub(super) fn find(table: &StepTable, blanks: &Blanks, runs: &Runs) -> Option<Distant> {
    // The bytes of a run never object, since they cannot follow it.
    let in_runs = runs.iter().fold(Bytes::NONE, |all, run| all | run.rest);
    // With these the set is never empty, and so tells its groups from those that need no next piece.
    let mut distant = Distant { blanks: blanks.bytes, choices: Vec::new(), objections: !Bytes::ASCII };
    for (number, choice) in (0..).zip(&table.choices) {
        let objections =
            table.bytes_where(choice.lookahead, |step| step != Step::end_before(UNMATCHED)) & !blanks.bytes;
        if blanks.all().is_within(table.row(choice.lookahead).body) && (objections & in_runs).is_empty() {
            distant.choices.push(number);
            distant.objections = distant.objections | objections;
        }
    }
    (!distant.blanks.is_empty() && !distant.choices.is_empty()).then_some(distant)
}
