//! The step table: the tuned DFA, with each cell saying all there is to do about a symbol.

use lexgen_tables::action::{Action, ESCALATE};
use lexgen_tables::tuned::MAX_ACTION;

use crate::automata::alphabet::{Alphabet, Class};
use crate::automata::symbols::Unit;
use crate::derived::byte_set::Bytes;

/// Enough for the escapes of a string.
const NEAR_ROWS: usize = 32;

/// An index into [`StepTable::rows`].
pub(crate) type RowId = u16;

/// What a lexeme is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ending {
    pub action: u16,
    /// It may be a lifted keyword instead.
    pub is_word: bool,
}

impl Ending {
    pub const fn new(action: Action, is_word: bool) -> Self {
        let fits = action <= MAX_ACTION;
        Self { action: if fits { action } else { ESCALATE } as u16, is_word: is_word && fits }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    /// Take the symbol, and enter this row.
    Go(RowId),
    /// The same, and the lexeme so far is the one to fall back to.
    Mark(RowId, Ending),
    EndBefore(Ending),
    EndWith(Ending),
    FallBack,
    /// The byte begins a non-ASCII character whose class decides.
    Decode,
    /// An index into [`StepTable::choices`].
    Choose(u16),
}

impl Step {
    pub const ESCALATE: Self = Self::end_before(ESCALATE);

    pub const fn end_before(action: Action) -> Self {
        Self::EndBefore(Ending::new(action, false))
    }

    pub fn target(self) -> Option<RowId> {
        if let Self::Go(row) | Self::Mark(row, _) = self { Some(row) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Choice {
    pub lookahead: RowId,
    pub found: Step,
    pub missing: Step,
}

/// The choices that a piece need not wait for before `blanks`, unless the next piece begins with one of `objections`.
pub(crate) struct Distant {
    pub blanks: Bytes,
    pub choices: Vec<u16>,
    pub objections: Bytes,
}

#[derive(Clone)]
pub(crate) struct Row {
    pub by_class: Vec<Step>,
    /// For a non-ASCII byte of a `&str`.
    pub on_wide: Step,
    pub at_end: Step,
    /// The bytes on which it stays where it is.
    pub body: Bytes,
}

/// The first rows are those of the starts, in order.
pub(crate) struct StepTable {
    pub rows: Vec<Row>,
    pub symbols: Symbols,
    pub choices: Vec<Choice>,
    /// It is found once the blanks and the runs are known.
    pub distant: Option<Distant>,
    /// By state of the tuned DFA: some step has been left to the exact tier, for want of room or of an answer.
    pub is_escalating: Vec<bool>,
    pub is_full: bool,
}

impl StepTable {
    pub fn row(&self, id: RowId) -> &Row {
        &self.rows[usize::from(id)]
    }

    /// The bytes on which the step of `row` is as wanted.
    pub fn bytes_where(&self, row: RowId, is_wanted: impl Fn(Step) -> bool) -> Bytes {
        let (row, symbols) = (self.row(row), &self.symbols);
        let mut bytes = if !symbols.wide.is_empty() && is_wanted(row.on_wide) { !Bytes::ASCII } else { Bytes::NONE };
        for class in symbols.single() {
            if is_wanted(row.by_class[class]) {
                bytes = bytes | symbols.class_bytes[class];
            }
        }
        bytes
    }

    /// The rows that the fewest steps lead to from `from`, itself among them.
    pub fn near(&self, from: RowId) -> Vec<RowId> {
        let (mut rows, mut next) = (vec![from], 0);
        while next < rows.len() && rows.len() < NEAR_ROWS {
            for step in &self.row(rows[next]).by_class {
                rows.extend(step.target().filter(|to| !rows.contains(to)));
            }
            next += 1;
        }
        rows
    }

    /// Fills in what follows from the steps by class.
    ///
    /// A character needs no decoding where all non-ASCII ones do the same, provided that the row entered with its first
    /// byte passes the others.
    pub(super) fn complete(&mut self) {
        let common = |row: &Row| match &row.by_class[self.symbols.wide.clone()] {
            [first, rest @ ..] if rest.iter().all(|other| other == first) => *first,
            _ => Step::Decode,
        };
        let common: Vec<Step> = self.rows.iter().map(common).collect();
        for (id, &step) in (0..).zip(&common) {
            self.rows[usize::from(id)].on_wide = match step {
                Step::Go(to) | Step::Mark(to, _) if common[usize::from(to)] == Step::Go(to) => step,
                Step::EndBefore(_) | Step::FallBack => step,
                _ => Step::Decode,
            };
            self.rows[usize::from(id)].body = self.bytes_where(id, |step| step == Step::Go(id));
        }
    }
}

/// The classes, as the bytes that the runtime sees.
pub(crate) struct Symbols {
    /// The class of each byte that is a symbol by itself.
    pub byte_classes: Vec<Class>,
    /// By class, those bytes.
    pub class_bytes: Vec<Bytes>,
    /// The classes of the characters that take several bytes. They come last.
    pub wide: std::ops::Range<Class>,
}

impl Symbols {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let (last_byte, wide) =
            if alphabet.unit == Unit::Char { (0x7F, alphabet.non_ascii_classes()) } else { (0xFF, 0..0) };
        let byte_classes: Vec<Class> = (0..=last_byte).map(|byte| alphabet.class_of(byte)).collect();
        let mut class_bytes = vec![Bytes::NONE; alphabet.len()];
        for (byte, &class) in (0..=0xFF).zip(&byte_classes) {
            class_bytes[class] = class_bytes[class] | Bytes::only(byte);
        }
        Self { byte_classes, class_bytes, wide }
    }

    /// The classes of single bytes.
    pub fn single(&self) -> std::ops::Range<Class> {
        0..self.class_bytes.len() - self.wide.len()
    }

    /// Those with a byte in `set`.
    pub fn within(&self, set: Bytes) -> Vec<Class> {
        self.single().filter(|&class| !(self.class_bytes[class] & set).is_empty()).collect()
    }
}
