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

use core::ops::ControlFlow::{self, Break, Continue};
use std::boxed::Box;
use std::vec::Vec;

use super::chunk::{Chunk, Entry, FIRST_ERROR, OpenChunk, WIDEST};
use crate::__private::advance::Settled;
use crate::__private::{Action, Text};
use crate::engine::{Automaton, Host, Input, Parts, Scanner, TUNED_REACH, action, tiers};
use crate::lexer::State;
use crate::{HasKind, Kind, Lexer, Lexgen, Mode, Source};

/// How far before and behind its token a callback may read.
pub(super) const CALLBACK_REACH: usize = 32;
/// The text past a token's start that decides all before it, unless some rule looks far ahead.
const USUAL_HORIZON: u16 = 128;
/// The length of the chunks in text that is all skipped.
const SKIPPED_CHUNK: usize = WIDEST / 2;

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
    (Token::__FIRST_PLAIN..Token::__FIRST_PLAIN + Token::__PLAIN_COUNT)
        .map(|action| Token::__plain(action, Text::part_of(text, 0..0)).kind().into())
        .collect()
}

/// A lexer whose scanner sees only a part of its source.
struct Hiding<'l, 's, Token: Lexgen<'s>> {
    lexer: &'l mut Lexer<'s, Token>,
    visible: &'s [u8],
}

impl<'s, Token: Lexgen<'s>> Host for Hiding<'_, 's, Token> {
    #[inline(always)]
    fn parts(&mut self) -> Parts<'_, impl Automaton> {
        let Self { lexer: Lexer { source, state, scanner, .. }, visible } = self;
        let input = Input { bytes: visible, partial: visible.len() < source.len() };
        Parts { input, ..state.parts::<Token>(visible, scanner) }
    }
}

pub(super) struct Relexer<'s, 'r, Token: Lexgen<'s>> {
    pub lexer: Lexer<'s, Token>,
    plain_kinds: &'r [u16],
    /// The scanner sees only this much, so that it does not run far past the goal. Callbacks see all.
    visible: &'s [u8],
    goals: &'r mut dyn Iterator<Item = Goal<Token::Mode>>,
    goal: Option<Goal<Token::Mode>>,
    /// The furthest end of a match before its callback, which may have given text back.
    matched_to: usize,
    follows_unmatched: bool,
    open: OpenChunk<Saved<Token::Mode>, Token::Error>,
    pub chunks: Vec<Chunk<Saved<Token::Mode>, Token::Error>>,
}

