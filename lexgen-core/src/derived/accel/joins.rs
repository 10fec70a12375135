//! Joins: the pieces that the window makes of several, as `operators` and `links` find them.
//!
//! A window may also leave them apart. So an entry keeps the objections of the first part alone.

use lexgen_tables::action::ESCALATE;

use super::pieces::Outcome;
use super::words::Word;
use crate::derived::byte_set::Bytes;
use crate::read::hash::Map;

#[derive(Default)]
pub(crate) struct Joins {
    pub operator_start: Bytes,
    pub operator: Bytes,
    pub links: Option<Links>,
    pub words: Vec<JoinedWord>,
    /// By start and first byte, what a piece is that may be joined.
    pub(super) outcomes: Map<(usize, u8), Option<Outcome>>,
}

/// A piece that the hash is to know.
#[derive(Clone)]
pub(crate) struct JoinedWord {
    pub word: Word,
    /// By start. One that is missing is `ESCALATE`.
    pub actions: Vec<u16>,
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
    pub(super) fn answer(&mut self, word: Word, start: usize, action: u16) {
        let number = self.words.iter().position(|known| known.word == word).unwrap_or(self.words.len());
        if number == self.words.len() {
            self.words.push(JoinedWord { word, actions: Vec::new() });
        }
        let actions = &mut self.words[number].actions;
        actions.resize(actions.len().max(start + 1), ESCALATE as u16);
        actions[start] = action;
    }
}
