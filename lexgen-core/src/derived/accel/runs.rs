//! Runs and bodies: the bytes that a scan passes without asking the table.
//!
//! A *run* is a byte of one set and then any of another, as `[a-z]` and `[a-z0-9]` give for `utf8`. The window marks
//! them for 64 bytes at once, and the table is asked only at the `u`. Sound if the row that this byte leads to stays
//! where it is on the whole second set; any cell whose row does not is marked for caution.
//!
//! A *body* is all that a row loops on, such as the inside of a string. After a cell marked for caution, the scan
//! searches for its end with vectors. Sound because the table takes over again wherever the search stops.

use lexgen_tables::tuned::{Cell, RUN_KINDS};

use super::byte_set::{Bytes, likelihood};
use super::steps::{RowId, StepTable};

/// The start rows and the loops that are weighed.
const MOST_WEIGHED: usize = 24;
/// Blanks and digits are fewer bytes than this, and the letters of words more.
const FEWEST_IN_WORDS: u32 = 24;
/// What a wrong guess about a run costs, where a right one gains 1.
const COST_OF_CAUTION: isize = 2;

#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub first: Bytes,
    pub rest: Bytes,
}

pub(crate) struct Runs {
    pub kinds: [Run; RUN_KINDS],
    /// By row.
    pub bodies: Vec<Bytes>,
}

/// Also marks the cells of `table` that need caution.
pub(super) fn choose(table: &mut StepTable) -> Runs {
    let bodies: Vec<Bytes> = (0..table.rows.len()).map(|row| body(table, row as RowId)).collect();
    let mut starts = table.starts.clone();
    starts.sort_unstable();
    starts.dedup();
    starts.truncate(MOST_WEIGHED);
    let mut weights = vec![0; table.symbols.class_bytes.len()];
    for (byte, &class) in (0..0x80).zip(&table.symbols.byte_classes) {
        weights[class] += likelihood(byte);
    }
    let mut loops = Vec::new();
    for set in bodies.iter().filter(|body| !body.is_empty() && !is_prose(**body)).map(|&body| body & Bytes::ASCII) {
        if loops.len() < MOST_WEIGHED && !loops.contains(&set) {
            loops.push(set);
        }
    }
    let weighing = Weighing { table, bodies: &bodies, starts, weights };
    let mut kinds = [Run::default(); RUN_KINDS];
    for count in 0..RUN_KINDS {
        let weighed = loops.iter().filter_map(|&rest| weighing.run(rest, &kinds[..count]));
        kinds[count] = weighed.max_by_key(|(gain, run)| (*gain, run.rest.len())).unwrap_or_default().1;
    }
    let runs = Runs { kinds, bodies };
    runs.mark_for_caution(table);
    runs
}

fn body(table: &StepTable, id: RowId) -> Bytes {
    let (row, staying) = (&table.rows[usize::from(id)], Cell::step(id, 0, 0));
    if !row.by_class.contains(&staying) {
        return Bytes::default();
    }
    let wide = if table.symbols.on_wide(row) == staying { !Bytes::ASCII } else { Bytes::default() };
    let classes = row.by_class.iter().zip(&table.symbols.class_bytes).filter(|(cell, _)| **cell == staying);
    classes.fold(wide, |all, (_, &bytes)| all | bytes)
}

/// Whether a body goes on over words and blanks alike, and so tends to be long.
fn is_prose(body: Bytes) -> bool {
    body.contains(b' ') && body.len() >= FEWEST_IN_WORDS
}

struct Weighing<'a> {
    table: &'a StepTable,
    bodies: &'a [Bytes],
    starts: Vec<RowId>,
    /// By class, how likely a byte is to be of it.
    weights: Vec<isize>,
}

impl Weighing<'_> {
    /// The best run over `rest` beside those `chosen`, and how often it would help.
    ///
    /// The table does not see the bytes within a run. So one of them may begin another only if that lies within it.
    fn run(&self, rest: Bytes, chosen: &[Run]) -> Option<(isize, Run)> {
        let mut free = rest;
        for other in chosen {
            if !(other.first & rest).is_empty() && !other.rest.is_within(rest) {
                return None;
            }
            free = free & !if rest.is_within(other.rest) { other.first } else { other.rest };
        }
        let (mut total, mut first) = (0, Bytes::default());
        for (class, &bytes) in self.table.symbols.class_bytes.iter().enumerate() {
            if bytes.is_empty() || !bytes.is_within(free) {
                continue;
            }
            let gain = |&start: &RowId| match self.table.rows[usize::from(start)].by_class[class].row() {
                row if rest.is_within(self.bodies[row]) => 1,
                row if self.table.rows[row].is_unmatched => 0,
                _ => -COST_OF_CAUTION,
            };
            let gain: isize = self.starts.iter().map(gain).sum();
            if gain > 0 {
                (total, first) = (total + gain * self.weights[class], first | bytes);
            }
        }
        (total > 0).then_some((total, Run { first, rest }))
    }
}

impl Runs {
    fn mark_for_caution(&self, table: &mut StepTable) {
        let words = self.kinds.iter().find(|run| run.rest.len() >= FEWEST_IN_WORDS);
        let is_prose: Vec<bool> = self.bodies.iter().map(|&body| is_prose(body)).collect();
        for (class, &bytes) in table.symbols.class_bytes.iter().enumerate() {
            let begun = self.kinds.iter().filter(|run| !(run.first & bytes).is_empty());
            let passed = begun.fold(Bytes::default(), |all, run| all | run.rest);
            let begins_word = words.is_some_and(|words| !(words.first & bytes).is_empty());
            for (source, row) in table.rows.iter_mut().enumerate() {
                let cell = &mut row.by_class[class];
                if cell.0 & Cell::SPECIAL != 0 {
                    continue;
                }
                // A string of one word takes three steps, which cost less than the branch to a search.
                let target = cell.row();
                let searches = is_prose[target] && (words.is_none() || (target == source && !begins_word));
                if searches || !passed.is_within(self.bodies[target]) {
                    cell.0 |= Cell::CAUTION;
                }
            }
        }
    }
}
