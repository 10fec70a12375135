//! The step table: the tuned DFA, with each cell saying all there is to do about a symbol.
//!
//! A state without edges is folded into the step that would enter it, and a place to fall back to is
//! noted only on leaving a match for a state that might not be one. Whatever the next symbol alone
//! cannot decide is `ESCALATE`, which is always sound.

use super::byte_set::ByteSet;
use super::keywords::Traces;
use super::verdict::{Judge, Verdict};
use super::{Action, ESCALATE};
use crate::automata::alphabet::{Alphabet, Class};
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::nfa::StateId;
use crate::automata::symbols::Unit;
use crate::gather::Gather;
use crate::lower::Lowered;

/// A cell has 16 bits for an action, or for the first cell of a row.
pub(crate) const MAX_OPERAND: usize = 0xFFFF;

/// An index into [`StepTable::rows`].
pub(crate) type RowId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// Consume the symbol. With `mark`, the row left is the one to fall back to.
    Go {
        to: RowId,
        mark: bool,
    },
    /// The token ends, before the symbol or with it. With `keyword`, it may be a lifted one.
    Emit {
        action: Action,
        consume: bool,
        keyword: bool,
    },
    FallBack,
    /// The byte begins a non-ASCII character whose class decides.
    Decode,
}

impl Step {
    pub const ESCALATE: Self = Self::Emit { action: ESCALATE, consume: false, keyword: false };

    fn emit(action: Action, consume: bool, keyword: bool) -> Self {
        if action as usize > MAX_OPERAND { Self::ESCALATE } else { Self::Emit { action, consume, keyword } }
    }

    #[inline(always)]
    pub fn stays_in(self, row: RowId) -> bool {
        matches!(self, Self::Go { to, mark: false } if to == row)
    }
}

#[derive(Clone)]
pub(crate) struct Row {
    pub by_class: Vec<Step>,
    /// For a non-ASCII byte of a `&str`.
    pub wide: Step,
    pub at_end: Step,
    /// On falling back to this row.
    pub fallen_back: Step,
    /// The text so far is a token, whatever follows.
    pub always_matches: bool,
}

/// Row 0 always escalates, and row `1 + mode` is the start of a mode.
pub(crate) struct StepTable<'a> {
    pub rows: Vec<Row>,
    pub alphabet: &'a Alphabet,
    pub mode_count: usize,
    /// The class of each byte that is a symbol by itself.
    byte_classes: Vec<Class>,
    /// By class, those bytes.
    class_bytes: Vec<ByteSet>,
}

impl<'a> StepTable<'a> {
    pub fn new(dfa: &'a Dfa, lowered: &Lowered, actions: &[Action], traces: &Traces) -> Self {
        let alphabet = &dfa.alphabet;
        let kinds_before = if dfa.has_assertions() { dfa.kinds_before() } else { Vec::new() };
        let mut builder = Builder {
            judge: Judge { dfa, lowered, actions, kinds_before },
            traces,
            row_of: vec![0; dfa.states.len()],
            queue: Vec::new(),
            first_row: 1 + lowered.mode_count,
            // The states left out are the deepest.
            max_rows: (MAX_OPERAND + 1) / (alphabet.len() + 3).min(256),
        };
        let mut rows = vec![Row::escalating(alphabet)];
        rows.extend((0..lowered.mode_count).map(|mode| builder.start_row(mode)));
        while let Some(&state) = builder.queue.get(rows.len() - builder.first_row) {
            rows.push(builder.row(state));
        }
        let single_bytes = if alphabet.unit == Unit::Char { 0x80 } else { 0x100 };
        let byte_classes: Vec<Class> = (0..single_bytes).map(|byte| alphabet.class_of(byte)).gather();
        let mut class_bytes = vec![ByteSet::default(); alphabet.len()];
        for (byte, &class) in byte_classes.iter().enumerate() {
            class_bytes[class].insert(byte as u8);
        }
        let mut table = Self { rows, alphabet, mode_count: lowered.mode_count, byte_classes, class_bytes };
        if alphabet.unit == Unit::Char {
            table.settle_wide_bytes();
        }
        table
    }

    pub fn start(&self, mode: usize) -> RowId {
        1 + mode
    }

    #[inline(always)]
    pub fn on_byte(&self, row: RowId, byte: u8) -> Step {
        let (row, classes) = (&self.rows.as_slice()[row], self.byte_classes.as_slice());
        if (byte as usize) < classes.len() { row.by_class.as_slice()[classes[byte as usize]] } else { row.wide }
    }

    /// The bytes on which the step of `row` is as wanted.
    pub fn bytes_where(&self, row: RowId, is_wanted: impl Fn(Step) -> bool) -> ByteSet {
        let wide = self.alphabet.unit == Unit::Char && is_wanted(self.rows[row].wide);
        let mut bytes = if wide { ByteSet::NON_ASCII } else { ByteSet::default() };
        let (steps, class_bytes, mut class) = (&self.rows[row].by_class[..], &self.class_bytes[..], 0);
        while class < steps.len() {
            if is_wanted(steps[class]) {
                bytes = bytes.union(class_bytes[class]);
            }
            class += 1;
        }
        bytes
    }

