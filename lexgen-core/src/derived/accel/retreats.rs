//! Retreats: rows from which a token falls back to a place that is known in advance.
//!
//! With `[0-9]+` and `[0-9]+\.[0-9]+`, the row behind the dot is always one byte past a whole number. So `0..n` needs no
//! note of where that ended, and no second walk to make one. With `&&` alone, the row behind one `&` is never past a
//! match, and what has been read is an error.
//!
//! Sound because a row has a retreat only if every step into it gives the same one.

use lexgen_tables::tuned::MAX_OVERSHOOT;

use super::steps::{Ending, Step, StepTable};
use crate::derived::byte_set::Bytes;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Retreat {
    /// No match lies behind.
    Nowhere,
    To {
        ending: Ending,
        bytes: u8,
    },
    Unknown,
}

impl Retreat {
    /// One that serves for both.
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nowhere, Self::Nowhere) => self,
            (Self::To { ending, bytes }, Self::To { ending: other, bytes: other_bytes })
                if bytes == other_bytes && ending.action == other.action =>
            {
                // It does no harm to ask the hash about a lexeme that is no keyword.
                Self::To { ending: Ending { is_word: ending.is_word || other.is_word, ..ending }, bytes }
            }
            _ => Self::Unknown,
        }
    }

    /// The same from one ASCII byte further on.
    fn further(self) -> Self {
        match self {
            Self::To { bytes, .. } if usize::from(bytes) >= MAX_OVERSHOOT => Self::Unknown,
            Self::To { ending, bytes } => Self::To { ending, bytes: bytes + 1 },
            _ => self,
        }
    }
}

/// By row.
pub(crate) fn find(table: &StepTable, start_count: usize) -> Vec<Retreat> {
    let (mut known, mut changed) = (vec![None; table.rows.len()], Vec::from_iter(0..start_count));
    known[..start_count].fill(Some(Retreat::Nowhere));
    for choice in &table.choices {
        for row in [choice.found, choice.missing].iter().filter_map(|step| step.target()) {
            known[usize::from(row)] = Some(Retreat::Unknown);
            changed.push(row.into());
        }
    }
    while let Some(from) = changed.pop() {
        for (class, &step) in table.rows[from].by_class.iter().enumerate() {
            let (to, retreat) = match (step, known[from]) {
                (Step::Mark(to, ending), _) => (to, Retreat::To { ending, bytes: 1 }),
                (Step::Go(to), Some(before)) => (to, before.further()),
                _ => continue,
            };
            // Another symbol may have several bytes, or begin a byte-order mark.
            let is_ascii =
                !table.symbols.wide.contains(&class) && table.symbols.class_bytes[class].is_within(Bytes::ASCII);
            let holds = is_ascii || (retreat == Retreat::Nowhere && from >= start_count);
            let (retreat, others) = (if holds { retreat } else { Retreat::Unknown }, &mut known[usize::from(to)]);
            let agreed = Some(others.map_or(retreat, |others| others.or(retreat)));
            if std::mem::replace(others, agreed) != agreed {
                changed.push(to.into());
            }
        }
    }
    // An error has at least one symbol, which a start has yet to read.
    known[..start_count].fill(None);
    known.iter().map(|retreat| retreat.unwrap_or(Retreat::Unknown)).collect()
}
