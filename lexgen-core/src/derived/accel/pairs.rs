//! Pairs: a loop that only two bytes in a row can leave.
//!
//! In `/** a * b */` each star leaves the comment's loop, and each byte but `/` leads back. So a search for `*/` passes
//! all the others at once.
//!
//! Sound because the row behind the first byte does what the loop does, on every byte but the second.

use super::steps::{RowId, Step, StepTable};
use crate::derived::byte_set::Bytes;

pub(crate) fn leaving(table: &StepTable, id: RowId) -> Option<[u8; 2]> {
    let only = |bytes: Bytes| bytes.iter().next().filter(|first| bytes.len() == 1 && first.is_ascii());
    let (row, symbols) = (table.row(id), &table.symbols);
    let first = only(!row.body)?;
    let Step::Go(behind) = row.by_class[symbols.byte_classes[usize::from(first)]] else { return None };
    let behind = table.row(behind);
    let differing = symbols.single().filter(|&class| behind.by_class[class] != row.by_class[class]);
    let second = only(differing.fold(Bytes::NONE, |all, class| all | symbols.class_bytes[class]))?;
    (symbols.wide.is_empty() || behind.on_wide == row.on_wide).then_some([first, second])
}
