//! Escapes: the ways out of a loop that lead straight back into it.
//!
//! In `"a\n\u00e9"` the backslash leaves the string's loop. An `n` behind it leads back, and so does a `u` with four
//! digits. Vectors can check both forms at every backslash at once, and so pass the whole string in one search.
//!
//! Sound because every text of either form leads back to the loop, and the search stops at any other. The letter and the
//! digits lie within the loop's body, so it cannot stop inside an escape.

use lexgen_tables::tuned::MAX_ESCAPE_DIGITS;

use super::steps::{RowId, Step, StepTable};
use crate::automata::alphabet::Class;
use crate::derived::byte_set::Bytes;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Escapes {
    pub body: Bytes,
    pub openers: Bytes,
    /// Any of these completes the short form.
    pub short: Bytes,
    pub long: LongForm,
}

/// One of the `letters`, and `count` of the `digits`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct LongForm {
    pub letters: Bytes,
    pub digits: Bytes,
    pub count: usize,
}

/// Those that begin with the step from the loop `home` to the row `opened`.
///
/// An opener is a byte that can escape itself. One that may also end the token, as a doubled quote does, would start a
/// search at the end of each.
pub(crate) fn between(table: &StepTable, home: RowId, opened: RowId) -> Option<Escapes> {
    let body = table.row(home).body;
    if !body.is_prose() || opened == home || table.row(opened).at_end != Step::FallBack {
        return None;
    }
    let (openers, short) = (leading(table, home, opened), leading(table, opened, home));
    let is_escape = !openers.is_empty() && openers.is_within(short);
    is_escape.then(|| Escapes { body, openers, short, long: longest_form(table, opened, home) })
}

/// The ASCII bytes that lead from one row to another.
fn leading(table: &StepTable, from: RowId, to: RowId) -> Bytes {
    table.bytes_where(from, |step| step.target() == Some(to)) & Bytes::ASCII
}

fn longest_form(table: &StepTable, opened: RowId, home: RowId) -> LongForm {
    let (classes, mut longest) = (table.symbols.within(table.row(home).body), LongForm::default());
    for &letter in &classes {
        let Some(first) = table.row(opened).by_class[letter].target().filter(|&row| row != home) else { continue };
        let letters = leading(table, opened, first) & table.row(home).body;
        for &digit in &classes {
            match way_home(table, first, digit, home) {
                Some((digits, count)) if count > longest.count => longest = LongForm { letters, digits, count },
                _ => {}
            }
        }
    }
    longest
}

/// How many of the class `digit` lead from `row` to `home`, and the bytes that take the same way.
fn way_home(table: &StepTable, mut row: RowId, digit: Class, home: RowId) -> Option<(Bytes, usize)> {
    let mut rows = vec![row];
    while row != home {
        row = table.row(row).by_class[digit].target().filter(|_| rows.len() <= MAX_ESCAPE_DIGITS)?;
        rows.push(row);
    }
    let digits = rows.windows(2).fold(table.row(home).body, |all, step| all & leading(table, step[0], step[1]));
    Some((digits, rows.len() - 1))
}
