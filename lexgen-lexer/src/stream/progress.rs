//! How far the lexing of a growing input has come, and what it waits for.
//!
//! When the text cannot decide a token, a scan that can be resumed follows the input until it can, and only then is the
//! token lexed again. So a long token that arrives a byte at a time is read a few times, and not once for each byte.

use std::boxed::Box;

use super::window::{Beyond, Window};
use super::{StreamError, StreamErrorKind, Streamable};
use crate::__private::advance::Derived;
use crate::__private::{Action, ModeStack};
use crate::Mode;
use crate::engine::exact::{Found, Scan};
use crate::engine::{Automaton, Host, Input, Parts, Scanner, action, tiers};
use crate::lexer::State;
use crate::position::LineCounter;

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
/// Callbacks see at least this much text before their token.
const KEPT_BEHIND: usize = 1024;
/// The most bytes of a character.
const CHARACTER: usize = 4;

pub(super) enum Phase {
    /// The scanner gives matches.
    Lexing,
    /// The first `seen` bytes of the window do not decide the next match.
    Undecided { scan: Option<Box<Scan>>, seen: usize },
    /// The next match is `length` bytes long, and its callback waits for the text behind it.
    ReadingAhead { length: usize },
    /// The callback of the next match has to do with the text that there is.
    CutShort,
    /// There are no more items.
    Done,
}

/// What to do next, when the scanner has given no token.
pub(super) enum Step {
    /// Make the item for the current match.
    Settle(Action),
    /// Ask the scanner again.
    Lex,
    NeedInput,
    Fail(StreamError),
    Done,
}

pub(super) struct Progress<Token: Streamable> {
    pub window: Window<Token::Source>,
    /// Its offsets count from the start of the window.
    pub state: State<Token::Mode>,
    pub scanner: Scanner<Token::__Memo>,
    pub phase: Phase,
    pub token_limit: usize,
    pub read_ahead: usize,
    /// From the last failure of a reader, so that the next need not count the same lines.
    lines_at_end: Option<LineCounter>,
}

impl<Token: Streamable> Host for Progress<Token> {
    #[inline(always)]
    fn parts(&mut self) -> Parts<'_, impl Automaton> {
        self.state.parts::<Token>(self.window.bytes(), &mut self.scanner)
    }
}

impl<Token: Streamable> Progress<Token> {
    pub fn new() -> Self {
        let (window, state, scanner) = (Window::new(), State::new(true), Scanner::new());
        Self {
            window,
            state,
            scanner,
            phase: Phase::Lexing,
            token_limit: DEFAULT_TOKEN_LIMIT,
            read_ahead: 0,
            lines_at_end: None,
        }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        match self.phase {
            Phase::Done => return,
            Phase::Lexing => self.drop_passed(),
            _ => {}
        }
        self.window.push(bytes, self.limit());
    }

    /// The offset before which the next match must be decided.
    pub fn limit(&self) -> usize {
        let allowed = match self.phase {
            Phase::ReadingAhead { length } => length.saturating_add(self.read_ahead).saturating_add(CHARACTER),
            _ => self.read_ahead,
        };
        self.state.end.saturating_add(self.token_limit.max(allowed))
    }

    /// Moves to the next match, and gives its action. It is `END` also while something is waited for.
    #[inline(always)]
    pub fn advance(&mut self) -> Action {
        match self.phase {
            Phase::Lexing => tiers::next(self),
            _ => action::END,
        }
    }

    /// Whether the code for the current match has to wait.
    #[inline(always)]
    pub fn must_wait(&self, action: Action) -> bool {
        action == action::END || (self.lacks_read_ahead(self.state.end) && action != action::SKIP)
    }

    #[inline(always)]
    fn lacks_read_ahead(&self, end: usize) -> bool {
        self.window.bytes().len() - end < self.read_ahead && self.window.beyond == Beyond::More
    }

    /// Goes on as far as the input allows, after `advance` gave an `action` that [must wait](Self::must_wait).
    #[cold]
    #[inline(never)]
    pub fn wait(&mut self, action: Action) -> Step {
        if let Phase::Lexing = self.phase {
            if !self.state.partial {
                return Step::Settle(action);
            }
            self.begin_waiting(action);
        }
        let limit = self.limit();
        self.window.admit(limit);
        match self.phase {
            Phase::ReadingAhead { length } if self.lacks_read_ahead(self.state.end + length) => Step::NeedInput,
            Phase::Undecided { .. } => self.decide(limit),
            Phase::Done => Step::Done,
            Phase::CutShort => {
                self.phase = Phase::Lexing;
                match tiers::next(self) {
                    action::END => Step::Lex,
                    action => Step::Settle(action),
                }
            }
            Phase::Lexing | Phase::ReadingAhead { .. } => self.lex_on(),
        }
    }

    fn begin_waiting(&mut self, action: Action) {
        let length = self.state.end - self.state.start;
        self.state.end = self.state.start;
        self.drop_passed();
        self.phase = if action == action::END {
            Phase::Undecided { scan: None, seen: self.window.bytes().len() }
        } else {
            self.scanner.forget();
            Phase::ReadingAhead { length }
        };
    }

