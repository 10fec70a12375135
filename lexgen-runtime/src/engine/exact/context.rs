//! The context of an offset: the kinds of character before and after it. Every anchor and word
//! boundary is a set of contexts.

use lexgen_tables::context::{self, ALL_CONTEXTS, Kind};

use super::{Dfa, NeedMore};
use crate::engine::utf8::{self, Decoded};

impl Dfa<'_> {
    pub(super) fn context(self, at: usize) -> Result<usize, NeedMore> {
        let (before, after) = self.input.bytes.split_at(at);
        let before = match before {
            [] => Kind::Edge,
            [.., byte] if byte.is_ascii() => self.kind(char::from(*byte)),
            _ => utf8::last_char(before).map_or(Kind::InvalidUtf8, |last| self.kind(last)),
        };
        let after = match after {
            [] if self.input.partial => return Err(NeedMore),
            [] => Kind::Edge,
            [byte, ..] if byte.is_ascii() => self.kind(char::from(*byte)),
            _ => match utf8::first_char(after) {
                Decoded::Char(first) => self.kind(first),
                Decoded::Cut if self.input.partial => return Err(NeedMore),
                Decoded::Cut | Decoded::Invalid => Kind::InvalidUtf8,
            },
        };
        Ok(context::number(before, after))
    }

    pub(super) fn context_is_in(self, contexts: u64, at: usize) -> Result<bool, NeedMore> {
        Ok(contexts == ALL_CONTEXTS || contexts >> self.context(at)? & 1 != 0)
    }

    fn kind(self, character: char) -> Kind {
        match character {
            '\n' => Kind::LineFeed,
            '\r' => Kind::CarriageReturn,
            '0'..='9' | 'A'..='Z' | 'a'..='z' | '_' => Kind::AsciiWord,
            '\u{80}'.. if self.tables.exact.word_chars.get(character.into()) != 0 => Kind::OtherWord,
            _ => Kind::Other,
        }
    }
}
