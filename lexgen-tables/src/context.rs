//! The *context* of a place in the input: the kind of character before it, and the kind after it. Every anchor and
//! word boundary is a set of contexts, which is one bit for each.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The start or end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    OtherWord,
    Other,
    InvalidUtf8,
}

use Kind::{AsciiWord, CarriageReturn, Edge, InvalidUtf8, LineFeed, Other, OtherWord};

pub const KINDS: [Kind; 7] = [Edge, LineFeed, CarriageReturn, AsciiWord, OtherWord, Other, InvalidUtf8];
pub const CONTEXT_COUNT: usize = KINDS.len() * KINDS.len();
pub const ALL_CONTEXTS: u64 = (1 << CONTEXT_COUNT) - 1;

/// The number of a context.
#[inline]
pub const fn number(before: Kind, after: Kind) -> usize {
    before as usize * KINDS.len() + after as usize
}
