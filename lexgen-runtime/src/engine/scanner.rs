//! The matches of an input, one after another.

use super::{Input, Match, Situation, Tables, exact};
use crate::__private::MemoWords;

/// What is known of the text ahead. It is only a cache: a new one gives the same matches.
#[derive(Clone)]
pub(crate) struct Scanner<Memo> {
    pub memo: Memo,
    is_disturbed: bool,
}

impl<Memo: MemoWords> Scanner<Memo> {
    #[inline]
    pub fn new() -> Self {
        Self { memo: Memo::EMPTY, is_disturbed: false }
    }

    /// The match at or after `from`, where the last one ended.
    #[inline(always)]
    pub fn next(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        Memo::with_scratch(|scratch| {
            exact::next_match(tables, input, situation.mode.into(), from, self.memo.as_mut(), scratch)
        })
    }

    /// Drops the matches that wait, since the situation or the input is not what they were found for.
    #[inline]
    pub fn forget(&mut self) {
        self.is_disturbed = true;
    }

    /// The next match is to start at `to` and not at `from`.
    #[inline]
    pub fn moved(&mut self, _from: usize, _to: usize) {}

    /// A scanner that is cheap to make, for a callback.
    #[cfg(feature = "std")]
    #[inline]
    pub fn stand_in(&self) -> Self {
        Self::new()
    }

    /// Follows what a callback has done with its [`stand_in`](Self::stand_in).
    #[cfg(feature = "std")]
    #[inline]
    pub fn catch_up(&mut self, stand_in: &Self, from: usize, to: usize) {
        if stand_in.is_disturbed { self.forget() } else { self.moved(from, to) }
    }
}
