//! From the states of the tuned DFA to the rows of the step table.
//!
//! With `"="` and `"=="`, the state behind the second `=` has no edges and gets no row: the step on that byte ends the
//! token. With `[0-9]+` and `[0-9]+\.[0-9]+`, the step on `.` leaves a match for a state that is none, and so notes the
//! place to fall back to.
//!
//! Sound because whatever a verdict cannot decide, or the table has no room for, escalates.

use lexgen_tables::action::{Action, END, UNMATCHED};
use lexgen_tables::tuned::FOUND;

use super::keywords::Traces;
use super::starts::Start;
use super::steps::{Choice, Ending, Row, RowId, Step, StepTable, Symbols};
use super::verdict::{Answers, Doubt, Judge, Verdict};
use crate::automata::alphabet::Class;
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::derived::byte_set::Bytes;
use crate::derived::compile::Compiled;
use crate::read::hash::Set;
use crate::read::short_list::number_in;

/// A row is named by its first cell, in 16 bits.
const MAX_CELLS: usize = 1 << 16;
/// The lookaheads that one step may wait for.
const MAX_QUESTIONS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Start(usize),
    Lexeme(StateId),
    /// A state that is no match, one symbol behind a match with this action. A row of its own knows where to retreat to.
    Beyond(StateId, u16),
    Lookahead(StateId),
}

struct Builder<'a> {
    compiled: &'a Compiled,
    dfa: &'a Dfa,
    judge: Judge<'a>,
    traces: &'a Traces,
    /// By row. Those left out are the deepest.
    places: Set<Place>,
    /// By state, once known, the step into it from text that is no match.
    entering: Vec<Option<Step>>,
    table: StepTable,
}

pub(super) fn build(
    compiled: &Compiled,
    dfa: &Dfa,
    actions: &[Action],
    traces: &Traces,
    starts: &[Start],
) -> StepTable {
    let table = StepTable {
        rows: Vec::new(),
        symbols: Symbols::new(&dfa.alphabet),
        choices: Vec::new(),
        distant: None,
        is_escalating: vec![false; dfa.states.len()],
        is_full: false,
    };
    let (places, entering) = ((0..starts.len()).map(Place::Start).collect(), vec![None; dfa.states.len()]);
    let mut builder =
        Builder { compiled, dfa, judge: Judge::new(compiled, dfa, actions), traces, places, entering, table };
    while let Some(&place) = builder.places.get_index(builder.table.rows.len()) {
        let (by_class, at_end) = match place {
            Place::Start(start) => builder.by_symbol(|builder, next| builder.first_step(&starts[start], next)),
            Place::Lexeme(state) | Place::Beyond(state, _) => builder.lexeme_row(state),
            Place::Lookahead(state) => builder.by_symbol(|builder, next| builder.lookahead_step(state, next)),
        };
        builder.table.rows.push(Row { by_class, on_wide: Step::Decode, at_end, body: Bytes::NONE });
    }
    builder.table.complete();
    builder.table
}

/// The starts that the table has room for, beside as many other rows.
pub(super) fn room_for_starts(dfa: &Dfa) -> usize {
    max_rows(dfa) / 2
}

/// Beside the classes there are columns for the first byte of a wide character, for the end, and for the wide classes that
/// stay.
fn max_rows(dfa: &Dfa) -> usize {
    MAX_CELLS / (dfa.alphabet.len() + 3)
}

