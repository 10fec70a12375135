//! The matcher. It knows tables and bytes, and nothing of token types.
//!
//! There are two tiers. [`exact`] is the plain table loop over the whole minimal DFA and defines
//! the result. [`tuned`] gives the same result faster, or gives up with [`action::ESCALATE`].

mod block;
pub(crate) mod exact;
pub mod tables;
mod tuned;
mod utf8;

use tables::Tables;

/// What to do about a match. Codes from [`action::FIRST_RULE`] up belong to the grammar.
pub mod action {
    /// Drop the text and go on.
    pub const SKIP: u32 = 0;
    /// The input has ended, or a partial input cannot decide the next token.
    pub const END: u32 = 1;
    /// No rule matches the text.
    pub const UNMATCHED: u32 = 2;
    /// The tuned tier cannot decide. Never leaves the engine.
    pub const ESCALATE: u32 = 3;
    /// The first code that stands for a rule.
    pub const FIRST_RULE: u32 = 4;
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

/// The next match at or after `from` if the tuned tier can find it, or else where to escalate.
#[inline(always)]
pub(crate) fn try_tuned(tables: &Tables, input: Input, mode: usize, from: usize, memo: &[u64]) -> Match {
    if exact::memo::is_active(memo) {
        return tuned::escalate(from);
    }
    tuned::next_match(tables, input, mode, from)
}
