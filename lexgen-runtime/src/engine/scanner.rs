//! The matches of an input, one after another, each from the tier that suits it.

use core::ops::Range;

use lexgen_tables::action::{Action, END, ESCALATE, SKIP};

use super::block::{self, Block, Portable, Task};
use super::tuned::shortcut::{self, Piece};
use super::tuned::walk::{self, Place};
use super::tuned::window::{Fill, Window};
use super::tuned::{REACH, plain, starts, thorough};
use super::{Automaton, Input, Match, Situation, Tables, exact};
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

/// All of a scanner that does not depend on the size of its memo.
#[derive(Clone)]
struct Ahead {
    window: Window,
    /// A failed scan has read up to here. The tuned tier has no memo, and must not read far in that text again.
    read_in_vain: usize,
    /// The furthest that the exact tier has looked.
    reach: usize,
    /// The start of its last match, and the end of what the rule's own pattern took of that.
    pattern: Range<usize>,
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
        let situation = if automaton.tables().tuned.starts.case_count == 1 { Situation::FIRST } else { situation };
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
        self.ahead.window.clear();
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

    /// The furthest that the exact tier has looked. The tuned one looks at most [`REACH`] past a match.
    pub fn reach(&self) -> usize {
        self.ahead.reach
    }

    /// Follows an input that has lost its first `dropped` bytes, all before the offset of the memo.
    pub fn rebase(&mut self, dropped: usize) {
        self.forget();
        let (ahead, back) = (&mut self.ahead, |offset: usize| offset.saturating_sub(dropped));
        (ahead.read_in_vain, ahead.reach, ahead.pattern) = (back(ahead.read_in_vain), back(ahead.reach), 0..0);
        if let Some(memo) = &mut self.memo.0 {
            exact::memo::rebase(memo.as_mut(), dropped);
        }
    }
}

impl Ahead {
    /// `Err` with what has been tried, if the exact tier must decide.
    #[inline(always)]
    fn tuned<'s>(
        &mut self,
        automaton: impl Automaton,
        situation: Situation,
        place: &impl Fn() -> (Input<'s>, usize),
    ) -> Result<Match, Match> {
        let decided = |found: Match| if found.action == ESCALATE { Err(found) } else { Ok(found) };
        if self.window.is_empty() {
            let (Input { bytes, partial }, start) = place();
            let blanks = refill(automaton, &mut self.window, bytes, start, partial);
            if self.window.is_empty() {
                let Input { bytes, partial } = place().0;
                let (action, end) =
                    without_window(automaton, self, bytes, start, Known::new(situation, partial), blanks);
                return decided(Match { action, start, end });
            }
        }
        let Piece { action, start, end } = shortcut::take(automaton, &mut self.window, situation, || place().1);
        let (action, end) = match action {
            Some(action) if !automaton.tables().tuned.keywords.can_escalate => return Ok(Match { action, start, end }),
            Some(action) => (action, end),
            None => {
                let Input { bytes, partial } = place().0;
                walk(automaton, self, bytes, start, Known::new(situation, partial))
            }
        };
        decided(Match { action, start, end })
    }

    #[inline(never)]
    fn unspecialised(&mut self, tables: &Tables, input: Input, situation: Situation, from: usize) -> Match {
        let (Ok(found) | Err(found)) = self.tuned(tables, situation, &|| (input, from));
        found
    }

    #[inline(always)]
    fn plainly(&mut self, tables: &Tables, input: Input, situation: Situation, mut start: usize) -> Match {
        if start >= self.read_in_vain {
            let found = plain::next_match(tables, input.bytes, situation, start);
            if found.action != ESCALATE {
                return found;
            }
            start = found.start;
        }
        let (action, end) = finish(tables, self, input.bytes, start, Known::new(situation, input.partial), start);
        Match { action, start, end }
    }

