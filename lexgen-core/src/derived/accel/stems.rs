//! Stems: the few words within a run at which the table does something unusual.
//!
//! With `"else if"` beside names, a blank objects to every name that begins with `e`, and with `-?([0-9]+|inf)` no name
//! that begins with `i` has a certain action. But only `else` and `inf` differ from other names. The hash refuses those
//! two, and the shortcut takes the rest.
//!
//! Sound because every word that leads to an unusual row is listed.

use lexgen_tables::tuned::KEY_LENGTH;

use super::pieces::{Outcome, rows_within};
use super::runs::Runs;
use super::steps::{Ending, RowId, Step, StepTable};
use super::words::{Letter, Word};
use crate::derived::byte_set::Bytes;
use crate::read::short_list::number_in;

const MAX_STEMS: usize = 96;
/// The beginnings of words that are tried for one first byte.
const MAX_TRIES: usize = 256;

#[derive(Default)]
pub(super) struct Stems {
    pub words: Vec<Word>,
    /// By the step on its first byte and by its run, what a piece is that is none of the words.
    outcomes: Vec<(Step, usize, Outcome)>,
}

impl Stems {
    pub fn outcome(&self, step: Step, run: usize) -> Option<Outcome> {
        self.outcomes.iter().find(|known| (known.0, known.1) == (step, run)).map(|known| known.2)
    }
}

pub(super) fn find(table: &StepTable, start_count: usize, runs: &Runs) -> Stems {
    let mut stems = Stems::default();
    for (number, run) in runs.iter().enumerate() {
        // By step, the bytes that take it from any start.
        let (mut steps, mut firsts) = (Vec::new(), Vec::new());
        for start in &table.rows[..start_count] {
            for class in table.symbols.within(run.first) {
                let number = number_in(&mut steps, start.by_class[class]);
                firsts.resize(steps.len(), Bytes::NONE);
                firsts[number] = firsts[number] | table.symbols.class_bytes[class] & run.first;
            }
        }
        for (&step, &bytes) in steps.iter().zip(&firsts) {
            let Some((outcome, mut words)) = behind(table, step, bytes, run.rest) else { continue };
            words.retain(|word| !stems.words.contains(word));
            if stems.words.len() + words.len() <= MAX_STEMS {
                stems.words.append(&mut words);
                stems.outcomes.push((step, number, outcome));
            }
        }
    }
    stems
}

/// The usual outcome and the stems of the pieces that begin with one of `first`, which takes `step`.
fn behind(table: &StepTable, step: Step, first: Bytes, rest: Bytes) -> Option<(Outcome, Vec<Word>)> {
    let rows = rows_within(table, step.target()?, &table.symbols.within(rest))?;
    let (loops, mut others): (Vec<RowId>, Vec<RowId>) =
        rows.iter().partition(|&&row| rest.is_within(table.row(row).body));
    let mut usual = Outcome::common(loops.iter().map(|&row| Outcome::in_row(table, row)))?;
    let known = usual.objections | rest;
    let mut unusual = Vec::new();
    for &row in &others {
        let is_cheap = |with: &Outcome| (with.objections & !known).likelihood() < Bytes::only(b' ').likelihood();
        let own = Outcome::in_row(table, row).filter(is_cheap);
        match Outcome::common([Some(usual), own].into_iter()) {
            Some(with) => usual = with,
            None => unusual.push(row),
        }
    }
    unusual.first()?;
    // A word that has left all the ways to those needs no further letters.
    let leads_to = |row: RowId, to: &[RowId]| {
        !(table.bytes_where(row, |step| step.target().is_some_and(|row| to.contains(&row))) & rest).is_empty()
    };
    let mut on_the_way = unusual.clone();
    while let Some(index) = others.iter().position(|&row| !on_the_way.contains(&row) && leads_to(row, &on_the_way)) {
        on_the_way.push(others.swap_remove(index));
    }
    let (mut open, mut words) = (Vec::new(), Vec::new());
    extend(&mut open, &[], first, step.target()?);
    for _ in 0..MAX_TRIES {
        let Some((word, row)) = open.pop() else {
            let ending = Ending { is_word: true, ..usual.ending };
            return Some((Outcome { ending, objections: usual.objections & !rest }, words));
        };
        if word.len() >= KEY_LENGTH {
            break;
        }
        for &to in &on_the_way {
            extend(&mut open, &word, table.bytes_where(row, |step| step.target() == Some(to)) & rest, to);
        }
        words.extend(unusual.contains(&row).then_some(word));
    }
    None
}

/// Adds `word` with each of `bytes` behind it, the two cases of a letter as one.
fn extend(open: &mut Vec<(Word, RowId)>, word: &[Letter], bytes: Bytes, row: RowId) {
    for byte in bytes.iter() {
        let any_case = byte.is_ascii_alphabetic() && bytes.contains(byte ^ 0x20);
        if !any_case || byte.is_ascii_lowercase() {
            open.push(([word, &[Letter { byte, any_case, exotic: None }]].concat(), row));
        }
    }
}
