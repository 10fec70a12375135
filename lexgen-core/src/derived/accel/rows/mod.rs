//! Building the step table: the DFA, with the end of each token joined to the start of the next.
//!
//! For `[0-9]+(\.[0-9]+)?`, `\.` and a skip of blanks, where ⟨ begins a token, ⟩ ends one, and ? is provisional:
//!
//! ```text
//!             digit           .             blank
//! between     ⟨ integer       ⟨ dot         between
//! integer     integer         ⟩? point      ⟩ between
//! point       undo, fraction  fall back     fall back
//! dot         ⟩⟨ integer      ⟩⟨ dot        ⟩ between
//! ```
//!
//! Only the rows that can be reached are built, the nearest first. Whatever the next symbol cannot decide, or finds no
//! room, escalates, which is always sound.

mod between;
mod within;

use std::collections::BTreeSet;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use lexgen_tables::action::{Action, ESCALATE as ESCALATING, Effect, FIRST_RULE};
use lexgen_tables::tuned::{Cell, STAND_INS, special};

use super::keywords::{self, Lifted, ListId, Traces};
use super::outlook::{Outlook, Outlooks};
use super::states::Prospects;
use super::steps::{ESCALATE, Row, RowId, StepTable, Symbols};
use super::verdict::Judge;
use crate::automata::alphabet::Class;
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::derived::compile::Compiled;

/// The rows of a token whose first symbol has been read, and that the scan cannot go on with.
const ESCALATED: RowId = 0;
const PAUSED: RowId = 1;

/// What a row stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// Every cell is this special one.
    Halted(u16),
    Between(Outlook),
    /// Behind a symbol that begins no token.
    Unmatched(Outlook),
    Within(Lexeme),
    Lookahead(StateId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Lexeme {
    state: StateId,
    outlook: Outlook,
    /// The keywords that it may still be.
    keywords: Option<ListId>,
    pending: Pending,
}

/// The provisional token in the slots.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pending {
    Nothing,
    /// A shorter match, behind which the scan would go on in this row.
    Match(RowId),
    /// Unmatched text before the lexeme, which takes it in if it is unmatched too.
    Unmatched,
}

struct Builder<'a> {
    dfa: &'a Dfa,
    merges_unmatched: bool,
    judge: Judge<'a>,
    traces: Traces,
    prospects: Prospects,
    outlooks: Outlooks<'a>,
    /// By list of keywords, an action for each effect that they have.
    keyword_effects: Vec<Vec<Action>>,
    /// By state, the past that its rows share, if they do.
    shared_pasts: Vec<Option<usize>>,
    places: IndexSet<Place>,
    max_rows: usize,
    /// The rows between tokens, which every row that ends a token copies from.
    beginnings: IndexMap<Outlook, Rc<between::Beginnings>>,
    table: StepTable,
}

pub(super) fn build(
    compiled: &Compiled,
    dfa: &Dfa,
    actions: &[Action],
    effects: &[Effect],
    lifted: &Lifted,
) -> StepTable {
    let traces = keywords::trace(lifted, compiled, dfa);
    let mut outlooks = Outlooks::new(compiled, dfa, effects, lifted);
    let of_each_effect = |list: &Vec<Option<Action>>| {
        let (mut seen, actions) = (IndexSet::new(), list.iter().flatten().copied());
        actions
            .filter(|&action| action != ESCALATING && effects.get(action as usize).is_some_and(|&own| seen.insert(own)))
            .collect()
    };
    let symbols = Symbols::new(&dfa.alphabet);
    let most_columns = (dfa.alphabet.len() + 1).min(symbols.byte_classes.len() + STAND_INS.len() + 1) + 2;
    let mut builder = Builder {
        dfa,
        merges_unmatched: compiled.grammar.merges_unmatched,
        judge: Judge::new(compiled, dfa, actions),
        prospects: Prospects::new(compiled, dfa, actions, effects, &traces),
        traces,
        keyword_effects: lifted.lists.iter().map(of_each_effect).collect(),
        shared_pasts: shared_pasts(dfa, &mut outlooks),
        places: [special::ESCALATE, special::PAUSE].map(Place::Halted).into(),
        max_rows: (usize::from(RowId::MAX) + 1) / most_columns,
        beginnings: IndexMap::new(),
        table: StepTable {
            rows: Vec::new(),
            symbols,
            starts: Vec::new(),
            starts_look_back: outlooks.looks_back(),
            choices: IndexSet::new(),
            first_site: actions.iter().map(|action| action + 1).fold(FIRST_RULE, Action::max).min(Cell::MAX_CODE / 2)
                as u16,
            sites: IndexSet::new(),
            writes_skips: false,
            is_full: false,
            is_escalating: vec![false; dfa.states.len()],
        },
        outlooks,
    };
    let initial = builder.outlooks.initial();
    builder.table.starts =
        initial.into_iter().map(|outlook| builder.row_for(Place::Between(outlook)).unwrap_or(ESCALATED)).collect();
    while let Some(&place) = builder.places.get_index(builder.table.rows.len()) {
        let row = builder.row(place);
        builder.table.rows.push(row);
    }
    StepTable { is_full: builder.places.len() >= builder.max_rows, ..builder.table }
}

