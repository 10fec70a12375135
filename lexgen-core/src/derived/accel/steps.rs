//! The step table: the tuned automaton, with each cell saying all there is to do about a symbol.
//!
//! Its cells are those of [`lexgen_tables::tuned`], but that they name rows by number, and have a column for each class.

use indexmap::IndexSet;
use lexgen_tables::action::Action;
use lexgen_tables::tuned::{Cell, Choice, special};

use super::byte_set::Bytes;
use super::keywords::ListId;
use crate::automata::alphabet::{Alphabet, Class};
use crate::automata::symbols::Unit;

/// An index into [`StepTable::rows`].
pub(crate) type RowId = u16;

pub(crate) const ESCALATE: Cell = Cell::special(special::ESCALATE, 0);

#[derive(Clone)]
pub(crate) struct Row {
    pub by_class: Vec<Cell>,
    pub at_end: Cell,
    pub is_provisional: bool,
    pub is_between: bool,
    pub is_unmatched: bool,
}

pub(crate) struct StepTable {
    pub rows: Vec<Row>,
    pub symbols: Symbols,
    /// In the order of the runtime's list.
    pub starts: Vec<RowId>,
    pub starts_look_back: bool,
    pub choices: IndexSet<Choice>,
    pub first_site: u16,
    /// The action of a lexeme that is no keyword, and the keywords that it may be.
    pub sites: IndexSet<(Action, Option<ListId>)>,
    pub writes_skips: bool,
    /// By state of the tuned DFA: some step has been left to the exact tier, for want of room or of an answer.
    pub is_escalating: Vec<bool>,
    pub is_full: bool,
}

/// The classes, as the bytes that the runtime sees.
pub(crate) struct Symbols {
    /// The class of each byte that is a symbol by itself.
    pub byte_classes: Vec<Class>,
    /// By class, those bytes.
    pub class_bytes: Vec<Bytes>,
    /// The classes of the characters that take several bytes.
    pub wide: std::ops::Range<Class>,
}

impl Symbols {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let (last_byte, wide) =
            if alphabet.unit == Unit::Char { (0x7F, alphabet.non_ascii_classes()) } else { (0xFF, 0..0) };
        let byte_classes: Vec<Class> = (0..=last_byte).map(|byte| alphabet.class_of(byte)).collect();
        let mut class_bytes = vec![Bytes::default(); alphabet.len()];
        for (byte, &class) in (0..=0xFF).zip(&byte_classes) {
            class_bytes[class] = class_bytes[class] | Bytes::only(byte);
        }
        Self { byte_classes, class_bytes, wide }
    }

    /// The cell for the first byte of a character of several, which needs no decoding where they all do the same.
    pub fn on_wide(&self, row: &Row) -> Cell {
        match &row.by_class[self.wide.clone()] {
            [first, rest @ ..] if rest.iter().all(|other| other == first) => *first,
            _ => Cell::special(special::DECODE, 0),
        }
    }
}
