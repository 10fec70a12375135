//! Links: a sign before a run and points within it, which the window joins to the run.
//!
//! With `-?[0-9]+(\.[0-9]+)?`, all of `-12.5` is one piece, and so is `a.b.c` with `[a-z]+(\.[a-z]+)*`.
//!
//! Sound because an entry then vouches for every piece that the window can make behind its byte. Links are made only
//! where no entry is lost by that, and so not where `12` and `12.5` are tokens of two kinds.

use lexgen_tables::action::SKIP;

use super::joins::{Joins, Links};
use super::pieces::{Outcome, rows_within};
use super::runs::{Run, Runs};
use super::steps::{RowId, Step, StepTable};
use crate::automata::alphabet::Class;
use crate::derived::byte_set::Bytes;

/// Links the first run that has points. Signs and points are among the `free` bytes, and the entries of those that are
/// `taken` rest on stems.
pub(super) fn add(
    joins: &mut Joins,
    table: &StepTable,
    start_count: usize,
    runs: &Runs,
    [free, blanks, taken]: [Bytes; 3],
) {
    let can_link = |run: &Run| !run.has_leaders() && (run.first & taken).is_empty();
    // The last run may have no set for its first bytes.
    for (number, &run) in runs[..runs.len() - 1].iter().enumerate().filter(|(_, run)| can_link(run)) {
        let is_apart = runs.iter().enumerate().all(|(other, own)| other == number || (own.first & run.rest).is_empty());
        for class in table.symbols.within(free).into_iter().filter(|&class| leads_on(table, run, class)) {
            for (from_rest, repeats) in [(true, true), (true, false), (false, true), (false, false)] {
                let points = table.symbols.class_bytes[class] & free;
                let links = Links { run: number, from_rest, repeats, signs: Bytes::NONE, points };
                let edge = &table.symbols.within(if from_rest { run.rest } else { run.first });
                let linker = Linker { table, starts: start_count, run, links, edge };
                if (is_apart || !from_rest) && linker.loses_no_entry() {
                    return linker.write(joins, free & !joins.operator_start & !blanks);
                }
            }
        }
    }
}

/// Whether a loop over the run goes on with `class`.
fn leads_on(table: &StepTable, run: Run, class: Class) -> bool {
    let mut loops = table.rows.iter().filter(|row| !row.body.is_prose() && row.body & Bytes::ASCII == run.rest);
    !run.rest.is_empty() && loops.any(|row| row.by_class[class].target().is_some())
}

struct Linker<'t> {
    table: &'t StepTable,
    starts: usize,
    run: Run,
    links: Links,
    /// The classes that can stand behind a sign or a point.
    edge: &'t [Class],
}

impl Linker<'_> {
    fn is_first(&self, class: Class) -> bool {
        !(self.table.symbols.class_bytes[class] & self.run.first).is_empty()
    }

    /// For a piece that goes on from `row` with a byte of the edge, of this `class`.
    fn outcome(&self, row: RowId, class: Class) -> Option<Outcome> {
        let (table, step) = (self.table, self.table.row(row).by_class[class]);
        let (rest, points) = (table.symbols.within(self.run.rest), table.symbols.within(self.links.points));
        let (mut outcome, mut before_point) = match self.is_first(class) {
            true => (Outcome::of_run(table, step, self.run.rest)?, rows_within(table, step.target()?, &rest)?),
            false if points.is_empty() => return Outcome::behind(table, step),
            false => (Outcome::behind(table, step)?, vec![step.target()?]),
        };
        let mut next = 0;
        while let Some(&row) = before_point.get(next) {
            next += 1;
            for &point in &points {
                let behind_point = table.row(table.row(row).by_class[point].target()?);
                for &class in self.edge {
                    let step = behind_point.by_class[class];
                    outcome =
                        Outcome::common([Some(outcome), Outcome::of_run(table, step, self.run.rest)].into_iter())?;
                    if self.links.repeats {
                        let mut rows = rows_within(table, step.target()?, &rest)?;
                        rows.retain(|row| !before_point.contains(row));
                        before_point.append(&mut rows);
                    }
                }
            }
        }
        Some(outcome)
    }

    fn loses_no_entry(&self) -> bool {
        let unlinked = Self { links: Links { points: Bytes::NONE, ..self.links }, ..*self };
        let mut has_one = false;
        for start in 0..self.starts as RowId {
            for &class in self.edge {
                match self.outcome(start, class) {
                    Some(_) => has_one = true,
                    None if unlinked.outcome(start, class).is_some() => return false,
                    None => {}
                }
            }
        }
        has_one
    }

    /// For a piece that begins with a sign of this `class`, and has more. A byte that is a token alone is no sign.
    fn signed(&self, start: usize, class: Class) -> Option<Outcome> {
        let (table, step) = (self.table, self.table.rows[start].by_class[class]);
        let is_token = Outcome::behind(table, step).is_some_and(|alone| alone.ending.action != SKIP as u16);
        let behind_sign = step.target().filter(|&row| !is_token && !table.row(row).body.is_prose())?;
        let outcome = Outcome::common(self.edge.iter().map(|&class| self.outcome(behind_sign, class)));
        outcome.filter(|outcome| !outcome.ending.is_word)
    }

    fn write(&self, joins: &mut Joins, free: Bytes) {
        let (symbols, mut signs) = (&self.table.symbols, Bytes::NONE);
        let mut write = |start: usize, bytes: Bytes, outcome: Option<Outcome>| {
            bytes.iter().for_each(|byte| _ = joins.outcomes.insert((start, byte), outcome));
        };
        for start in 0..self.starts {
            for &class in self.edge {
                write(start, symbols.class_bytes[class] & self.run.rest, self.outcome(start as RowId, class));
            }
        }
        for class in symbols.within(free) {
            let outcomes = Vec::from_iter((0..self.starts).map(|start| self.signed(start, class)));
            let taking = (0..self.starts).filter(|&start| self.table.rows[start].by_class[class] != Step::FallBack);
            if taking.clone().count() > 0 && taking.clone().all(|start| outcomes[start].is_some()) {
                let bytes = symbols.class_bytes[class] & free;
                (0..self.starts).for_each(|start| write(start, bytes, outcomes[start]));
                signs = signs | bytes;
            }
        }
        joins.links = Some(Links { signs, ..self.links });
    }
}
