//! The steps that begin a token, and those that end the one before as they do.

use std::rc::Rc;

use lexgen_tables::action::{Action, SKIP, UNMATCHED};
use lexgen_tables::tuned::Cell;

use super::{Builder, ESCALATED, Lexeme, PAUSED, Pending, Place};
use crate::automata::alphabet::Class;
use crate::automata::context::Kinds;
use crate::automata::dfa::DEAD;
use crate::derived::accel::keywords::ListId;
use crate::derived::accel::outlook::{Outlook, Start};
use crate::derived::accel::steps::{ESCALATE, RowId};

pub(super) const AT_END: Cell = Cell::step(ESCALATED, 0, 0);

/// What each class does between two tokens.
pub(super) struct Beginnings {
    pub cells: Vec<Cell>,
    /// The state that it leads to, if all that can be the case agree.
    starts: Vec<Option<Start>>,
}

/// A token that ends before the next symbol.
pub(super) struct Ending {
    pub code: u16,
    pub outlook: Outlook,
    next: Rc<Beginnings>,
}

impl Ending {
    /// The step of a skip that has no slots.
    pub fn unwritten(&self, next: Option<Class>) -> Cell {
        next.map_or(AT_END, |class| self.next.cells[class])
    }

    pub fn before(&self, next: Option<Class>) -> Cell {
        let beginning = self.unwritten(next);
        Cell::step(beginning.row() as RowId, self.code, beginning.moves() as i8 + 1)
    }
}

impl Builder<'_> {
    pub(super) fn beginnings(&mut self, outlook: Outlook) -> Rc<Beginnings> {
        if let Some(known) = self.beginnings.get(&outlook) {
            return known.clone();
        }
        let (dfa, mut by_kinds) = (self.dfa, Vec::<(Kinds, _)>::new());
        let mut beginnings = Beginnings { cells: Vec::new(), starts: Vec::new() };
        for (class, &kinds) in dfa.alphabet.kinds.iter().enumerate() {
            let known = by_kinds.iter().position(|known| known.0 == kinds).unwrap_or_else(|| {
                by_kinds.push((kinds, self.outlooks.starts(outlook, kinds)));
                by_kinds.len() - 1
            });
            let mut targets = by_kinds[known].1.iter().map(|&(start, keywords): &Start| {
                let target = dfa.target(start, class);
                let is_exotic = self.traces.exotic[start.index()].contains(&class);
                (!is_exotic).then_some((target, keywords.filter(|_| self.traces.is_passed[target.index()])))
            });
            let agreed = targets.next().filter(|first| targets.all(|other| other == *first)).flatten();
            let (row, has_start) = match agreed {
                None if self.outlooks.is_exact(outlook) => None,
                None => Some((PAUSED, true)),
                Some((DEAD, _)) => self.unmatched_row(outlook, class).map(|row| (row, true)),
                Some((state, keywords)) => {
                    self.enter(Lexeme { state, outlook, keywords, pending: Pending::Nothing }, class)
                }
            }
            .unwrap_or((ESCALATED, true));
            beginnings.cells.push(Cell::step(row, 0, has_start.into()));
            beginnings.starts.push(agreed);
        }
        self.beginnings.entry(outlook).or_insert(Rc::new(beginnings)).clone()
    }

    /// `None` if the codes have run out.
    pub(super) fn ending(&mut self, action: Action, keywords: Option<ListId>, outlook: Outlook) -> Option<Ending> {
        let table = &mut self.table;
        let code = match keywords {
            None if action < table.first_site.into() => action as usize,
            _ => usize::from(table.first_site) + table.sites.insert_full((action, keywords)).0,
        };
        let others = keywords.map_or(&[][..], |list| &self.keyword_effects[list]);
        let outlook = self.outlooks.after(outlook, others.iter().copied().chain([action]));
        (code <= Cell::MAX_CODE as usize).then(|| Ending { code: code as u16, outlook, next: self.beginnings(outlook) })
    }

    /// As [`ending`](Self::ending), for a lexeme that has slots.
    pub(super) fn written(&mut self, action: Action, lexeme: Lexeme) -> Option<Ending> {
        self.table.writes_skips |= action == SKIP && self.prospects.may_not_skip[lexeme.state.index()];
        self.ending(action, lexeme.keywords.filter(|_| self.traces.is_end[lexeme.state.index()]), lexeme.outlook)
    }

    pub(super) fn ending_unmatched(&mut self, outlook: Outlook) -> Option<Ending> {
        self.ending(UNMATCHED, None, outlook)
    }

    /// Merged text is a body, so its row must not depend on its last symbol.
    fn unmatched_row(&mut self, outlook: Outlook, class: Class) -> Option<RowId> {
        let past = if self.merges_unmatched { 0 } else { self.outlooks.past_behind[class] };
        let outlook = self.outlooks.forgetting(outlook.with_past(past), true, false);
        self.row_for(Place::Unmatched(outlook))
    }

    /// The step behind text that no rule matches.
    pub(super) fn unmatched(&mut self, ending: Option<&Ending>, next: Option<Class>) -> Cell {
        let Some(ending) = ending else { return ESCALATE };
        let Some(class) = next.filter(|_| self.merges_unmatched) else { return ending.before(next) };
        let outlook = ending.outlook;
        let cell = match ending.next.starts[class] {
            None => None,
            Some((DEAD, _)) => self.unmatched_row(outlook, class).map(|row| Cell::step(row, 0, 0)),
            Some((state, _)) if self.prospects.always_matches[state.index()] => Some(ending.before(next)),
            Some((state, keywords)) => {
                let entered = self.enter(Lexeme { state, outlook, keywords, pending: Pending::Unmatched }, class);
                entered.map(|(row, _)| Cell::provisional(row, ending.code))
            }
        };
        cell.unwrap_or(ESCALATE)
    }
}
