//! The accelerators: what lets the tuned tier read token after token, many bytes a step.
//!
//! Each is derived from the DFA, and each file opens with an example and the condition under which it is sound.
//! Wherever one cannot vouch for the answer it says so, and the runtime asks the exact tier.

pub(crate) mod byte_set;
pub(crate) mod effects;
pub(crate) mod keywords;
mod outlook;
pub(crate) mod perfect_hash;
mod rows;
pub(crate) mod runs;
mod states;
pub(crate) mod steps;
mod untuned;
mod verdict;
mod words;

use lexgen_tables::action::Action;

use super::compile::Compiled;
use crate::automata::dfa::Dfa;
use keywords::Lifted;
use runs::Runs;
use steps::StepTable;

pub(crate) struct Accelerators {
    pub lifted: Lifted,
    /// The minimal DFA without the lifted keywords, if there are any.
    reduced: Option<Dfa>,
    pub table: StepTable,
    pub runs: Runs,
}

impl Accelerators {
    /// `actions` is by rule.
    pub fn new(compiled: &Compiled, actions: &[Action]) -> Self {
        let effects = effects::by_action(compiled, actions);
        let lifted = keywords::lift(compiled, actions);
        let reduced = (!lifted.words.is_empty()).then(|| compiled.minimal_with(|accept| !lifted.contains(accept.rule)));
        let dfa = reduced.as_ref().unwrap_or(&compiled.minimal);
        let mut table = rows::build(compiled, dfa, actions, &effects, &lifted);
        let runs = runs::choose(&mut table);
        Self { lifted, reduced, table, runs }
    }
}
