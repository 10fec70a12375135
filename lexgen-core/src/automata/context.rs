//! Anchors and word boundaries, as sets of contexts.
//!
//! The *context* of a place is the kind of character before it and the kind after it. There are
//! seven kinds, so any assertion is a set of 49 bits, and the automata need to know no more of it.

use std::sync::LazyLock;

use lexgen_tables::context::Kind::{AsciiWord, CarriageReturn, Edge, InvalidUtf8, LineFeed, Other, OtherWord};
use lexgen_tables::context::{ALL_CONTEXTS, number};
use regex_syntax::hir::{HirKind, Look};

use super::symbols::{Symbol, SymbolSet, Unit};
pub(crate) use lexgen_tables::context::{CONTEXT_COUNT, KINDS, Kind};

pub(crate) static ASCII_WORD: LazyLock<SymbolSet> =
    LazyLock::new(|| SymbolSet::new([(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]));

pub(crate) static UNICODE_WORD: LazyLock<SymbolSet> =
    LazyLock::new(|| match regex_syntax::parse(r"\w").as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(class)) => SymbolSet::of_class(class),
        _ => unreachable!("regex-syntax is built with its Unicode tables"),
    });

/// The kinds that something may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(pub u8);

impl Kinds {
    pub const ANY: Self = Self(0x7F);

    pub fn only(kind: Kind) -> Self {
        Self(1 << kind as u8)
    }

    /// A non-ASCII byte has no single kind, and a character has one only where the difference counts.
    pub fn of_symbol(symbol: Symbol, unit: Unit, unicode_words: bool) -> Self {
        let word_or_other = Self::only(OtherWord).0 | Self::only(Other).0;
        match symbol {
            0x0A => Self::only(LineFeed),
            0x0D => Self::only(CarriageReturn),
            _ if ASCII_WORD.contains(symbol) => Self::only(AsciiWord),
            ..0x80 => Self::only(Other),
            _ if unit == Unit::Byte => Self(word_or_other | Self::only(InvalidUtf8).0),
            _ if !unicode_words => Self(word_or_other),
            _ if UNICODE_WORD.contains(symbol) => Self::only(OtherWord),
            _ => Self::only(Other),
        }
    }

    pub fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u8 & 1 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Kind> + Clone {
        KINDS.into_iter().filter(move |&kind| self.contains(kind))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Context(pub usize);

impl Context {
    pub fn new(before: Kind, after: Kind) -> Self {
        Self(number(before, after))
    }

    /// The context of the place before `text[at]`.
    pub fn at(unit: Unit, text: &[Symbol], at: usize) -> Self {
        let kind = |symbol: Option<&Symbol>| {
            symbol.and_then(|&symbol| Kinds::of_symbol(symbol, unit, true).iter().next()).unwrap_or(Edge)
        };
        Self::new(kind(text[..at].last()), kind(text.get(at)))
    }

    pub fn each(before: Kinds, after: Kinds) -> Vec<Self> {
        let mut contexts = Vec::new();
        for before in before.iter() {
            for after in after.iter() {
                contexts.push(Self::new(before, after));
            }
        }
        contexts
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Contexts(pub u64);

impl Contexts {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(ALL_CONTEXTS);

    pub fn contains(self, context: Context) -> bool {
        self.0 >> context.0 & 1 != 0
    }

    pub fn insert(&mut self, context: Context) {
        self.0 |= 1 << context.0;
    }

    /// The same for a text that is read backwards.
    pub fn mirrored(self) -> Self {
        Self::such_that(|before, after| self.contains(Context::new(after, before)))
    }

    /// Where an assertion holds in the `regex` crate.
    pub fn of_look(look: Look) -> Self {
        Self::such_that(|before, after| holds(look, before, after))
    }

    fn such_that(holds: impl Fn(Kind, Kind) -> bool) -> Self {
        let mut contexts = Self::NONE;
        for before in KINDS {
            for after in KINDS.into_iter().filter(|&after| holds(before, after)) {
                contexts.insert(Context::new(before, after));
            }
        }
        contexts
    }
}

fn holds(look: Look, before: Kind, after: Kind) -> bool {
    let ascii = |kind| kind == AsciiWord;
    let word = |kind| kind == AsciiWord || kind == OtherWord;
    let valid = |kind| kind != InvalidUtf8;
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii => ascii(before) != ascii(after),
        Look::WordAsciiNegate => ascii(before) == ascii(after),
        Look::WordStartAscii => !ascii(before) && ascii(after),
        Look::WordEndAscii => ascii(before) && !ascii(after),
        Look::WordStartHalfAscii => !ascii(before),
        Look::WordEndHalfAscii => !ascii(after),
        Look::WordUnicode => word(before) != word(after),
        Look::WordUnicodeNegate => valid(before) && valid(after) && word(before) == word(after),
        Look::WordStartUnicode => !word(before) && word(after),
        Look::WordEndUnicode => word(before) && !word(after),
        Look::WordStartHalfUnicode => valid(before) && !word(before),
        Look::WordEndHalfUnicode => valid(after) && !word(after),
    }
}
