//! Simple strings: a quote, plain bytes and the same quote again, found without the table.
//!
//! In `["a b", "c\n"]` the window knows that the first byte behind `"` which is not plain is the `"` behind `b`, and so
//! the string is a token. Behind `c` it is a backslash, and the table is walked.
//!
//! Sound because a quote counts only where all plain text leads to rows in which the quote ends the same token. So it
//! does no harm that the window cannot tell an opening quote from a closing one.

use super::pieces::{Outcome, rows_within};
use super::steps::{RowId, Step, StepTable};
use crate::automata::alphabet::Class;
use crate::derived::byte_set::Bytes;

/// The plain bytes: those that all the likely strings can hold.
pub(super) fn plain_bytes(table: &StepTable, start_count: usize) -> Bytes {
    let mut plain: Option<Bytes> = None;
    for start in &table.rows[..start_count] {
        for class in table.symbols.single() {
            let Some(opened) = start.by_class[class].target() else { continue };
            let Some(body) = body_behind(table, opened) else { continue };
            let shared = plain.map_or(body, |plain| plain & body);
            if shared.is_prose() && outcome(table, start.by_class[class], class, shared).is_some() {
                plain = Some(shared);
            }
        }
    }
    plain.unwrap_or_default()
}

/// A body that begins in the row `opened`, or one blank later.
fn body_behind(table: &StepTable, opened: RowId) -> Option<Bytes> {
    let inside = table.row(opened).by_class[table.symbols.byte_classes[usize::from(b' ')]].target()?;
    let body = table.row(inside).body;
    let body = if (!Bytes::ASCII).is_within(body) { body } else { body & Bytes::ASCII };
    body.is_prose().then_some(body)
}

/// What a simple string is whose first quote, of class `quote`, takes `step`.
pub(super) fn outcome(table: &StepTable, step: Step, quote: Class, plain: Bytes) -> Option<Outcome> {
    let symbols = &table.symbols;
    if plain.is_empty() || !(symbols.class_bytes[quote] & plain).is_empty() {
        return None;
    }
    let mut classes = symbols.within(plain);
    classes.extend(symbols.wide.clone().filter(|_| !plain.is_within(Bytes::ASCII)));
    let rows = rows_within(table, step.target()?, &classes)?;
    let closed = rows.into_iter().map(|row| Outcome::behind(table, table.row(row).by_class[quote]));
    Outcome::common(closed).filter(|outcome| !outcome.ending.is_word)
}
