//! Reading the exact DFA's tables against an input.

use super::NeedMore;
use crate::engine::Tables;
use crate::engine::{Input, meter, utf8};
use lexgen_tables::exact::Candidate;

pub(super) type State = u32;
pub(super) const DEAD: State = 0;

#[derive(Clone, Copy)]
pub(super) struct Dfa<'a> {
    pub tables: &'a Tables<'a>,
    pub input: Input<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub class: usize,
    pub length: usize,
}

/// What a state says about the text read so far.
pub(super) enum Accepts<'a> {
    Nothing,
    Rule(u32),
    /// In order of precedence.
    OneOf(Candidates<'a>),
}

pub(super) struct Candidates<'a> {
    tables: &'a Tables<'a>,
    next: Option<usize>,
}

impl Iterator for Candidates<'_> {
    type Item = Candidate;

    fn next(&mut self) -> Option<Candidate> {
        let candidate = self.tables.exact.candidates.get(self.next?)?;
        self.next = self.next.filter(|_| candidate.has_next).map(|index| index + 1);
        Some(candidate)
    }
}

impl<'a> Dfa<'a> {
    pub fn start(self, entry: usize, at: usize) -> Result<State, NeedMore> {
        let exact = &self.tables.exact;
        let context = if exact.starts_per_entry == 1 { 0 } else { self.context(at)? };
        Ok(exact.starts.get(entry * exact.starts_per_entry as usize + context))
    }

    #[inline]
    pub fn symbol(self, at: usize) -> Option<Symbol> {
        meter::step();
        let byte = *self.input.bytes.get(at)?;
        if byte.is_ascii() || !self.tables.utf8 {
            let class = self.tables.byte_classes[usize::from(byte)].into();
            return Some(Symbol { class, length: 1 });
        }
        let (class, length) = utf8::look_up(&self.tables.char_classes, self.input.bytes, at)?;
        Some(Symbol { class: class as usize, length })
    }

    #[inline]
    fn row(self, state: State) -> (usize, usize) {
        let rows = self.tables.exact.rows;
        (rows.get(state as usize) as usize, rows.get(state as usize + 1) as usize)
    }

    #[inline]
    pub fn target(self, state: State, class: usize) -> State {
        let exact = &self.tables.exact;
        let (mut cell, end) = self.row(state);
        if end - cell == exact.class_count as usize {
            return exact.edges.get(cell + class);
        }
        while cell < end {
            let set = exact.edges.get(cell) as usize * exact.class_count.div_ceil(8) as usize;
            if exact.class_sets[set + class / 8] >> (class % 8) & 1 != 0 {
                return exact.edges.get(cell + 1);
            }
            cell += 2;
        }
        DEAD
    }

    /// The live state after the symbol at `at`, and that symbol.
    #[inline]
    pub fn step(self, state: State, at: usize) -> Result<Option<(State, Symbol)>, NeedMore> {
        let Some(symbol) = self.symbol(at) else {
            let (first, end) = self.row(state);
            return if self.input.partial && first != end { Err(NeedMore) } else { Ok(None) };
        };
        let target = self.target(state, symbol.class);
        Ok((target != DEAD).then_some((target, symbol)))
    }

    #[inline]
    pub fn accepts(self, state: State) -> Accepts<'a> {
        let exact = &self.tables.exact;
        match exact.accepts.get(state as usize) {
            0 => Accepts::Nothing,
            cell if cell % 2 == 0 => Accepts::Rule(cell / 2 - 1),
            cell => Accepts::OneOf(Candidates { tables: self.tables, next: Some(cell as usize / 2) }),
        }
    }
}