impl Builder<'_> {
    fn by_symbol(&mut self, mut step: impl FnMut(&mut Self, Option<Class>) -> Step) -> (Vec<Step>, Step) {
        ((0..self.dfa.alphabet.len()).map(|class| step(self, Some(class))).collect(), step(self, None))
    }

    fn first_step(&mut self, start: &Start, next: Option<Class>) -> Step {
        let Some(class) = next else { return Step::end_before(END) };
        let mut agreed = None;
        for kind in self.dfa.alphabet.kinds[class].iter() {
            for &state in &start.states[kind as usize] {
                let target = self.dfa.target(state, class);
                if self.is_exotic(state, class) || *agreed.get_or_insert(target) != target {
                    return Step::ESCALATE;
                }
            }
        }
        agreed.map_or(Step::ESCALATE, |target| self.enter(target, None))
    }

    fn lexeme_row(&mut self, state: StateId) -> (Vec<Step>, Step) {
        let (dfa, constant) = (self.dfa, self.judge.constant(state));
        let (mut by_class, at_end) = match constant {
            Some(action) => {
                let ending = self.ending(state, action);
                let at_end = self.enter(DEAD, ending);
                let mut by_class = vec![at_end; dfa.alphabet.len()];
                for (classes, target) in &dfa.states[state.index()].edges {
                    let step = self.enter(*target, ending);
                    classes.iter().for_each(|class| by_class[class] = step);
                }
                (by_class, at_end)
            }
            None => self.by_symbol(|builder, next| builder.step(state, next, &[])),
        };
        for &class in &self.traces.exotic[state.index()] {
            by_class[class] = Step::ESCALATE;
        }
        (by_class, at_end)
    }

    fn step(&mut self, state: StateId, next: Option<Class>, answers: Answers) -> Step {
        let step = match self.judge.before(state, next, answers) {
            Ok(Verdict { action, target }) => return self.enter(target, self.ending(state, action)),
            Err(Doubt::Question(question)) if answers.len() < MAX_QUESTIONS => {
                self.choice(state, next, answers, question)
            }
            Err(_) => None,
        };
        self.table.is_escalating[state.index()] |= step.is_none();
        step.unwrap_or(Step::ESCALATE)
    }

    fn choice(&mut self, state: StateId, next: Option<Class>, answers: Answers, question: StateId) -> Option<Step> {
        let [found, missing] =
            [true, false].map(|answer| self.step(state, next, &[answers, &[(question, answer)]].concat()));
        if found == missing {
            return Some(found);
        }
        let choice = Choice { lookahead: self.row_for(Place::Lookahead(question))?, found, missing };
        number_in(&mut self.table.choices, choice).try_into().ok().map(Step::Choose)
    }

    fn lookahead_step(&mut self, state: StateId, next: Option<Class>) -> Step {
        match (self.judge.has_found(state, next), next.map_or(DEAD, |class| self.dfa.target(state, class))) {
            (None, _) => Step::ESCALATE,
            (Some(true), _) => Step::end_before(FOUND),
            (_, DEAD) => Step::end_before(UNMATCHED),
            (_, target) if self.judge.is_found(target) => Step::end_before(FOUND),
            (_, target) => self.row_for(Place::Lookahead(target)).map_or(Step::ESCALATE, Step::Go),
        }
    }

    fn ending(&self, state: StateId, action: Option<Action>) -> Option<Ending> {
        action.map(|action| Ending::new(action, self.traces.is_end[state.index()]))
    }

    /// The step into `target`, from text that is a match if there is an `ending`.
    fn enter(&mut self, target: StateId, ending: Option<Ending>) -> Step {
        if target == DEAD {
            return ending.map_or(Step::FallBack, Step::EndBefore);
        }
        let state = &self.dfa.states[target.index()];
        if let Some(ending) = ending
            && state.accepts.is_empty()
            && state.edges.iter().all(|edge| edge.1 != target)
            && let place = Place::Beyond(target, ending.action)
            && (self.places.len() < max_rows(self.dfa) / 4 || self.places.contains(&place))
        {
            return Step::Mark(self.places.insert_full(place).0 as RowId, ending);
        }
        let step = self.entering[target.index()].unwrap_or_else(|| self.first_entering(target));
        self.entering[target.index()] = Some(step);
        let always_matches = state.accepts.last().is_some_and(|last| self.compiled.is_certain(last));
        match (step, ending) {
            (Step::Go(row), Some(ending)) if !always_matches => Step::Mark(row, ending),
            _ => step,
        }
    }

    fn first_entering(&mut self, target: StateId) -> Step {
        let is_last = self.dfa.states[target.index()].edges.is_empty() && self.traces.exotic[target.index()].is_empty();
        if let Some(ending) = self.ending(target, self.judge.constant(target).flatten()).filter(|_| is_last) {
            return Step::EndWith(ending);
        }
        let row = self.row_for(Place::Lexeme(target));
        self.table.is_escalating[target.index()] |= row.is_none();
        row.map_or(Step::ESCALATE, Step::Go)
    }

    fn row_for(&mut self, place: Place) -> Option<RowId> {
        if self.places.len() >= max_rows(self.dfa) && !self.places.contains(&place) {
            self.table.is_full = true;
            return None;
        }
        Some(self.places.insert_full(place).0 as RowId)
    }

    fn is_exotic(&self, state: StateId, class: Class) -> bool {
        self.traces.exotic[state.index()].contains(&class)
    }
}
