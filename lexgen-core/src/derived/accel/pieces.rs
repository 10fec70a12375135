//! What the step table makes of a piece of text whose bytes are known only by their set.
//!
//! A piece that begins with `r` and goes on with letters is a name, whichever they are. Only a `"` behind it *objects*,
//! since `r"` opens a raw string.
//!
//! Sound because every row that the piece can lead to must take the whole set and end in the same action, and a byte
//! on which any of them would do something else objects.

use lexgen_tables::action::ESCALATE;

use super::steps::{Ending, RowId, Step, StepTable};
use crate::automata::alphabet::Class;
use crate::derived::byte_set::Bytes;

/// The rows that one piece may lead to.
const MAX_ROWS: usize = 64;

/// What a piece is, unless the byte behind it is one of the `objections`.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub ending: Ending,
    pub objections: Bytes,
}

impl Outcome {
    /// For a piece whose last byte takes `step`.
    pub fn behind(table: &StepTable, step: Step) -> Option<Self> {
        match step {
            Step::EndWith(ending) => Some(Self { ending, objections: Bytes::NONE }),
            _ => Self::in_row(table, step.target()?),
        }
    }

    pub fn in_row(table: &StepTable, row: RowId) -> Option<Self> {
        let at_end @ Step::EndBefore(ending) = table.row(row).at_end else { return None };
        if ending.action == ESCALATE as u16 {
            return None;
        }
        let mut objections = table.bytes_where(row, |step| step != at_end);
        if let Some(distant) = &table.distant {
            let ends_unless_found = |step| {
                matches!(step, Step::Choose(number)
                    if distant.choices.contains(&number) && table.choices[usize::from(number)].missing == at_end)
            };
            let spared = table.bytes_where(row, ends_unless_found) & distant.blanks;
            if !spared.is_empty() {
                objections = objections & !spared | distant.objections;
            }
        }
        Some(Self { ending, objections })
    }

    /// For a piece whose first byte takes `step`, and whose others are all the bytes of `rest` that follow.
    pub fn of_run(table: &StepTable, step: Step, rest: Bytes) -> Option<Self> {
        let rows = rows_within(table, step.target()?, &table.symbols.within(rest))?;
        let outcome = Self::common(rows.into_iter().map(|row| Self::in_row(table, row)))?;
        Some(Self { objections: outcome.objections & !rest, ..outcome })
    }

    /// What holds whichever of `outcomes` is the case.
    pub fn common(mut outcomes: impl Iterator<Item = Option<Self>>) -> Option<Self> {
        outcomes.next()?.and_then(|first| {
            outcomes.try_fold(first, |all, other| {
                let other = other.filter(|other| other.ending.action == all.ending.action)?;
                let ending = Ending { is_word: all.ending.is_word || other.ending.is_word, ..all.ending };
                Some(Self { ending, objections: all.objections | other.objections })
            })
        })
    }
}

/// The rows that symbols of `classes` lead to from `from`, if each of the rows takes them all.
pub(super) fn rows_within(table: &StepTable, from: RowId, classes: &[Class]) -> Option<Vec<RowId>> {
    let (mut rows, mut next) = (vec![from], 0);
    while let Some(&row) = rows.get(next) {
        next += 1;
        for &class in classes {
            let to = table.row(row).by_class[class].target()?;
            if to != row && !rows.contains(&to) {
                rows.push(to);
            }
        }
        if rows.len() > MAX_ROWS {
            return None;
        }
    }
    Some(rows)
}
