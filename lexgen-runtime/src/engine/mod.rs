//! The matcher. It knows tables and bytes, and nothing of token types.
//!
//! There are two tiers. [`exact`] is the plain table loop over the whole minimal DFA and defines
//! the result. [`tuned`] gives the same result faster, or gives up with [`action::ESCALATE`].

mod block;
pub(crate) mod exact;
pub(crate) mod meter;
pub mod tables;
pub(crate) mod tiers;
mod tuned;
mod utf8;

pub(crate) use tuned::window::Window;

/// What to do about a match. Higher codes belong to the grammar.
pub mod action {
    /// Drop the text and go on.
    pub const SKIP: u32 = 0;
    /// The input has ended, or a partial input cannot decide the next token.
    pub const END: u32 = 1;
    /// No rule matches the text.
    pub const UNMATCHED: u32 = 2;
    /// The tuned tier cannot decide. Never leaves the engine.
    pub const ESCALATE: u32 = 3;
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
