//! What the matcher keeps from one match to the next.

use core::cmp::Ordering;
use core::ops::Range;

use super::tuned::shortcut::{self, Settled};
use super::tuned::window::{Pieces, Window};
use super::{Match, Situation, Tables};
use crate::__private::MemoWords;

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
    pub ahead: Ahead,
    pub memo: Lazy<M>,
}

/// All of a scanner that does not depend on the size of its memo.
#[derive(Clone)]
pub(crate) struct Ahead {
    pub(super) window: Window,
    /// A failed scan has read up to here. The tuned tier has no memo, and must not read far in that text again.
    pub(super) read_in_vain: usize,
    /// The furthest that the exact tier has looked.
    pub(super) reach: usize,
    /// The start of its last match, and the end of what the rule's own pattern took of that.
    pub(super) pattern: Range<usize>,
}

/// A memo that is made when it is first needed, so that a lexer that lives for a token or two does not pay for it.
#[derive(Clone)]
pub(crate) struct Lazy<M>(Option<M>);

/// A [`Lazy`] memo of any type.
pub(crate) trait Room {
    fn words(&mut self, count: usize) -> &mut [u64];
}

impl<M: Memo> Room for Lazy<M> {
    fn words(&mut self, count: usize) -> &mut [u64] {
        self.0.get_or_insert_with(|| M::empty(count)).as_mut()
    }
}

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

    /// The next match if the window has it, and the shortcut takes it. The last one ended at `from`.
    #[inline(always)]
    pub fn peek(&self, tables: &Tables, situation: Situation, from: usize) -> Option<Match> {
        Some(self.by_shortcut(tables, situation, from)?.0)
    }

    /// [`peek`](Self::peek), and moves past the match.
    #[cfg(feature = "dynamic")]
    #[inline(always)]
    pub fn take(&mut self, tables: &Tables, situation: Situation, from: usize) -> Option<Match> {
        let (found, rest) = self.by_shortcut(tables, situation, from)?;
        (found.action != super::action::ESCALATE).then(|| {
            self.ahead.window.pieces = rest;
            found
        })
    }

    #[inline(always)]
    fn by_shortcut(&self, tables: &Tables, situation: Situation, from: usize) -> Option<(Match, Pieces)> {
        let window = &self.ahead.window;
        let first = shortcut::first(tables, window, situation, from)?;
        let Settled { action, behind, rest } = shortcut::token(tables, window, first).ok()?;
        Some((Match { action, start: window.base + first.place(), end: window.base + behind }, rest))
    }

    /// Drops the window, since the input has shrunk or the next match starts further back.
    #[inline]
    pub fn forget(&mut self) {
        self.ahead.window.pieces.clear();
    }

    /// The next match is to start at `to` and not at `from`.
    #[inline]
    pub fn moved(&mut self, from: usize, to: usize) {
        match to.cmp(&from) {
            Ordering::Less => self.forget(),
            Ordering::Equal => {}
            Ordering::Greater => self.ahead.window.skip_to(to),
        }
    }

    /// Where the opener ends, if the match at `start` is the last and has one.
    #[inline]
    pub fn pattern_end(&self, start: usize) -> Option<usize> {
        Some(&self.ahead.pattern)
            .filter(|pattern| pattern.start == start && !pattern.is_empty())
            .map(|pattern| pattern.end)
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