impl<'s, 'r, Token: Lexgen<'s> + HasKind> Relexer<'s, 'r, Token> {
    pub fn new(
        mut lexer: Lexer<'s, Token>,
        plain_kinds: &'r [u16],
        (start, saved): (usize, Saved<Token::Mode>),
        goals: &'r mut dyn Iterator<Item = Goal<Token::Mode>>,
    ) -> Self {
        lexer.state = State { start, end: start, modes: saved.modes, last: saved.last, ..lexer.state };
        let mut this = Self {
            lexer,
            plain_kinds,
            visible: &[],
            goals,
            goal: None,
            matched_to: 0,
            follows_unmatched: false,
            open: OpenChunk::new(start, saved),
            chunks: Vec::new(),
        };
        this.aim_at_next_goal();
        this
    }

    /// Fills [`chunks`](Self::chunks), and gives the number of the old chunk that it met, if any.
    pub fn run(&mut self) -> Option<usize> {
        loop {
            let action = match self.next_match() {
                Continue(action) => action,
                Break(met) => return Some(met),
            };
            let state = &mut self.lexer.state;
            let (start, saved, is_ending) = (state.start, Saved::of(state), state.ends_passed > 0);
            let kind = if action >= Token::__FIRST_PLAIN {
                Some(Ok(state.plain::<Token>(self.lexer.source, action).kind().into()))
            } else {
                self.matched_to = self.matched_to.max(state.end);
                match self.lexer.settle(action) {
                    Settled::Item(Some(item)) => Some(item.map(|token| token.kind().into())),
                    Settled::Skipped => None,
                    Settled::Item(None) => break,
                }
            };
            // The `eof` variants stay together, since `Saved` does not say which have had their turn.
            if self.open.is_full_for(self.lexer.state.end) && start > self.open.start && !is_ending {
                self.close(start, saved, self.lexer.scanner.reach(), USUAL_HORIZON);
            }
            if let Some(kind) = kind {
                self.open.push(kind, self.lexer.span());
            }
        }
        self.close(self.lexer.source.len(), Saved::initial(), usize::MAX, 0);
        None
    }

    /// Stores plain tokens while they lie in this chunk and before the goal. It moves to the first other match,
    /// and gives its action and where the skipped text before it began.
    #[inline(always)]
    fn take_plain(&mut self) -> (Action, usize) {
        let (from, mut host) = (self.lexer.state.end, Hiding { lexer: &mut self.lexer, visible: self.visible });
        let (base, kinds) = (self.open.start, &self.plain_kinds[..Token::__PLAIN_COUNT as usize]);
        let last_end = self.goal.map_or(usize::MAX, |goal| goal.offset).min(base + WIDEST);
        let stop = if self.follows_unmatched { 0 } else { last_end + 1 };
        let mut room = self.open.room().iter_mut();
        let free = room.len();
        let action = loop {
            let action = tiers::next(&mut host);
            let state = &mut host.lexer.state;
            if state.end >= stop {
                break action;
            } else if let Some(&code) = kinds.get(action.wrapping_sub(Token::__FIRST_PLAIN) as usize) {
                let Some(entry) = room.next() else { break action };
                *entry = Entry { code, start: (state.start - base) as u16, end: (state.end - base) as u16 };
                state.pass_plain(Token::__TABLES, action);
            } else if action != action::SKIP {
                break action;
            }
        };
        let count = free - room.len();
        (action, self.open.fill(count).unwrap_or(from))
    }

    /// Moves to the next match that is no plain skip, or else meets the goal and gives its number.
    #[inline(always)]
    fn next_match(&mut self) -> ControlFlow<usize, Action> {
        let reach_before = self.lexer.scanner.reach();
        self.pass_goals_before(self.lexer.state.end);
        let (action, from) = self.take_plain();
        let action = self.pass_skips(action);
        if self.lexer.state.start > from + WIDEST {
            self.divide_skipped(from, reach_before);
        }
        // Merged text ends where a match begins, and so depends on all of that match.
        if core::mem::replace(&mut self.follows_unmatched, action == action::UNMATCHED) {
            let end = if action == action::END { self.visible.len() } else { self.lexer.state.end };
            self.matched_to = self.matched_to.max(end);
        }
        let Some(goal) = self.met_goal() else { return Continue(action) };
        self.close(goal.offset, goal.saved, self.lexer.scanner.reach(), goal.horizon);
        Break(goal.chunk)
    }

    /// `action` is that of the current match.
    fn pass_skips(&mut self, mut action: Action) -> Action {
        loop {
            let was_partial = self.visible.len() < self.lexer.source.len();
            self.pass_goals_before(self.lexer.state.start);
            match action {
                _ if self.met_goal().is_some() => return action,
                action::SKIP => {}
                action::END if was_partial => self.visible = Text::bytes_of(self.lexer.source),
                _ => return action,
            }
            self.pass_goals_before(self.lexer.state.end);
            action = tiers::next(&mut Hiding { lexer: &mut self.lexer, visible: self.visible });
        }
    }

    #[inline]
    fn met_goal(&self) -> Option<Goal<Token::Mode>> {
        let state = &self.lexer.state;
        self.goal.filter(|goal| goal.offset == state.start && goal.saved == Saved::of(state) && state.ends_passed == 0)
    }

    #[inline]
    fn pass_goals_before(&mut self, offset: usize) {
        while self.goal.is_some_and(|goal| goal.offset < offset) {
            self.aim_at_next_goal();
        }
    }

    #[cold]
    fn aim_at_next_goal(&mut self) {
        self.goal = self.goals.next();
        // Hiding text that the scanner has seen would cost it what it knows, and with that its linear time.
        let horizon = self.goal.map(|goal| goal.offset + usize::from(goal.horizon));
        let visible = self.text_before(horizon.filter(|&end| end >= self.lexer.scanner.reach()).unwrap_or(usize::MAX));
        if visible.len() < self.visible.len() {
            self.lexer.scanner.forget();
        }
        self.visible = visible;
    }

    fn text_before(&self, end: usize) -> &'s [u8] {
        &Text::bytes_of(self.lexer.source)[..self.lexer.source.find_boundary(end.min(self.lexer.source.len()))]
    }

    /// Cuts chunks in the skipped text between `from` and the current match, so that an edit there need not lex it all.
    /// The scanner does not say where a skip ends, but at the end of a partial input it stops between two.
    #[cold]
    fn divide_skipped(&mut self, mut from: usize, reach: usize) {
        let mut scanner = Scanner::<Token::__Memo>::new();
        while from + WIDEST < self.lexer.state.start {
            let (text, mut state) =
                (self.text_before(from + SKIPPED_CHUNK), State { end: from, partial: true, ..self.lexer.state });
            while tiers::next(&mut state.parts::<Token>(text, &mut scanner)) == action::SKIP {}
            let (end, seen) = (state.start, text.len());
            if end > self.open.start {
                let horizon = (seen - end).min(USUAL_HORIZON.into()) as u16;
                self.close(end, Saved::of(&self.lexer.state), reach.max(seen), horizon);
            }
            // One long skip cannot be divided.
            if end == from {
                return;
            }
            from = end;
        }
    }

    /// `reach` is how far the exact tier has looked. It is not set back for each chunk, because the memo lets a later
    /// match rely on what an earlier one has read.
    fn close(&mut self, end: usize, saved: Saved<Token::Mode>, reach: usize, horizon: u16) {
        let near = end.max(self.matched_to) + TUNED_REACH.max(CALLBACK_REACH);
        self.chunks.push(self.open.close(end, saved, reach.max(near).min(self.lexer.source.len()), horizon));
    }
}
