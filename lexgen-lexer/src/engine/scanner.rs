//! The matches of an input, one after another, each from the tier that suits it.

use lexgen_tables::action::ESCALATE;

use super::tiers::{self, Ahead};
use super::tuned::shortcut::{self, Piece};
use super::tuned::window::{Pieces, Window};
use super::{Automaton, Input, Match, Situation, Tables};
use crate::__private::MemoWords;
use crate::IS_DEBUG_BUILD;

/// Room for what the exact tier remembers.
pub(crate) trait Memo: Clone + AsMut<[u64]> {
    fn empty(words: usize) -> Self;
}

impl<Words: MemoWords> Memo for Words {
    fn empty(_: usize) -> Self {
        Self::EMPTY
    }
}

#[cfg(feature = "dynamic")]
impl Memo for std::vec::Vec<u64> {
    fn empty(words: usize) -> Self {
        std::vec![0; words]
    }
}

/// What is known of the text ahead. It is only a cache: a new one gives the same matches.
#[derive(Clone)]
pub(crate) struct Scanner<M> {
    ahead: Ahead,
    pub memo: Lazy<M>,
}

/// A memo that is made when it is first needed, so that a lexer that lives for a token or two does not pay for it.
#[derive(Clone)]
pub(crate) struct Lazy<M>(Option<M>);

impl<M: MemoWords> AsRef<[u64]> for Lazy<M> {
    fn as_ref(&self) -> &[u64] {
        self.0.as_ref().map_or(&[], M::as_ref)
    }
}

impl<M: MemoWords> AsMut<[u64]> for Lazy<M> {
    fn as_mut(&mut self) -> &mut [u64] {
        self.0.get_or_insert(M::EMPTY).as_mut()
    }
}

impl<M: Memo> Scanner<M> {
    #[inline]
    pub fn new() -> Self {
        Self { ahead: Ahead { window: Window::EMPTY, read_in_vain: 0, reach: 0, pattern: 0..0 }, memo: Lazy(None) }
    }

    /// The match at or after the place where the last one ended. Most do not need that place, and do not ask for it.
    #[inline(always)]
    pub fn next<'s>(
        &mut self,
        automaton: impl Automaton,
        situation: Situation,
        place: impl Fn() -> (Input<'s>, usize),
    ) -> Match {
        if IS_DEBUG_BUILD {
            let (input, from) = place();
            return self.next_unspecialised(automaton.tables(), input, situation, from);
        }
        let situation = if automaton.tables().tuned.starts.case_count == 1 { Situation::default() } else { situation };
        match self.ahead.tuned(automaton, situation, &place) {
            Ok(found) => found,
            Err(tried) => self.escalate(automaton.tables(), place().0, situation, tried),
        }
    }

    /// [`next`](Self::next) in code that is compiled with this crate, and may be optimised where the user's is not.
    #[inline(always)]
    pub fn next_unspecialised(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        let found = match cfg!(unoptimised) {
            true => self.ahead.plainly(tables, input, situation, from),
            false => self.ahead.unspecialised(tables, input, situation, from),
        };
        if found.action == ESCALATE { self.escalate(tables, input, situation, found) } else { found }
    }

    /// The match at or after `from` if the shortcut settles it, and what to [`commit`](Self::commit) to take it.
    #[inline(always)]
    pub fn peek(&self, automaton: impl Automaton, situation: Situation, from: usize) -> Option<(Match, Pieces)> {
        let (window, mut pieces) = (&self.ahead.window, self.ahead.window.pieces);
        if pieces.is_empty() {
            return None;
        }
        let Piece { action, start, end } = shortcut::take::<false>(automaton, window, &mut pieces, situation, || from);
        let action = action?;
        (!automaton.tables().tuned.keywords.can_escalate || action != ESCALATE)
            .then_some((Match { action, start, end }, pieces))
    }

    /// Fills the window if it has no piece left.
    #[inline(always)]
    pub fn refill<'s>(&mut self, automaton: impl Automaton, place: impl Fn() -> (Input<'s>, usize)) {
        if self.ahead.window.pieces.is_empty() {
            let (Input { bytes, partial }, from) = place();
            tiers::refill(automaton, &mut self.ahead.window, bytes, from, partial);
        }
    }

    #[inline(always)]
    pub fn commit(&mut self, rest: Pieces) {
        self.ahead.window.pieces = rest;
    }

    /// The end of `tried` is how far the tuned tier has read.
    #[cold]
    #[inline(never)]
    pub fn escalate(&mut self, tables: &Tables, input: Input, situation: Situation, tried: Match) -> Match {
        let memo = self.memo.0.get_or_insert_with(|| M::empty(tables.exact.memo_words())).as_mut();
        self.ahead.escalate(tables, input, situation, tried, memo)
    }

    /// Drops the window, since the input has shrunk or the next match starts further back.
    #[inline]
    pub fn forget(&mut self) {
        self.ahead.window.pieces.clear();
    }

    /// The next match is to start at `to` and not at `from`.
    #[inline]
    pub fn moved(&mut self, from: usize, to: usize) {
        if to < from { self.forget() } else { self.ahead.window.skip_to(to) }
    }

    /// Where the opener ends, if the match at `start` is the last and has one.
    #[inline]
    pub fn pattern_end(&self, start: usize) -> Option<usize> {
        Some(&self.ahead.pattern)
            .filter(|pattern| pattern.start == start && !pattern.is_empty())
            .map(|pattern| pattern.end)
    }

    /// For tests: [`next`](Self::next) as a build without optimisation has it.
    #[cfg(feature = "dynamic")]
    pub fn next_plainly(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        let found = self.ahead.plainly(tables, input, situation, from);
        if found.action == ESCALATE { self.escalate(tables, input, situation, found) } else { found }
    }
}

/// For those who keep a scanner outside a lexer.
#[cfg(feature = "std")]
impl<M: Memo> Scanner<M> {
    /// A scanner that is cheap to make, for a callback.
    #[inline]
    pub fn stand_in(&self) -> Self {
        let mut stand_in = Self::new();
        stand_in.ahead.pattern = self.ahead.pattern.clone();
        stand_in
    }

    /// The furthest that the exact tier has looked. The tuned one looks at most [`TUNED_REACH`](super::TUNED_REACH) past a match.
    pub fn reach(&self) -> usize {
        self.ahead.reach
    }

    /// Follows an input that has lost its first `dropped` bytes, all before the offset of the memo.
    pub fn rebase(&mut self, dropped: usize) {
        self.forget();
        let (ahead, back) = (&mut self.ahead, |offset: usize| offset.saturating_sub(dropped));
        (ahead.read_in_vain, ahead.reach, ahead.pattern) = (back(ahead.read_in_vain), back(ahead.reach), 0..0);
        if let Some(memo) = &mut self.memo.0 {
            super::exact::memo::rebase(memo.as_mut(), dropped);
        }
    }
}
