//! What surrounds an offset: its context, which is the kinds of character before and after it, and the look-behinds
//! that end there. Every anchor and word boundary is a set of contexts.

use lexgen_tables::context::{self, ALL_CONTEXTS, Kind};

use super::dfa::{Accepts, DEAD, Dfa, NeedMore, State};
use crate::engine::utf8::{self, Decoded};

impl Dfa<'_> {
    /// The start state of `entry` at `at`.
    #[inline]
    pub(super) fn start(&self, entry: u32, at: usize) -> Result<State, NeedMore> {
        let context = if self.tables.exact.starts_per_entry == 1 { 0 } else { self.context(at)? };
        Ok(self.start_in(entry, context))
    }

    #[inline]
    pub(super) fn start_in(&self, entry: u32, context: usize) -> State {
        let exact = &self.tables.exact;
        exact.starts.get(entry as usize * exact.starts_per_entry as usize + context)
    }

    pub(super) fn context(&self, at: usize) -> Result<usize, NeedMore> {
        Ok(context::number(self.kind_before(at), self.kind_after(at)?))
    }

    #[inline]
    pub(super) fn context_is_in(&self, contexts: u64, at: usize) -> Result<bool, NeedMore> {
        Ok(contexts == ALL_CONTEXTS || contexts >> self.context(at)? & 1 != 0)
    }

    /// The first rule of `state` whose assertions hold at `at`.
    #[inline]
    pub(super) fn matching_rule(&self, state: State, at: usize) -> Result<Option<u32>, NeedMore> {
        match self.accepts(state) {
            Accepts::Nothing => Ok(None),
            Accepts::Rule(rule) => Ok(Some(rule)),
            Accepts::OneOf(candidates) => {
                for (_, candidate) in candidates {
                    if self.context_is_in(candidate.contexts, at)? {
                        return Ok(Some(candidate.rule));
                    }
                }
                Ok(None)
            }
        }
    }

    /// Reads backwards from `start`, so the automaton sees each context with its kinds swapped.
    pub(super) fn behind_class(&self, start: usize) -> Result<usize, NeedMore> {
        let exact = &self.tables.exact;
        let context = |at| Ok(context::number(self.kind_after(at)?, self.kind_before(at)));
        let first = if exact.starts_per_entry == 1 { 0 } else { context(start)? };
        let (mut state, mut at, mut found) = (self.start_in(exact.behind_entry, first), start, 0);
        while state != DEAD {
            match self.accepts(state) {
                Accepts::Nothing => {}
                Accepts::Rule(rule) => found |= 1 << (rule - exact.behind_rule),
                Accepts::OneOf(candidates) => {
                    for (_, candidate) in candidates {
                        let holds = candidate.contexts == ALL_CONTEXTS || candidate.contexts >> context(at)? & 1 != 0;
                        found |= u64::from(holds) << (candidate.rule - exact.behind_rule);
                    }
                }
            }
            let Some(before) = (self.origin..at).rfind(|&before| self.is_boundary(before)) else { break };
            (state, at) = (self.symbol(before).map_or(DEAD, |symbol| self.target(state, symbol.class)), before);
        }
        Ok((0..exact.behind_classes.len()).find(|&class| exact.behind_classes.get(class) == Some(found)).unwrap_or(0))
    }

    pub(super) fn kind_before(&self, at: usize) -> Kind {
        match self.input.bytes.get(self.origin..at).unwrap_or_default() {
            [] => Kind::Edge,
            [.., byte] if byte.is_ascii() => self.kind(char::from(*byte)),
            before => utf8::last_char(before).map_or(Kind::InvalidUtf8, |last| self.kind(last)),
        }
    }

    fn kind_after(&self, at: usize) -> Result<Kind, NeedMore> {
        let (kind, length) = match &self.input.bytes[at..] {
            [] if self.input.partial => return Err(NeedMore::Anything),
            [] => (Kind::Edge, 1),
            [byte, ..] if byte.is_ascii() => (self.kind(char::from(*byte)), 1),
            after => match utf8::first_char(after) {
                Decoded::Char(first) => (self.kind(first), first.len_utf8()),
                Decoded::Cut if self.input.partial => return Err(NeedMore::Anything),
                Decoded::Cut | Decoded::Invalid => (Kind::InvalidUtf8, 4.min(after.len() + 1)),
            },
        };
        self.looked_to(at + length);
        Ok(kind)
    }

    fn kind(&self, character: char) -> Kind {
        match character {
            '\n' => Kind::LineFeed,
            '\r' => Kind::CarriageReturn,
            '0'..='9' | 'A'..='Z' | 'a'..='z' | '_' => Kind::AsciiWord,
            '\u{80}'.. if self.tables.exact.word_chars.get(character.into()) != 0 => Kind::OtherWord,
            _ => Kind::Other,
        }
    }
}