/// Rows that differed by their last symbol would not loop. That is worth it only where a token is likely to end, and
/// so not in a state that is no match, or that reads on over blanks and letters alike.
fn shared_pasts(dfa: &Dfa, outlooks: &mut Outlooks) -> Vec<Option<usize>> {
    if !outlooks.looks_back() {
        return vec![Some(0); dfa.states.len()];
    }
    let mut entering = vec![BTreeSet::new(); dfa.states.len()];
    for (classes, target) in dfa.states.iter().flat_map(|state| &state.edges) {
        entering[target.index()].extend(classes.iter());
    }
    let shared = |(id, classes): (StateId, BTreeSet<Class>)| {
        let is_body = [' ', 'e'].iter().all(|&symbol| dfa.target(id, dfa.alphabet.class_of(symbol.into())) == id);
        (is_body || dfa.states[id.index()].accepts.is_empty()).then(|| outlooks.past_behind_any(classes.into_iter()))
    };
    (0..).map(StateId).zip(entering).map(shared).collect()
}

impl Builder<'_> {
    /// `None` if the table is full.
    fn row_for(&mut self, place: Place) -> Option<RowId> {
        let has_room = self.places.len() < self.max_rows;
        if has_room { Some(self.places.insert_full(place).0) } else { self.places.get_index_of(&place) }
            .map(|row| row as RowId)
    }

    fn row(&mut self, place: Place) -> Row {
        let (by_class, at_end) = match place {
            Place::Halted(why) => self.cells(|_, _| Cell::special(why, 0)),
            Place::Between(outlook) => (self.beginnings(outlook).cells.clone(), between::AT_END),
            Place::Unmatched(outlook) => {
                let ending = self.ending_unmatched(outlook);
                self.cells(|this, next| this.unmatched(ending.as_ref(), next))
            }
            Place::Within(lexeme) => self.within(lexeme),
            Place::Lookahead(state) => self.cells(|this, next| this.lookahead(state, next)),
        };
        let is_provisional = matches!(place, Place::Within(lexeme) if lexeme.pending != Pending::Nothing);
        Row {
            by_class,
            at_end,
            is_provisional,
            is_between: matches!(place, Place::Between(_)),
            is_unmatched: matches!(place, Place::Unmatched(_)),
        }
    }

    /// The cell for each class, and that for the end of input.
    fn cells(&mut self, mut cell: impl FnMut(&mut Self, Option<Class>) -> Cell) -> (Vec<Cell>, Cell) {
        ((0..self.dfa.alphabet.len()).map(|class| cell(self, Some(class))).collect(), cell(self, None))
    }

    fn lookahead(&mut self, state: StateId, next: Option<Class>) -> Cell {
        let target = next.map_or(DEAD, |class| self.dfa.target(state, class));
        match self.judge.has_found(state, next) {
            None => ESCALATE,
            Some(is_found) if is_found || self.judge.is_found(target) => Cell::special(special::FOUND, 0),
            Some(_) if target == DEAD => Cell::special(special::MISSING, 0),
            Some(_) => self.row_for(Place::Lookahead(target)).map_or(ESCALATE, |row| Cell::step(row, 0, 0)),
        }
    }

    /// The row for `lexeme` once a symbol of `class` has led it to its state, and whether it keeps its start in a slot.
    fn enter(&mut self, lexeme: Lexeme, class: Class) -> Option<(RowId, bool)> {
        let (state, prospects) = (lexeme.state.index(), &self.prospects);
        let past = self.shared_pasts[state].unwrap_or(self.outlooks.past_behind[class]);
        let outlook = self.outlooks.forgetting(
            lexeme.outlook.with_past(past),
            prospects.may_keep_mode[state],
            prospects.may_keep_last[state],
        );
        let (has_start, keywords) =
            (prospects.may_not_skip[state], lexeme.keywords.filter(|_| self.traces.is_passed[state]));
        let is_over = !has_start && self.dfa.states[state].edges.is_empty();
        let row = self.row_for(if is_over {
            Place::Between(outlook)
        } else {
            Place::Within(Lexeme { outlook, keywords, ..lexeme })
        });
        self.table.is_escalating[state] |= row.is_none();
        Some((row?, has_start))
    }
}
