//! Lexing into chunks, until the text ends or the lexer stands where an old chunk began.
//!
//! ```text
//! old chunks   |  a = 1;  |  b = 2;  |  c = 3;  |  d = 4;  |
//! new text     |  a = 1;  |  b = "2;    c = 3;"  |  d = 4;  |
//!                         ^ start     ^ passed   ^ met
//! ```
//!
//! What follows a place depends only on the text from a little before it, and on what [`Saved`] holds. So once a match
//! begins at an old chunk behind the edit, and those agree, the old chunks are right from there on.

use std::boxed::Box;
use std::vec::Vec;

use super::chunk::{Chunk, Entry, FIRST_ERROR, FULL, OpenChunk, WIDEST};
use crate::__private::advance::Settled;
use crate::__private::{Action, Text};
use crate::engine::{Input, Match, Scanner, action};
use crate::lexer::State;
use crate::{HasKind, Kind, Lexgen, Mode, Source};

/// How far before and behind its token a callback may read.
pub(super) const CALLBACK_REACH: usize = 32;
/// The text past a token's start that decides all before it, unless some rule looks far ahead.
const USUAL_HORIZON: u16 = 128;
/// The length of the chunks in text that is all skipped.
const SKIPPED_CHUNK: usize = WIDEST / 2;

const TUNED_REACH: usize = 0;

/// What a scanner without a queue has to say.
#[allow(dead_code)]
trait Unqueued {
    fn reach(&self) -> usize {
        usize::MAX
    }

    fn waiting(&self) -> core::iter::Empty<Match> {
        core::iter::empty()
    }

    fn skip(&mut self, _: usize) {}
}

impl<Memo> Unqueued for Scanner<Memo> {}

/// All that a lexer knows of the tokens before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Saved<M: Mode> {
    modes: M::__Stack,
    last: u8,
}

impl<M: Mode> Saved<M> {
    pub fn initial() -> Self {
        Self::of(&State::new(false))
    }

    #[inline]
    fn of(state: &State<M>) -> Self {
        Self { modes: state.modes, last: state.last }
    }
}

/// The start of an old chunk, in the new text.
#[derive(Clone, Copy)]
pub(super) struct Goal<M: Mode> {
    pub chunk: usize,
    pub offset: usize,
    pub saved: Saved<M>,
    /// That of the chunk before.
    pub horizon: u16,
}

/// By plain action, from the first on, the number of the kind.
pub(super) fn plain_kinds<'s, Token: Lexgen<'s> + HasKind>(text: &'s Token::Source) -> Box<[u16]> {
    const { assert!(<Token::Kind as Kind>::ALL.len() <= FIRST_ERROR as usize, "too many kinds for a `TokenBuffer`") };
    let actions = &Token::__TABLES.exact.actions;
    let last = (0..actions.bytes.len()).map(|rule| actions.get(rule)).max().unwrap_or(0);
    (Token::__FIRST_PLAIN..=last)
        .map(|action| Token::__plain(action, Text::part_of(text, 0..0)).kind().into())
        .collect()
}

pub(super) struct Relexer<'s, 'r, Token: Lexgen<'s>> {
    text: &'s Token::Source,
    plain_kinds: &'r [u16],
    state: State<Token::Mode>,
    scanner: Scanner<Token::__Memo>,
    /// The scanner sees only this much, so that it does not run far past the goal.
    visible: &'s [u8],
    goals: &'r mut dyn Iterator<Item = Goal<Token::Mode>>,
    goal: Option<Goal<Token::Mode>>,
    /// The furthest end of a match before its callback, which may have given text back.
    matched_to: usize,
    open: OpenChunk<Saved<Token::Mode>, Token::Error>,
    pub chunks: Vec<Chunk<Saved<Token::Mode>, Token::Error>>,
}

