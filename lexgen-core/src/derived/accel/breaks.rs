//! Breaks: the bytes of a run at which a walk takes a step of its own.
//!
//! Let names be `[a-z_]+` and accounts `[A-Z][a-z]*`. A walk of `Bank` cannot pass the piece `ank` in one step, since such a
//! piece might hold a `_`. If each `_` cuts the piece for walks, it can. Likewise for `\n[ \t]*` where `\r` is a blank too.
//!
//! Any choice is sound: a break counts as the first byte of a run that goes on without breaks. But marking them takes time in
//! each window, so only loops that are likely to be walked often get any.

use lexgen_tables::action::SKIP;

use super::runs::{Run, is_better_searched};
use super::steps::{Ending, RowId, Step, StepTable};
use crate::derived::byte_set::Bytes;
use crate::read::short_list::number_in;

/// The starts that are looked at.
const MOST_STARTS: usize = 24;
/// The likelihood of 20 capitals.
const LIKELY: isize = 20 * 32;

pub(super) fn find(table: &StepTable, start_count: usize, runs: &[Run], blanks: Bytes) -> Bytes {
    let mut breaks = Bytes::NONE;
    for row in &table.rows {
        let ends_token = matches!(row.at_end, Step::EndBefore(ending) if ending != Ending::new(SKIP, false));
        if ends_token && row.body.contains(b' ') && row.body.is_within(blanks) {
            breaks = breaks | blanks & !row.body;
        }
    }
    let firsts = likely_targets(table, &Vec::from_iter(0..start_count.min(MOST_STARTS) as RowId));
    for row in [likely_targets(table, &firsts), firsts].concat() {
        let body = table.row(row).body;
        for run in runs.iter().filter(|run| (run.rest & body).likelihood() >= LIKELY) {
            let missing = run.rest & !body;
            if missing.is_within(Bytes::punctuation()) && !is_better_searched(runs, body) {
                breaks = breaks | missing;
            }
        }
    }
    breaks
}

/// The rows that one of many likely bytes leads to from one of `rows`.
fn likely_targets(table: &StepTable, rows: &[RowId]) -> Vec<RowId> {
    let mut likely = Vec::new();
    for &from in rows {
        let mut targets = Vec::new();
        for class in table.symbols.single() {
            if let Some(to) = table.row(from).by_class[class].target() {
                number_in(&mut targets, to);
            }
        }
        for to in targets {
            if table.bytes_where(from, |step| step.target() == Some(to)).likelihood() >= LIKELY {
                number_in(&mut likely, to);
            }
        }
    }
    likely
}

impl Run {
    /// The run that a walk sees.
    pub fn broken_at(self, breaks: Bytes) -> Self {
        Self { first: self.first | self.rest & breaks, rest: self.rest & !breaks }
    }
}
