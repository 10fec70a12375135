//! Lexing input that is pushed.

use core::fmt;

use super::progress::{Phase, Progress, Step};
use super::{Lexeme, StreamError, StreamErrorKind, Streamable};
use crate::__private::ModeStack;
use crate::__private::advance::{Settled, is_plain};
use crate::{Lexgen, Mode};

/// The tokens of input that is pushed in pieces, in memory bounded by the longest token. Needs the feature `std`.
///
/// It does no I/O, so a socket or an async reader can drive it. However the input is cut, the tokens are those that a
/// [`Lexer`](crate::Lexer) gives for the whole. `None` means that more input is needed or, after
/// [`finish`](Self::finish) or a [`StreamError`], that all is done. It is an iterator if the tokens do not borrow;
/// [`next_with`](Self::next_with) works for all.
///
/// ```
/// use lexgen::{Feed, Lexgen};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"1 2");
/// assert_eq!(feed.next().transpose()?, Some(Ok(Token::Number(1))));
/// assert!(feed.next().is_none());
/// feed.push(b"3");
/// feed.finish();
/// assert_eq!(feed.next().transpose()?, Some(Ok(Token::Number(23))));
/// assert_eq!(feed.lexeme().span(), 2..4);
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Feed<Token: Streamable> {
    progress: Progress<Token>,
    /// A lexer has them during a callback, and keeps them if that panics.
    extras: Option<Token::Extras>,
}

impl<Token: Streamable> Feed<Token> {
    /// A feed at the start of its input.
    pub fn new() -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// [`new`](Self::new) with the given extras.
    pub fn with_extras(extras: Token::Extras) -> Self {
        Self { progress: Progress::new(), extras: Some(extras) }
    }

    /// Sets how many bytes it may take to decide one token, or one skip. The default is 64 MiB.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.progress.token_limit = bytes;
        self
    }

    /// Waits for this many bytes past a match before its callback runs, for callbacks that use `remainder` or `bump`.
    /// The default is 0, which suits interactive input.
    #[must_use]
    pub fn read_ahead(mut self, bytes: usize) -> Self {
        self.progress.read_ahead = bytes;
        self
    }

    /// Adds to the input. A piece may end inside a token or a character. After a [`StreamError`] it is dropped.
    ///
    /// # Panics
    ///
    /// If there are bytes, and [`finish`](Self::finish) has been called.
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.progress.window.is_finished || bytes.is_empty(), "input was pushed to a `Feed` after `finish`");
        self.progress.push(bytes);
    }

    /// Ends the input, which decides the last tokens.
    pub fn finish(&mut self) {
        self.progress.window.is_finished = true;
    }

    /// Lexes a token and hands it to `visit`, while the buffer that it may borrow from stands still.
    ///
    /// ```
    /// # use lexgen::{Feed, Lexgen};
    /// #[derive(Lexgen)]
    /// #[lexgen(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"one tw");
    /// let shouted = feed.next_with(|token, _| token.map(|Token::Word(word)| word.to_uppercase()));
    /// assert_eq!(shouted.unwrap()?, Ok("ONE".to_owned()));
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    #[inline]
    pub fn next_with<T>(
        &mut self,
        visit: impl for<'b> FnOnce(Result<Token::Lent<'b>, Token::Error>, Lexeme<'b, Token::Source>) -> T,
    ) -> Option<Result<T, StreamError>> {
        self.next_or_fill(visit, |_| Ok(false))
    }

    /// [`next_with`](Self::next_with), which asks `fill` for the input that it needs. That says whether to go on.
    #[inline(always)]
    pub(super) fn next_or_fill<T>(
        &mut self,
        visit: impl for<'b> FnOnce(Result<Token::Lent<'b>, Token::Error>, Lexeme<'b, Token::Source>) -> T,
        mut fill: impl FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Option<Result<T, StreamError>> {
        loop {
            let mut action = self.progress.advance();
            if !is_plain::<Token>(action) && self.progress.must_wait(action) {
                match self.progress.wait(action) {
                    Step::Settle(ready) => action = ready,
                    Step::Lex => continue,
                    Step::Fail(error) => return Some(Err(error)),
                    Step::Done => return None,
                    Step::NeedInput => match fill(self) {
                        Ok(true) => continue,
                        Ok(false) => return None,
                        Err(error) => return Some(Err(error)),
                    },
                }
            }
            let Progress { window, state, scanner, phase, .. } = &mut self.progress;
            let token = if is_plain::<Token>(action) {
                Ok(state.plain(window.text(), action))
            } else {
                let (settled, extras) = state.settle(window.text(), scanner, self.extras.take()?, action);
                self.extras = Some(extras);
                match settled {
                    Settled::Item(Some(token)) => token,
                    Settled::Skipped => continue,
                    Settled::Item(None) => {
                        *phase = Phase::Done;
                        return None;
                    }
                }
            };
            return Some(Ok(visit(token, Lexeme::of(window, state))));
        }
    }

    /// The text and place of the current token. After `None` it is empty, and lies where the next match begins.
    #[inline]
    pub fn lexeme(&mut self) -> Lexeme<'_, Token::Source> {
        Lexeme::of(&self.progress.window, &mut self.progress.state)
    }

    /// The user's own state, which callbacks can change.
    ///
    /// # Panics
    ///
    /// If a callback has panicked, and so taken the extras with it.
    pub fn extras(&mut self) -> &mut Token::Extras {
        self.extras.as_mut().expect("a callback panicked while it had the extras")
    }

    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::Mode::__ALL[usize::from(self.progress.state.modes.current())]
    }

    /// How many modes are suspended.
    pub fn mode_depth(&self) -> usize {
        self.progress.state.modes.depth() as usize
    }

    /// As [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.progress.change_modes(|modes| modes.push(mode.__index()))
    }

    /// As [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> bool {
        self.progress.change_modes(ModeStack::pop)
    }

    /// As [`Lexer::switch_mode`](crate::Lexer::switch_mode).
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        if self.mode() != mode {
            self.progress.change_modes(|modes| modes.switch(mode.__index()));
        }
    }

    /// How many more bytes the next token may take.
    pub(super) fn room(&self) -> usize {
        self.progress.limit().saturating_sub(self.progress.window.arrived())
    }

    /// Lets a callback that waits for more text run without it. `false` if none waits.
    pub(super) fn forgo_read_ahead(&mut self) -> bool {
        let is_waiting = matches!(self.progress.phase, Phase::ReadingAhead { .. });
        if is_waiting {
            self.progress.phase = Phase::CutShort;
        }
        is_waiting
    }

    pub(super) fn error_at_end(&mut self, kind: StreamErrorKind) -> StreamError {
        self.progress.error_at_end(kind)
    }

    /// How much of the input has been lexed.
    pub(super) fn offset(&self) -> u64 {
        self.progress.window.base + self.progress.state.end as u64
    }
}

impl<Token: Streamable<Extras: Default>> Default for Feed<Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token> Iterator for Feed<Token>
where
    Token: for<'b> Streamable<Lent<'b> = Token>,
{
    type Item = Result<Result<Token, <Token as Lexgen<'static>>::Error>, StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|token, _| token)
    }
}

impl<Token: Streamable> fmt::Debug for Feed<Token> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Feed").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