    #[cold]
    fn escalate(
        &mut self,
        tables: &Tables,
        input: Input,
        situation: Situation,
        tried: Match,
        memo: &mut [u64],
    ) -> Match {
        let exact::Found { matched, pattern_end, reach, .. } = exact::find(tables, input, situation, tried.start, memo);
        (self.reach, self.pattern) = (self.reach.max(reach), matched.start..pattern_end);
        let read = reach.max(tried.end);
        if matched.action != END && read > matched.end + REACH {
            self.read_in_vain = self.read_in_vain.max(read);
        }
        self.window.skip_to(matched.end);
        matched
    }
}

/// What a walk is told beside its place, in one register.
#[derive(Clone, Copy)]
#[repr(C)]
struct Known {
    partial: bool,
    situation: Situation,
    /// The one that it has reached, once it has begun.
    row: u16,
}

impl Known {
    #[inline(always)]
    fn new(situation: Situation, partial: bool) -> Self {
        Self { partial, situation, row: 0 }
    }
}

#[inline(never)]
fn refill(automaton: impl Automaton, window: &mut Window, bytes: &[u8], from: usize, partial: bool) -> usize {
    block::perform(Fill(automaton, window), bytes, from, partial)
}

/// [`walk`] where a new window has no piece, and begins with this many `blanks`.
#[inline(never)]
fn without_window(
    automaton: impl Automaton,
    ahead: &mut Ahead,
    bytes: &[u8],
    from: usize,
    known: Known,
    blanks: usize,
) -> (Action, usize) {
    if from >= bytes.len() && !known.partial {
        (END, from)
    } else if blanks > 0 && starts::skips_blanks(automaton.tables(), known.situation) {
        (SKIP, from + blanks)
    } else {
        walk(automaton, ahead, bytes, from, known)
    }
}

/// The action and the end of the match at `from`, behind which it leaves the window. With `ESCALATE`, the end is how far
/// it has read.
#[inline(never)]
fn walk(automaton: impl Automaton, ahead: &mut Ahead, bytes: &[u8], from: usize, known: Known) -> (Action, usize) {
    block::perform(Walk(automaton, ahead), bytes, from, known)
}

struct Walk<'a, A>(A, &'a mut Ahead);

impl<A: Automaton> Task for Walk<'_, A> {
    type Argument = Known;
    type Output = (Action, usize);

    #[inline(always)]
    fn with<B: Block>(self, bytes: &[u8], from: usize, known: Known) -> Self::Output {
        let Self(automaton, ahead) = self;
        if from < ahead.read_in_vain {
            return finish(automaton, ahead, bytes, from, known, from);
        }
        let start = starts::at(automaton.tables(), known.situation, bytes, from);
        match walk::token::<B>(automaton.tables(), bytes, start, from) {
            Ok(found) => ahead.passed(found),
            Err(Place { row, at }) => finish(automaton, ahead, bytes, from, Known { row: row as u16, ..known }, at),
        }
    }

    #[inline(always)]
    fn seldom(self, bytes: &[u8], from: usize, known: Known) -> Self::Output {
        walk_portably(self.0.tables(), self.1, bytes, from, known)
    }
}

#[inline(never)]
fn walk_portably(tables: &Tables, ahead: &mut Ahead, bytes: &[u8], from: usize, known: Known) -> (Action, usize) {
    Walk(tables, ahead).with::<Portable>(bytes, from, known)
}

/// The rest of a walk that has come to `at`.
#[inline(never)]
fn finish(
    automaton: impl Automaton,
    ahead: &mut Ahead,
    bytes: &[u8],
    from: usize,
    known: Known,
    at: usize,
) -> (Action, usize) {
    let resumed = (at > from).then_some(Place { row: known.row.into(), at });
    let mut input = Input { bytes, partial: known.partial };
    if from < ahead.read_in_vain && bytes.len() > from + REACH {
        input = Input { bytes: &bytes[..from + REACH], partial: true };
    }
    ahead.passed(thorough::next_match(automaton, input, known.situation, from, resumed))
}

impl Ahead {
    #[inline(always)]
    fn passed(&mut self, (action, end): (Action, usize)) -> (Action, usize) {
        if action != ESCALATE {
            self.window.skip_to(end);
        }
        (action, end)
    }
}
