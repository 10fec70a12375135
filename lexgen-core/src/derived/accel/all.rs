//! The accelerators of one grammar, in the order in which they build on each other.

use lexgen_tables::action::{Action, ESCALATE};

use super::blanks::{self, Blanks};
use super::keywords::{self, Lifted};
use super::runs::{self, Runs};
use super::shortcut::Shortcut;
use super::starts::Starts;
use super::steps::StepTable;
use super::{rows, stems};
use crate::automata::dfa::Dfa;
use crate::derived::compile::Compiled;

pub(crate) struct Accelerators {
    pub lifted: Lifted,
    /// The minimal DFA without the lifted keywords, if there are any.
    pub(super) reduced: Option<Dfa>,
    pub starts: Starts,
    pub table: StepTable,
    pub blanks: Blanks,
    pub runs: Runs,
    pub shortcut: Shortcut,
}

impl Accelerators {
    /// `actions` is by rule.
    pub fn new(compiled: &Compiled, actions: &[Action]) -> Self {
        // Only the exact tier waits for text that decides nothing but groups.
        let tuned = |(rule, &action)| if compiled.groups.look_ahead(rule) { ESCALATE } else { action };
        let actions = &Vec::from_iter(actions.iter().enumerate().map(tuned));
        let mut lifted = keywords::lift(compiled, actions);
        let reduced = (!lifted.words.is_empty()).then(|| compiled.minimal_with(|accept| !lifted.contains(accept.rule)));
        let dfa = reduced.as_ref().unwrap_or(&compiled.minimal);
        let starts = Starts::new(compiled, dfa, &lifted, rows::room_for_starts(dfa));
        let table = rows::build(compiled, dfa, actions, &keywords::trace(&lifted, compiled, dfa), &starts.all);
        let blanks = blanks::find(&table, &starts);
        let runs = runs::choose(&table, starts.all.len(), &blanks);
        let stems = Some(stems::find(&table, starts.all.len(), &runs))
            .filter(|stems| lifted.add_stems(&stems.words))
            .unwrap_or_default();
        let mut shortcut = Shortcut::new(&table, starts.all.len(), &runs, &stems, compiled.grammar.merges_unmatched);
        if let Some(initials) = lifted.rare_initials() {
            shortcut.hash_only(initials);
        }
        Self { lifted, reduced, starts, table, blanks, runs, shortcut }
    }
}
