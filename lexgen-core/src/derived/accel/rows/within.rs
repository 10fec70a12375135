//! The steps inside a lexeme.

use lexgen_tables::action::Action;
use lexgen_tables::tuned::{Cell, Choice, special};

use super::between::Ending;
use super::{Builder, Lexeme, Pending, Place};
use crate::automata::alphabet::Class;
use crate::automata::dfa::DEAD;
use crate::derived::accel::steps::ESCALATE;
use crate::derived::accel::verdict::{Answers, Doubt, Verdict};

/// The most lookaheads that one step may run.
const MAX_QUESTIONS: usize = 3;

/// One row in the making. Most of its cells are alike, so what they need is worked out once.
struct Draft {
    lexeme: Lexeme,
    /// By what the lexeme is, if anything.
    endings: Vec<(Option<Action>, Option<Ending>)>,
    /// By verdict and past.
    onward: Vec<(Verdict, usize, Cell)>,
}

impl Builder<'_> {
    pub(super) fn within(&mut self, lexeme: Lexeme) -> (Vec<Cell>, Cell) {
        let (state, mut draft) = (lexeme.state, Draft { lexeme, endings: Vec::new(), onward: Vec::new() });
        let (mut cells, at_end) = match self.judge.constant(state) {
            Some(action) => {
                let mut targets = vec![DEAD; self.dfa.alphabet.len()];
                for (classes, target) in &self.dfa.states[state.index()].edges {
                    classes.iter().for_each(|class| targets[class] = *target);
                }
                self.cells(|this, next| {
                    this.step(&mut draft, Verdict { action, target: next.map_or(DEAD, |class| targets[class]) }, next)
                })
            }
            None => self.cells(|this, next| this.judged(&mut draft, next, &[])),
        };
        self.table.is_escalating[state.index()] |= cells.contains(&ESCALATE);
        for &class in &self.traces.exotic[state.index()] {
            cells[class] = ESCALATE;
        }
        (cells, at_end)
    }

    fn judged(&mut self, draft: &mut Draft, next: Option<Class>, answers: Answers) -> Cell {
        match self.judge.before(draft.lexeme.state, next, answers) {
            Ok(verdict) => self.step(draft, verdict, next),
            Err(Doubt::Question(start)) if answers.len() < MAX_QUESTIONS => {
                let Some(lookahead) = self.row_for(Place::Lookahead(start)) else { return ESCALATE };
                let [found, missing] =
                    [true, false].map(|is_found| self.judged(draft, next, &[answers, &[(start, is_found)]].concat()).0);
                self.choice(special::LOOK_AHEAD, Choice { lookahead, found, missing })
            }
            Err(_) => ESCALATE,
        }
    }

    fn choice(&mut self, what: u16, choice: Choice) -> Cell {
        u16::try_from(self.table.choices.insert_full(choice).0).map_or(ESCALATE, |number| Cell::special(what, number))
    }

    fn step(&mut self, draft: &mut Draft, verdict: Verdict, next: Option<Class>) -> Cell {
        let Some(class) = next.filter(|_| verdict.target.0 != DEAD.0) else {
            return self.stop(draft, verdict.action, next);
        };
        let past = self.outlooks.past_behind[class];
        if let Some(known) = draft.onward.iter().rfind(|known| known.0 == verdict && known.1 == past) {
            return known.2;
        }
        let cell = self.onward(draft, verdict, class).unwrap_or(ESCALATE);
        draft.onward.push((verdict, past, cell));
        cell
    }

    fn ending_of<'d>(&mut self, draft: &'d mut Draft, action: Option<Action>) -> Option<&'d Ending> {
        let known = draft.endings.iter().position(|known| known.0 == action).unwrap_or_else(|| {
            let ending = match action {
                Some(action) => self.written(action, draft.lexeme),
                None => self.ending_unmatched(draft.lexeme.outlook),
            };
            draft.endings.push((action, ending));
            draft.endings.len() - 1
        });
        draft.endings[known].1.as_ref()
    }

    /// The DFA has no more to say.
    fn stop(&mut self, draft: &mut Draft, action: Option<Action>, next: Option<Class>) -> Cell {
        let Lexeme { state, pending, .. } = draft.lexeme;
        if let (None, Pending::Match(row)) = (action, pending) {
            return Cell::special(special::FALL_BACK, row);
        }
        let cell = match (action, self.ending_of(draft, action)) {
            (None, ending) => self.unmatched(ending, next),
            (_, None) => ESCALATE,
            (_, Some(ending)) if self.prospects.may_not_skip[state.index()] => ending.before(next),
            (_, Some(ending)) => ending.unwritten(next),
        };
        match (action, pending) {
            (Some(_), Pending::Match(_)) | (None, Pending::Unmatched) => self.taking_back(cell),
            _ => cell,
        }
    }

    fn onward(&mut self, draft: &mut Draft, Verdict { action, target }: Verdict, class: Class) -> Option<Cell> {
        let from = draft.lexeme;
        let has_match = matches!(from.pending, Pending::Match(_));
        if self.prospects.always_matches[target.index()] {
            let (row, has_start) = self.enter(Lexeme { state: target, pending: Pending::Nothing, ..from }, class)?;
            let drops_start = self.prospects.may_not_skip[from.state.index()] && !has_start;
            return Some(Cell::step(row, 0, -2 * i8::from(has_match) - i8::from(drops_start)));
        }
        if action.is_none() {
            return Some(Cell::step(self.enter(Lexeme { state: target, ..from }, class)?.0, 0, 0));
        }
        let &Ending { code, outlook, .. } = self.ending_of(draft, action)?;
        let pending = Pending::Match(self.row_for(Place::Between(outlook))?);
        let cell = Cell::provisional(self.enter(Lexeme { state: target, pending, ..from }, class)?.0, code);
        Some(if has_match { self.taking_back(cell) } else { cell })
    }

    /// A step writes before it moves the cursor, so one that replaces the provisional token needs a cell before it.
    fn taking_back(&mut self, cell: Cell) -> Cell {
        self.choice(special::TAKE_BACK, Choice { found: cell.0, ..Choice::default() })
    }
}
