//! Operators: bytes outside the runs that the window joins into one piece, and the hash tells apart.
//!
//! With `-`, `->`, `=` and `==`, a `-` or `=` is joined to a `>` or `=` behind it. So `->` is a piece, and is found as a
//! keyword is. `=>` is a piece too, but is not in the hash, and so the table is walked.
//!
//! Sound because the entry of such a first byte has no action of its own, and has the objections of all its words.

use lexgen_tables::action::ESCALATE;

use super::joins::Joins;
use super::pieces::Outcome;
use super::steps::{Ending, RowId, Step, StepTable};
use super::words::exactly;
use crate::derived::byte_set::Bytes;

const MAX_LENGTH: usize = 4;
const MAX_WORDS: usize = 128;
/// A step that more bytes take spells no operator.
const MAX_CHOICES: u32 = 16;

/// Joins what operators can be spelt with the `free` bytes.
pub(super) fn add(joins: &mut Joins, table: &StepTable, start_count: usize, free: Bytes) {
    let mut found: Vec<(usize, Vec<u8>, Outcome)> = Vec::new();
    let mut open = Vec::from_iter((0..start_count).map(|start| (start, Vec::new(), start as RowId)));
    let mut open_prose = Bytes::NONE;
    while let Some((start, word, row)) = open.pop() {
        for class in table.symbols.within(free) {
            let (step, bytes) = (table.row(row).by_class[class], table.symbols.class_bytes[class] & free);
            let leads_on = matches!(step, Step::Go(_) | Step::Mark(..) | Step::EndWith(_));
            if !leads_on {
                continue;
            }
            let body = step.target().map_or(Bytes::NONE, |to| table.row(to).body);
            let is_spelt = table.bytes_where(row, |other| other == step).len() <= MAX_CHOICES;
            let outcome = Outcome::behind(table, step).filter(|outcome| !outcome.objections.contains(b' '));
            for byte in bytes.iter() {
                let word = [&word[..], &[byte]].concat();
                // A comment is better refused at once than after the hash.
                if body.is_prose() && word.len() == 2 {
                    open_prose = open_prose | Bytes::only(word[0]);
                }
                if !is_spelt {
                    break;
                }
                found.extend(outcome.map(|outcome| (start, word.clone(), outcome)));
                open.extend(
                    step.target().filter(|_| body.is_empty() && word.len() < MAX_LENGTH).map(|to| (start, word, to)),
                );
            }
        }
        if found.len() + open.len() > 2 * MAX_WORDS * start_count {
            return;
        }
    }
    found.retain(|(_, word, outcome)| !open_prose.contains(word[0]) && outcome.ending.action != ESCALATE as u16);
    let (mut first, mut later) = (Bytes::NONE, Bytes::NONE);
    for (_, word, _) in found.iter().filter(|(_, word, _)| word.len() > 1) {
        (first, later) =
            (first | Bytes::only(word[0]), word[1..].iter().fold(later, |all, &byte| all | Bytes::only(byte)));
    }
    found.retain(|(_, word, _)| word[..(word.len() - 1).max(1)].iter().all(|&byte| first.contains(byte)));
    if found.len() > MAX_WORDS * start_count {
        return;
    }
    (joins.operator_start, joins.operator) = (first, later);
    for start in 0..start_count {
        for byte in first.iter() {
            joins.outcomes.insert((start, byte), None);
        }
    }
    for (start, word, Outcome { ending, objections }) in found {
        let entry = &mut joins.outcomes[&(start, word[0])];
        let objections = entry.map_or(objections, |others| others.objections | objections);
        *entry = Some(Outcome { ending: Ending::new(ESCALATE, true), objections });
        joins.answer(exactly(&word), start, ending.action);
    }
}
