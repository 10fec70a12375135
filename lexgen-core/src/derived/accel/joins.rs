//! Joins: the pieces that the window makes of several, as `operators` and `links` find them.
//!
//! A window may also leave them apart. So an entry keeps the objections of the first part alone.

use lexgen_tables::action::ESCALATE;

use super::byte_set::Bytes;
use super::pieces::Outcome;
use crate::automata::hash::Map;

#[derive(Default)]
pub(crate) struct Joins {
    pub operator_start: Bytes,
    pub operator: Bytes,
    pub links: Option<Links>,
    /// The pieces that the hash is to know, with their actions by start. One that is missing is `ESCALATE`.
    pub words: Map<Vec<u8>, Vec<u16>>,
    /// By start and first byte, what a piece is that may be joined.
    pub(super) outcomes: Map<(usize, u8), Option<Outcome>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Links {
    /// An index into the runs.
    pub run: usize,
    /// Any byte of the run can stand behind a sign or a point, and not only one that begins it.
    pub from_rest: bool,
    pub repeats: bool,
    pub signs: Bytes,
    pub points: Bytes,
}

impl Joins {
    pub(super) fn answer(&mut self, word: Vec<u8>, start: usize, action: u16) {
        let actions = self.words.entry(word).or_default();
        actions.resize(actions.len().max(start + 1), ESCALATE as u16);
        actions[start] = action;
    }
}
