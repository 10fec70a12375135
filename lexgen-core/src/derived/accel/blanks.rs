//! Blanks: bytes that the window passes without entering the table.
//!
//! With the skips ` +` and `\n`, all of ` \n ` is passed at once, although the rules cut it in three.
//!
//! Sound for a set of classes if, from the start, any text of those classes leads only to skips, and any other symbol
//! ends the skip before it. Then a stretch of them is skipped whole, however the rules would cut it up. The
//! skip may also go on, as `( |#.*)+` does at a `#`, if a new one from there would reach just as far.
//!
//! Where `\n` is a token and `[ \n]+` a skip, no set is like that. But a space is skipped with all the spaces and line
//! feeds behind it, so blanks can also *run on* through the loop of one skip. So does a line feed, if another byte of
//! the loop follows it.

use lexgen_tables::action::SKIP;

use super::starts::Starts;
use super::steps::{Ending, RowId, Step, StepTable};
use crate::derived::byte_set::Bytes;
use crate::read::short_list::number_in;

const SKIPPED: Ending = Ending::new(SKIP, false);
/// The rows that a search passes before it gives up.
const MOST_ROWS: usize = 32;

pub(crate) struct Blanks {
    /// Those of the first situation that has any.
    pub bytes: Bytes,
    /// The bytes that are skipped too behind a blank, if there are more.
    pub running_on: Option<Bytes>,
    /// Any two of those begin the skip.
    pub skips_pairs: bool,
    /// By situation.
    pub are_skipped: Vec<bool>,
}

impl Blanks {
    pub fn all(&self) -> Bytes {
        self.running_on.unwrap_or(self.bytes)
    }

    /// Those with which a stretch of them can begin.
    pub fn first(&self) -> Bytes {
        if self.skips_pairs { self.all() } else { self.bytes }
    }
}

pub(super) fn find(table: &StepTable, starts: &Starts) -> Blanks {
    let by_situation = Vec::from_iter(starts.by_situation().map(|starts| blanks_from(table, starts)));
    if let Some(&bytes) = by_situation.iter().find(|bytes| !bytes.is_empty()) {
        let are_skipped = by_situation.iter().map(|&own| bytes.is_within(own)).collect();
        return Blanks { bytes, running_on: None, skips_pairs: false, are_skipped };
    }
    let by_situation = Vec::from_iter(starts.by_situation().map(|starts| skipped_run(table, starts)));
    let run = by_situation.iter().find_map(|&run| run);
    let are_skipped = by_situation.iter().map(|&own| own == run).collect();
    let (bytes, running_on) = (run.map_or(Bytes::NONE, |run| run.first), run.map(|run| run.rest));
    Blanks { bytes, running_on, skips_pairs: run.is_some_and(|run| run.takes_pairs), are_skipped }
}

#[derive(Clone, Copy, PartialEq)]
struct SkippedRun {
    first: Bytes,
    rest: Bytes,
    takes_pairs: bool,
}

/// The loop that a space leads to from each of `starts`, if it is a skip and no more.
fn skipped_run(table: &StepTable, starts: &[usize]) -> Option<SkippedRun> {
    let row = table.rows[*starts.first()?].by_class[table.symbols.byte_classes[usize::from(b' ')]].target()?;
    let (rest, ends) = (table.row(row).body & Bytes::ASCII, Step::EndBefore(SKIPPED));
    let entering = |from: RowId| table.bytes_where(from, |step| step == Step::Go(row));
    let (mut first, mut takes_pairs) = (rest, true);
    for &start in starts {
        first = first & entering(start as RowId);
        for class in table.symbols.within(rest) {
            let behind_one = table.rows[start].by_class[class].target();
            takes_pairs &= behind_one.is_some_and(|from| rest.is_within(entering(from)));
        }
    }
    let is_whole = table.row(row).at_end == ends && table.bytes_where(row, |step| step != ends) == rest;
    (is_whole && !first.is_empty()).then_some(SkippedRun { first, rest, takes_pairs })
}

/// The ASCII bytes of the largest set of classes that are blanks from each of `starts`. The others, such as the no-break
/// space in `\s+`, are left to the table.
fn blanks_from(table: &StepTable, starts: &[usize]) -> Bytes {
    let mut is_blank = vec![true; table.symbols.class_bytes.len()];
    loop {
        let stays = |step| match step {
            Step::Go(row) => only_skips(table, starts, row, &is_blank),
            _ => step == Step::EndWith(SKIPPED),
        };
        let is_kept =
            |class: usize| is_blank[class] && starts.iter().all(|&start| stays(table.rows[start].by_class[class]));
        let kept = Vec::from_iter((0..is_blank.len()).map(is_kept));
        if kept == is_blank {
            let blanks = table.symbols.single().filter(|&class| kept[class]);
            return blanks.fold(Bytes::NONE, |all, class| all | table.symbols.class_bytes[class]) & Bytes::ASCII;
        }
        is_blank = kept;
    }
}

fn only_skips(table: &StepTable, starts: &[usize], from: RowId, is_blank: &[bool]) -> bool {
    let (mut rows, mut next) = (vec![from], 0);
    while let Some(&row) = rows.get(next) {
        next += 1;
        if table.row(row).at_end != Step::EndBefore(SKIPPED) || rows.len() > MOST_ROWS {
            return false;
        }
        for (class, &step) in table.row(row).by_class.iter().enumerate() {
            let can_be_cut = || starts.iter().all(|&start| skips_alike(table, step, table.rows[start].by_class[class]));
            match step {
                Step::EndBefore(SKIPPED) => {}
                Step::Go(to) if is_blank[class] && rows.contains(&to) => {}
                Step::EndWith(SKIPPED) if is_blank[class] => {}
                Step::Go(_) | Step::Mark(_, SKIPPED) | Step::EndWith(SKIPPED) if can_be_cut() => {}
                Step::Go(to) if is_blank[class] => rows.push(to),
                _ => return false,
            }
        }
    }
    true
}

/// Whether a skip that goes on with `old` either falls back to here, or ends where a match that begins with `new` does.
fn skips_alike(table: &StepTable, old: Step, new: Step) -> bool {
    let Some(first) = old.target() else { return old == new };
    // The row of each, and whether both have matched on the way there.
    let (mut pairs, mut next) = (vec![(first, new.target(), false)], 0);
    while let Some(&(old, new, have_matched)) = pairs.get(next) {
        next += 1;
        let step = |row: RowId, class: usize| *table.row(row).by_class.get(class).unwrap_or(&table.row(row).at_end);
        for class in 0..=table.symbols.class_bytes.len() {
            let pair = match (step(old, class), new.map_or(Step::FallBack, |new| step(new, class))) {
                (Step::FallBack, new) if !have_matched || new == Step::FallBack => continue,
                (old @ (Step::EndBefore(SKIPPED) | Step::EndWith(SKIPPED)), new) if old == new => continue,
                (Step::Mark(old, SKIPPED), Step::Mark(new, SKIPPED)) => (old, Some(new), true),
                (Step::Go(old), new) if !have_matched || matches!(new, Step::Go(_)) => {
                    (old, new.target(), have_matched)
                }
                _ => return false,
            };
            if number_in(&mut pairs, pair) > MOST_ROWS {
                return false;
            }
        }
    }
    true
}
