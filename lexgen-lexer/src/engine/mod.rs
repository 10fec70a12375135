//! The matcher. It knows tables and bytes, and nothing of token types.
//!
//! There are two tiers. [`exact`] is the plain table loop over the whole minimal DFA and defines
//! the result. `tuned` gives the same result faster, or gives up with [`action::ESCALATE`].

pub(crate) mod block;
pub(crate) mod exact;
pub(crate) mod groups;
mod host;
pub(crate) mod meter;
mod scanner;
pub(crate) mod tiers;
mod tuned;
pub(crate) mod utf8;

use core::hint::black_box;

pub(crate) use exact::Closing;
pub(crate) use host::{Host, Parts};
pub(crate) use lexgen_tables::action;
pub(crate) use scanner::Scanner;
#[cfg(feature = "std")]
pub(crate) use tuned::REACH as TUNED_REACH;

/// Everything the matcher knows about a grammar.
pub type Tables<'t> = lexgen_tables::Tables<&'t [u8]>;

/// No instruction, but what LLVM takes for the cost of four calls when it weighs whether to copy code.
#[inline(always)]
pub(crate) fn ballast() {
    if !crate::IS_DEBUG_BUILD {
        black_box(());
        black_box(());
        black_box(());
        black_box(());
    }
}

/// A source of tables. For a derived lexer it has no size, and the code that is generic over it sees constants.
pub(crate) trait Automaton: Copy {
    fn tables(&self) -> &Tables<'_>;

    /// The code for the closers of those tables.
    fn closing(self) -> Closing;
}

impl Automaton for &Tables<'_> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        self
    }

    #[inline(always)]
    fn closing(self) -> Closing {
        Closing::ANY
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'s> {
    pub bytes: &'s [u8],
    /// More bytes may follow these.
    pub partial: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub action: u32,
    pub start: usize,
    pub end: usize,
}

/// What, besides the text, decides which rules apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Situation {
    pub mode: u8,
    /// The class of the last token, for `after`.
    pub last: u8,
}