    /// A character needs no decoding where all non-ASCII ones do the same, provided that the row
    /// entered with its first byte passes the others.
    fn settle_wide_bytes(&mut self) {
        let classes = self.alphabet.non_ascii_classes();
        let common = |row: &Row| match &row.by_class[classes.clone()] {
            [first, rest @ ..] if rest.iter().all(|other| other == first) => *first,
            _ => Step::Decode,
        };
        let common: Vec<Step> = self.rows.iter().map(common).gather();
        for (row, &step) in self.rows.iter_mut().zip(&common) {
            row.wide = match step {
                Step::Go { to, .. } if !common[to].stays_in(to) => Step::Decode,
                Step::Emit { consume: true, .. } => Step::Decode,
                _ => step,
            };
        }
    }
}

impl Row {
    fn escalating(alphabet: &Alphabet) -> Self {
        let step = Step::ESCALATE;
        Self {
            by_class: vec![step; alphabet.len()],
            wide: step,
            at_end: step,
            fallen_back: step,
            always_matches: false,
        }
    }
}

struct Builder<'a> {
    judge: Judge<'a>,
    traces: &'a Traces,
    /// By state. 0 until it has a row.
    row_of: Vec<RowId>,
    /// The states of the rows from `first_row` on.
    queue: Vec<StateId>,
    first_row: RowId,
    max_rows: usize,
}

impl Builder<'_> {
    /// Where the start depends on the context, only the symbols for which it does not are kept.
    fn start_row(&mut self, mode: usize) -> Row {
        let dfa = self.judge.dfa;
        let starts = &dfa.starts[mode];
        let mut row = Row::escalating(&dfa.alphabet);
        for (class, step) in row.by_class.iter_mut().enumerate() {
            let target = dfa.target(starts[0], class);
            let agrees = |&start: &StateId| dfa.target(start, class) == target && !self.is_exotic(start, class);
            if target != DEAD && starts.iter().all(agrees) {
                *step = self.enter(target, false);
            }
        }
        row
    }

    fn row(&mut self, state: StateId) -> Row {
        let dfa = self.judge.dfa;
        let mut row = Row::escalating(&dfa.alphabet);
        // A nested lexeme competes with all that follows, so its opener ends the tuned tier's work.
        if dfa.states[state.index()].accepts.first().is_some_and(|accept| self.judge.lowered.is_opener(accept.rule)) {
            return row;
        }
        let (constant, keyword) = (self.judge.constant(state), self.traces.ends[state.index()]);
        let stop = |verdict| match verdict {
            Verdict::NoMatch => Step::FallBack,
            Verdict::Match(action) => Step::emit(action, false, keyword),
            Verdict::Unknown => Step::ESCALATE,
        };
        let verdict = |next| constant.unwrap_or_else(|| self.judge.before(state, next));
        row.at_end = stop(verdict(None));
        row.by_class = match constant {
            Some(_) => vec![row.at_end; dfa.alphabet.len()],
            None => (0..dfa.alphabet.len()).map(|class| stop(verdict(Some(class)))).gather(),
        };

        let mut marked = None;
        for (classes, target) in &dfa.states[state.index()].edges {
            let entering = [self.enter(*target, false), self.enter(*target, true)];
            for (_, step) in row.by_class.iter_mut().enumerate().filter(|(class, _)| classes.contains(*class)) {
                let ending = std::mem::replace(step, entering[usize::from(!matches!(step, Step::FallBack))]);
                if matches!(step, Step::Go { mark: true, .. }) {
                    marked = Some(if marked.is_none_or(|marked| marked == ending) { ending } else { Step::ESCALATE });
                }
            }
        }
        row.always_matches = self.always_matches(state);
        row.fallen_back = marked.unwrap_or(Step::ESCALATE);
        for &class in &self.traces.exotic[state.index()] {
            row.by_class[class] = Step::ESCALATE;
        }
        row
    }

    fn is_exotic(&self, state: StateId, class: Class) -> bool {
        self.traces.exotic[state.index()].contains(&class)
    }

    fn enter(&mut self, target: StateId, from_match: bool) -> Step {
        let (state, verdict) = (&self.judge.dfa.states[target.index()], self.judge.constant(target));
        if let Some(Verdict::Match(action)) = verdict
            && state.edges.is_empty()
            && self.traces.exotic[target.index()].is_empty()
        {
            return Step::emit(action, true, self.traces.ends[target.index()]);
        }
        if self.row_of[target.index()] == 0 {
            if self.first_row + self.queue.len() >= self.max_rows {
                return Step::ESCALATE;
            }
            self.row_of[target.index()] = self.first_row + self.queue.len();
            self.queue.push(target);
        }
        Step::Go { to: self.row_of[target.index()], mark: from_match && !self.always_matches(target) }
    }

    fn always_matches(&self, state: StateId) -> bool {
        self.judge.dfa.states[state.index()].accepts.last().is_some_and(|last| self.judge.lowered.is_certain(last))
    }
}
