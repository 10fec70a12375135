//! Retreats: rows from which a token falls back by a distance that is known in advance.
//!
//! With `[0-9]+` and `[0-9]+\.[0-9]+`, the row behind the dot is always one byte past a whole number. So `0..n` needs no
//! note of where that ended, and no second walk to make one.
//!
//! Sound because a row has a retreat only if every step into it gives the same one.

use lexgen_tables::tuned::MAX_OVERSHOOT;

use super::steps::{Ending, Step, StepTable};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Retreat {
    pub ending: Ending,
    pub bytes: u8,
}

impl Retreat {
    /// One that serves for both. It does no harm to ask the hash about a lexeme that is no keyword.
    fn or(self, other: Self) -> Option<Self> {
        let ending = Ending { is_word: self.ending.is_word || other.ending.is_word, ..self.ending };
        (self.bytes == other.bytes && ending.action == other.ending.action).then_some(Self { ending, ..self })
    }
}

/// By row.
pub(crate) fn find(table: &StepTable, start_count: usize) -> Vec<Option<Retreat>> {
    // The outer `None` is for a row that no step has entered yet.
    let mut known: Vec<Option<Option<Retreat>>> = vec![None; table.rows.len()];
    let mut changed = Vec::from_iter(0..start_count);
    for choice in &table.choices {
        changed.extend(choice.found.target().map(usize::from));
        changed.extend(choice.missing.target().map(usize::from));
    }
    changed.iter().for_each(|&row| known[row] = Some(None));
    while let Some(from) = changed.pop() {
        let before = known[from].flatten().filter(|before| usize::from(before.bytes) < MAX_OVERSHOOT);
        for (class, &step) in table.rows[from].by_class.iter().enumerate() {
            let (to, retreat) = match step {
                Step::Mark(to, ending) => (to, Some(Retreat { ending, bytes: 1 })),
                Step::Go(to) => (to, before.map(|before| Retreat { bytes: before.bytes + 1, ..before })),
                _ => continue,
            };
            let (to, retreat) = (usize::from(to), retreat.filter(|_| !table.symbols.wide.contains(&class)));
            let agreed = Some(known[to].map_or(retreat, |others| others?.or(retreat?)));
            if std::mem::replace(&mut known[to], agreed) != agreed {
                changed.push(to);
            }
        }
    }
    known.into_iter().map(Option::flatten).collect()
}
