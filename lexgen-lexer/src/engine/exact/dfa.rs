//! Reading the exact DFA's tables against an input.

use core::cell::Cell;

use lexgen_tables::ByteSet;
use lexgen_tables::exact::Candidate;

use super::Closing;
use crate::engine::{Input, Tables, block, meter, utf8};

pub(super) type State = u32;
pub(super) const DEAD: State = 0;

pub(super) struct Dfa<'a> {
    pub tables: &'a Tables<'a>,
    pub closing: Closing,
    pub input: Input<'a>,
    /// Where the text begins: behind a byte-order mark if that was skipped, and otherwise at 0.
    pub origin: usize,
    /// The end of what has been looked at. The end of input counts as one more byte.
    pub reach: Cell<usize>,
}

/// A partial input ends before the answer is known. This says what has to happen before asking again is of use.
#[derive(Clone, Copy)]
pub(super) enum NeedMore {
    Anything,
    /// A run that is in `state` at `at` has to die, or with `to_match` to match.
    Run {
        state: State,
        at: usize,
        to_match: bool,
    },
    /// It has to become known whether the bytes from `from` to `to` are repeated at `at`.
    Text {
        from: usize,
        to: usize,
        at: usize,
    },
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

/// Each with its index in the tables.
pub(super) struct Candidates<'a> {
    tables: &'a Tables<'a>,
    next: Option<usize>,
}

impl Iterator for Candidates<'_> {
    type Item = (usize, Candidate);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.next?;
        let candidate = self.tables.exact.candidates.get(index)?;
        self.next = candidate.has_next.then_some(index + 1);
        Some((index, candidate))
    }
}

impl<'a> Dfa<'a> {
    #[inline]
    pub fn looked_to(&self, end: usize) {
        self.reach.set(self.reach.get().max(end));
    }

    #[inline]
    pub fn is_boundary(&self, at: usize) -> bool {
        !self.tables.utf8 || self.input.bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// The first symbol from `at` that is not in `set`, or that starts at `stop` or beyond.
    #[inline]
    pub fn pass(&self, set: &ByteSet, at: usize, stop: usize) -> usize {
        let mut end = block::run(set, &self.input.bytes[..stop.min(self.input.bytes.len())], at);
        while !self.is_boundary(end) {
            end += 1;
        }
        end
    }

    /// The place of the priority of `rule` among all. Known only if some rule has a closer.
    pub fn rank(&self, rule: u32) -> u32 {
        self.tables.exact.ranks.get(rule as usize)
    }

    #[inline]
    pub fn symbol(&self, at: usize) -> Option<Symbol> {
        meter::step();
        let byte = *self.input.bytes.get(at)?;
        if byte.is_ascii() || !self.tables.utf8 {
            let class = self.tables.byte_classes[usize::from(byte)].into();
            return Some(Symbol { class, length: 1 });
        }
        self.wide_symbol(at)
    }

    #[inline(never)]
    fn wide_symbol(&self, at: usize) -> Option<Symbol> {
        let (class, length) = utf8::look_up(&self.tables.char_classes, self.input.bytes, at)?;
        Some(Symbol { class: class as usize, length })
    }

    #[inline]
    fn row(&self, state: State) -> (usize, usize) {
        let rows = self.tables.exact.rows;
        (rows.get(state as usize) as usize, rows.get(state as usize + 1) as usize)
    }

    #[inline(never)]
    pub fn target(&self, state: State, class: usize) -> State {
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
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn step(&self, state: State, at: usize) -> Result<Option<(State, Symbol)>, NeedMore> {
        let Some(symbol) = self.symbol(at) else {
            let (first, end) = self.row(state);
            self.looked_to(at + usize::from(first != end));
            return if self.input.partial && first != end { Err(NeedMore::Anything) } else { Ok(None) };
        };
        let target = self.target(state, symbol.class);
        if target == DEAD {
            self.looked_to(at + symbol.length);
            return Ok(None);
        }
        Ok(Some((target, symbol)))
    }

    #[inline]
    pub fn accepts(&self, state: State) -> Accepts<'a> {
        let exact = &self.tables.exact;
        match exact.accepts.get(state as usize) {
            0 => Accepts::Nothing,
            cell if cell % 2 == 0 => Accepts::Rule(cell / 2 - 1),
            cell => Accepts::OneOf(Candidates { tables: self.tables, next: Some(cell as usize / 2) }),
        }
    }
}

/// The classes on which a state has been seen to stay where it is, so that its loop needs no more steps for them.
#[derive(Default)]
pub(super) struct Staying {
    latest: (State, u128),
    /// A comment leaves its loop for that on stars, and comes back.
    previous: (State, u128),
}

impl Staying {
    /// Notes that `state` stays on `class`, and passes the ASCII bytes from `at` on which it is known to.
    #[inline]
    pub fn pass(&mut self, dfa: &Dfa, state: State, class: usize, at: usize) -> usize {
        if state != self.latest.0 {
            let known = if state == self.previous.0 { self.previous.1 } else { 0 };
            self.previous = core::mem::replace(&mut self.latest, (state, known));
        }
        let bit = |class: usize| 1_u128.checked_shl(class as u32).unwrap_or(0);
        self.latest.1 |= bit(class);
        let stays = |byte: &&u8| {
            meter::step();
            byte.is_ascii() && self.latest.1 & bit(dfa.tables.byte_classes[usize::from(**byte)].into()) != 0
        };
        at + dfa.input.bytes[at..].iter().take_while(stays).count()
    }
}