impl<'s, 'r, Token: Lexgen<'s> + HasKind> Relexer<'s, 'r, Token> {
    pub fn new(
        text: &'s Token::Source,
        plain_kinds: &'r [u16],
        (start, saved): (usize, Saved<Token::Mode>),
        goals: &'r mut dyn Iterator<Item = Goal<Token::Mode>>,
    ) -> Self {
        let state = State { start, end: start, modes: saved.modes, last: saved.last, ..State::new(false) };
        let (scanner, open, chunks) = (Scanner::new(), OpenChunk::new(start, saved), Vec::new());
        let mut this =
            Self { text, plain_kinds, state, scanner, visible: &[], goals, goal: None, matched_to: 0, open, chunks };
        this.aim_at_next_goal();
        this
    }

    /// Fills [`chunks`](Self::chunks). Gives the number of the old chunk that it met, if any, and the extras.
    pub fn run(&mut self, mut extras: Token::Extras) -> (Option<usize>, Token::Extras) {
        loop {
            self.take_waiting();
            let (from, reach_before) = (self.state.end, self.scanner.reach());
            let action = self.next_match();
            let (start, saved, is_ending) = (self.state.start, Saved::of(&self.state), self.state.ends_passed > 0);
            if start > from + WIDEST {
                self.divide_skipped(from, reach_before);
            }
            if let Some(goal) = self.met_goal() {
                self.close(start, saved, self.scanner.reach(), goal.horizon);
                return (Some(goal.chunk), extras);
            }

            let kind = if action >= Token::__FIRST_PLAIN {
                Some(Ok(self.state.plain::<Token>(self.text, action).kind().into()))
            } else {
                self.matched_to = self.matched_to.max(self.state.end);
                let settled;
                (settled, extras) = self.state.settle::<Token>(self.text, &mut self.scanner, extras, action);
                match settled {
                    Settled::Item(Some(item)) => Some(item.map(|token| token.kind().into())),
                    Settled::Skipped => None,
                    Settled::Item(None) => {
                        self.close(self.text.len(), saved, usize::MAX, 0);
                        return (None, extras);
                    }
                }
            };
            // The `eof` variants stay together, since `Saved` does not say which have had their turn.
            if self.open.is_full_for(self.state.end) && start > self.open.start && !is_ending {
                self.close(start, saved, self.scanner.reach(), USUAL_HORIZON);
            }
            if let Some(kind) = kind {
                self.open.push(kind, self.state.start..self.state.end);
            }
        }
    }

    /// Stores the matches that the scanner has ready, as far as they need no code and no new chunk.
    #[inline]
    fn take_waiting(&mut self) {
        let base = self.open.start;
        let stop = self.goal.map_or(usize::MAX, |goal| goal.offset).min(base + WIDEST);
        let (mut state, entries) = (self.state, &mut self.open.entries);
        let before = entries.len();
        for found in self.scanner.waiting().take(FULL.saturating_sub(before)) {
            let plain = found.action.wrapping_sub(Token::__FIRST_PLAIN) as usize;
            let Some(&code) = self.plain_kinds.get(plain).filter(|_| found.end <= stop) else { break };
            entries.push(Entry { code, start: (found.start - base) as u16, end: (found.end - base) as u16 });
            state.end = found.end;
            state.pass_plain(Token::__TABLES, found.action);
        }
        self.scanner.skip(entries.len() - before);
        self.state = state;
    }

    /// Moves to the goal, or to the next match that is no plain skip.
    #[inline]
    fn next_match(&mut self) -> Action {
        loop {
            while self.goal.is_some_and(|goal| goal.offset < self.state.end) {
                self.aim_at_next_goal();
            }
            let is_partial = self.visible.len() < self.text.len();
            self.state.partial = is_partial;
            let action = self.state.advance(Token::__TABLES, self.visible, &mut self.scanner);
            self.state.partial = false;
            while self.goal.is_some_and(|goal| goal.offset < self.state.start) {
                self.aim_at_next_goal();
            }
            match action {
                _ if self.met_goal().is_some() => return action,
                action::SKIP => {}
                action::END if is_partial => self.visible = Text::bytes_of(self.text),
                _ => return action,
            }
        }
    }

    #[inline]
    fn met_goal(&self) -> Option<Goal<Token::Mode>> {
        let state = &self.state;
        self.goal.filter(|goal| goal.offset == state.start && goal.saved == Saved::of(state) && state.ends_passed == 0)
    }

    #[cold]
    fn aim_at_next_goal(&mut self) {
        self.goal = self.goals.next();
        // Hiding text that the scanner has seen would cost it what it knows, and with that its linear time.
        let horizon = self.goal.map(|goal| goal.offset + usize::from(goal.horizon));
        let visible = self.text_before(horizon.filter(|&end| end >= self.scanner.reach()).unwrap_or(usize::MAX));
        if visible.len() < self.visible.len() {
            self.scanner.forget();
        }
        self.visible = visible;
    }

    fn text_before(&self, end: usize) -> &'s [u8] {
        &Text::bytes_of(self.text)[..self.text.find_boundary(end.min(self.text.len()))]
    }

    /// Cuts chunks in the skipped text between `from` and the current match, so that an edit there need not lex it all.
    /// The scanner does not say where a skip ends, but at the end of a partial input it stops between two.
    #[cold]
    fn divide_skipped(&mut self, mut from: usize, reach: usize) {
        let (situation, mut scanner) = (self.state.situation(), Scanner::<Token::__Memo>::new());
        while from + WIDEST < self.state.start {
            let input = Input { bytes: self.text_before(from + SKIPPED_CHUNK), partial: true };
            let mut found = scanner.next(Token::__TABLES, input, situation, from);
            while found.action == action::SKIP {
                found = scanner.next(Token::__TABLES, input, situation, found.end);
            }
            if found.start == from {
                return;
            }
            from = found.start;
            let seen = input.bytes.len();
            self.close(from, Saved::of(&self.state), reach.max(seen), (seen - from) as u16);
        }
    }

    /// `reach` is how far the exact tier has looked. It is not set back for each chunk, because the memo lets a later
    /// match rely on what an earlier one has read.
    fn close(&mut self, end: usize, saved: Saved<Token::Mode>, reach: usize, horizon: u16) {
        let near = end.max(self.matched_to) + TUNED_REACH.max(CALLBACK_REACH);
        self.chunks.push(self.open.close(end, saved, reach.max(near).min(self.text.len()), horizon));
    }
}