    fn lex_on(&mut self) -> Step {
        self.phase = Phase::Lexing;
        Step::Lex
    }

    fn decide(&mut self, limit: usize) -> Step {
        let length = self.window.bytes().len();
        if let Phase::Undecided { seen, .. } = &mut self.phase
            && *seen < length
        {
            let seen = core::mem::replace(seen, length);
            // The scanner is faster than the scan, and may start again each time that the text has doubled.
            if length - seen >= seen - self.state.end || self.resume_scan(true).is_some() {
                return self.lex_on();
            }
        }
        match self.window.beyond {
            Beyond::More if self.window.arrived() < limit => Step::NeedInput,
            Beyond::More => self.fail(StreamErrorKind::TokenTooLong, self.state.end),
            Beyond::InvalidUtf8 => self.end_at_invalid_byte(),
            Beyond::EndOfInput => {
                self.state.partial = false;
                self.lex_on()
            }
        }
    }

    fn resume_scan(&mut self, partial: bool) -> Option<Found> {
        let Phase::Undecided { scan, .. } = &mut self.phase else { return None };
        let scan = scan.get_or_insert_with(|| Box::new(Scan::at(self.state.situation(), self.state.end)));
        let input = Input { bytes: self.window.bytes(), partial };
        scan.resume(Token::__TABLES, Derived::<Token>::NEW.closing(), input, self.scanner.memo.as_mut())
    }

    /// An invalid byte ends a token as the end of input does, unless it cuts a longer one short.
    fn end_at_invalid_byte(&mut self) -> Step {
        let (found, length) = (self.resume_scan(false), self.window.bytes().len());
        let is_cut = matches!(&self.phase, Phase::Undecided { scan: Some(scan), .. } if scan.reached() >= length);
        let exact = &Token::__TABLES.exact;
        let is_whole = |&Found { matched, rule, .. }: &Found| match rule {
            // An opener without its closer has another action than its rule.
            Some(rule) if exact.actions.get(rule as usize) == matched.action => matched.end == length || !is_cut,
            _ if matched.action == action::UNMATCHED => !exact.never_first.is_empty(),
            _ => matched.action == action::SKIP,
        };
        let Some(Found { matched, .. }) = found.filter(is_whole) else {
            return self.fail(StreamErrorKind::InvalidUtf8, length);
        };
        self.phase = Phase::Lexing;
        self.scanner.forget();
        if matched.action == action::SKIP {
            (self.state.start, self.state.end) = (matched.end, matched.end);
            return Step::Lex;
        }
        self.state.partial = false;
        let action = tiers::next(self);
        self.state.partial = true;
        self.scanner.forget();
        Step::Settle(action)
    }

    fn fail(&mut self, kind: StreamErrorKind, at: usize) -> Step {
        self.phase = Phase::Done;
        Step::Fail(self.error(kind, at, self.state.lines))
    }

    /// An error behind the text that has arrived. A reader may give one between any two bytes of a long token.
    pub fn error_at_end(&mut self, kind: StreamErrorKind) -> StreamError {
        let bytes = self.window.bytes();
        let lines = self.lines_at_end.get_or_insert(self.state.lines);
        lines.position(bytes, bytes.len() - usize::from(bytes.ends_with(b"\r")));
        let lines = *lines;
        self.error(kind, bytes.len(), lines)
    }

    fn error(&self, kind: StreamErrorKind, at: usize, mut lines: LineCounter) -> StreamError {
        StreamError { kind, offset: self.window.base + at as u64, position: lines.position(self.window.bytes(), at) }
    }

    /// Lets `change` work on the modes. What was found out about the next match may then hold no longer.
    pub fn change_modes<T>(&mut self, change: impl FnOnce(&mut <Token::Mode as Mode>::__Stack) -> T) -> T {
        let before = self.state.modes.current();
        let result = change(&mut self.state.modes);
        self.scanner.forget();
        if self.state.modes.current() != before && !matches!(self.phase, Phase::Done) {
            self.phase = Phase::Lexing;
        }
        result
    }

    /// Drops the text before the current token when that frees half the window, which keeps the copying linear.
    fn drop_passed(&mut self) {
        let (state, bytes) = (&mut self.state, self.window.bytes());
        let passed = state.start.saturating_sub(KEPT_BEHIND.max(Token::__TABLES.exact.look_behind as usize));
        if passed == 0 || passed < bytes.len() / 2 {
            return;
        }
        // Not the last byte, which may be a CR whose LF is still to come.
        state.lines.seek(bytes, state.lines.offset.max(state.start - 1));
        let dropped = self.window.drop_front(passed);
        state.lines.offset -= dropped;
        state.captured.origin = self.window.base as usize;
        (state.start, state.end) = (state.start - dropped, state.end - dropped);
        self.scanner.rebase(dropped);
        self.lines_at_end = None;
    }
}
