//! Where in the DFA a token starts.

use std::ops::Range;

use super::alphabet::Class;

#[derive(Clone, Debug)]
pub(crate) struct Entries {
    pub last_count: usize,
    pub behind_count: usize,
    /// By mode, then class of the last token, then look-behind class.
    pub by_situation: Vec<usize>,
}

impl Entries {
    /// An index into the starts of the DFA. Situations with the same rules share one.
    pub fn token_entry(&self, mode: usize, last: usize, behind: usize) -> usize {
        self.by_situation[(mode * self.last_count + last) * self.behind_count + behind]
    }

    /// The look-behind classes that are possible just behind a symbol of `class`, ascending.
    pub fn behind_after(&self, _class: Class) -> Vec<usize> {
        Range { start: 0, end: self.behind_count }.collect()
    }
}
