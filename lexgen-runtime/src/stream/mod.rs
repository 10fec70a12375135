//! Lexing a reader in bounded memory.
//!
//! The buffer is lexed as a partial input. When that cannot decide a token, a scan that can be resumed
//! follows the reads until it can, and only then is the token lexed again. So a long token that
//! arrives a byte at a time is read three times, and not once for each byte.

mod buffer;
mod error;
mod feed;
mod lexeme;

use core::fmt;
use std::io::Read;

use crate::__private::{ModeStack, Reborrow};
use crate::engine::exact::{Scan, memo};
use crate::engine::{Input, Match, Scanner, action};
use crate::lexer::State;
use crate::{Lexer, Lexgen};
use buffer::Buffered;
pub use error::{StreamError, StreamErrorKind};
use feed::{Ending, Feed};
pub use lexeme::Lexeme;

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
/// Anchors and word boundaries see one character before a token.
const LOOK_BEHIND: usize = 4;

/// A token type that a [`Stream`] can lex: a derived one whose extras and error do not borrow from the
/// source. Its variants may. [`Stream::next_with`] has an example.
pub trait Streamable: Lexgen<'static, Source: Buffered> {
    /// The token type, borrowing from the stream's buffer.
    type Lent<'b>: Lexgen<
            'b,
            Source = Self::Source,
            Extras = Self::Extras,
            Error = Self::Error,
            Mode = Self::Mode,
            __Memo = Self::__Memo,
        >;
}

impl<Token> Streamable for Token
where
    Token: Lexgen<'static, Source: Buffered> + for<'b> Reborrow<'b>,
    for<'b> <Token as Reborrow<'b>>::Token: Lexgen<
            'b,
            Source = Token::Source,
            Extras = Token::Extras,
            Error = Token::Error,
            Mode = Token::Mode,
            __Memo = Token::__Memo,
        >,
{
    type Lent<'b> = <Token as Reborrow<'b>>::Token;
}

/// The tokens of a reader, in memory bounded by the longest token. Needs the feature `std`.
///
/// However the reader cuts the input, the tokens are those that a [`Lexer`] gives for the whole. It is
/// an iterator if the tokens do not borrow; [`next_with`](Self::next_with) works for all. After a
/// [`StreamError`] there are no more items.
///
/// ```
/// use lexgen::{Lexgen, Stream};
///
/// #[derive(Lexgen, Debug, PartialEq)]
/// #[lexgen(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = Stream::<Token, _>::new("one\n two".as_bytes());
/// assert_eq!(stream.nth(1).transpose()?, Some(Ok(Token::Word)));
/// let mut lexeme = stream.lexeme();
/// assert_eq!((lexeme.slice(), lexeme.span()), ("two", 5..8));
/// assert_eq!(lexeme.position().to_string(), "2:2");
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Stream<Token: Streamable, R> {
    feed: Feed<R, Token::Source>,
    state: State<Token::Mode>,
    scanner: Scanner<Token::__Memo>,
    /// A lexer has them during a call, and keeps them if a callback panics.
    extras: Option<Token::Extras>,
    token_limit: usize,
    read_ahead: usize,
    has_ended: bool,
}

impl<Token: Streamable, R: Read> Stream<Token, R> {
    /// A stream at the start of `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// [`new`](Self::new) with the given extras.
    pub fn with_extras(reader: R, extras: Token::Extras) -> Self {
        let (feed, state) = (Feed::new(reader), State::new(true));
        Self {
            feed,
            state,
            scanner: Scanner::new(),
            extras: Some(extras),
            token_limit: DEFAULT_TOKEN_LIMIT,
            read_ahead: 0,
            has_ended: false,
        }
    }

    /// Sets how many bytes may be read to decide one token, or one skip. The default is 64 MiB.
    #[must_use]
    pub fn token_limit(self, bytes: usize) -> Self {
        Self { token_limit: bytes, ..self }
    }

    /// Waits until this many bytes past the last token have been read before lexing the next, for
    /// callbacks that use `remainder` or `bump`. The default is 0, which suits interactive input.
    #[must_use]
    pub fn read_ahead(self, bytes: usize) -> Self {
        Self { read_ahead: bytes, ..self }
    }

    /// Lexes a token and hands it to `visit`, while the buffer that it may borrow from stands still.
    ///
    /// ```
    /// # use lexgen::{Lexgen, Stream};
    /// #[derive(Lexgen)]
    /// #[lexgen(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new("one two".as_bytes());
    /// let shouted = stream.next_with(|token, _| token.map(|Token::Word(word)| word.to_uppercase()));
    /// assert_eq!(shouted.unwrap()?, Ok("ONE".to_owned()));
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    pub fn next_with<T>(
        &mut self,
        visit: impl for<'b> FnOnce(Result<Token::Lent<'b>, Token::Error>, Lexeme<'b, Token::Source>) -> T,
    ) -> Option<Result<T, StreamError>> {
        while !self.has_ended {
            if self.feed.bytes().len() - self.state.end < self.read_ahead {
                self.fill_read_ahead();
            }
            let (buffer, base) = (self.feed.text(), self.feed.base);
            let (state, extras) = (self.state, self.extras.take()?);
            let mut lexer = Lexer::<Token::Lent<'_>> { source: buffer, state, scanner: self.scanner.clone(), extras };
            let token = lexer.next();
            (self.state, self.scanner, self.extras) = (lexer.state, lexer.scanner, Some(lexer.extras));
            self.state.partial |= matches!(self.feed.ending, Some(Ending::Failure(_)));
            if let Some(token) = token {
                let State { start, end, ref mut lines, .. } = self.state;
                return Some(Ok(visit(token, Lexeme { buffer, base, within_buffer: start..end, lines })));
            }
            drop(token);
            if let Err(error) = self.await_token() {
                return Some(Err(error));
            }
        }
        None
    }

    /// The text and place of the current token.
    pub fn lexeme(&mut self) -> Lexeme<'_, Token::Source> {
        let State { start, end, ref mut lines, .. } = self.state;
        Lexeme { buffer: self.feed.text(), base: self.feed.base, within_buffer: start..end, lines }
    }

    /// The user's own state, which callbacks can change.
    ///
    /// # Panics
    ///
    /// If a callback has panicked, and so taken the extras with it.
    pub fn extras(&mut self) -> &mut Token::Extras {
        self.extras.as_mut().expect("a callback panicked while it had the extras")
    }

    /// The reader. Text that was read but not lexed is lost.
    pub fn into_inner(self) -> R {
        self.feed.reader
    }

    fn fill_read_ahead(&mut self) {
        self.prepare_to_read();
        while self.feed.ending.is_none() && self.feed.bytes().len() - self.state.end < self.read_ahead {
            self.feed.read(usize::MAX);
        }
    }

    /// After the lexer has given `None`: reads until it can go on, or ends the stream.
    #[cold]
    fn await_token(&mut self) -> Result<(), StreamError> {
        self.prepare_to_read();
        let start = self.state.end;
        let mut scan = Scan::new(self.state.modes.current().into(), start);
        while self.feed.ending.is_none() {
            match self.token_limit.saturating_sub(self.feed.held_from(start)) {
                0 => return Err(self.fail(StreamErrorKind::TokenTooLong, start)),
                room => self.feed.read(room),
            }
            if self.resume(&mut scan, true).is_some() {
                return Ok(());
            }
        }

        // An invalid byte ends a token as the end of input does, unless it cuts a longer one short.
        // Whether a token would have ended where the reader failed is not known.
        let length = self.feed.bytes().len();
        let is_invalid = matches!(self.feed.ending, Some(Ending::Failure(StreamErrorKind::InvalidUtf8)));
        let found = self.resume(&mut scan, !is_invalid).filter(|found| is_invalid && found.action != action::UNMATCHED);
        let has_token = found.is_some_and(|found| found.end == length || scan.reached() < length);
        match self.feed.ending.take_if(|ending| matches!(ending, Ending::Failure(_)) && !has_token) {
            Some(Ending::Failure(kind)) => return Err(self.fail(kind, length)),
            _ => self.has_ended = !core::mem::replace(&mut self.state.partial, false),
        }
        self.state.ends_passed |= if is_invalid { u16::MAX } else { 0 };
        Ok(())
    }

    fn resume(&self, scan: &mut Scan, partial: bool) -> Option<Match> {
        let input = Input { bytes: self.feed.bytes(), partial };
        scan.run(Token::__TABLES, input, &mut memo::Memo::new(&mut [], &mut [])).ok()
    }

    fn fail(&mut self, kind: StreamErrorKind, at: usize) -> StreamError {
        self.has_ended = true;
        let position = { self.state.lines }.seek(self.feed.bytes(), at);
        StreamError { kind, offset: self.feed.base + at as u64, position }
    }

    /// Drops passed text when that frees half the buffer, which keeps the copying linear.
    fn prepare_to_read(&mut self) {
        let state = &mut self.state;
        let needed_from = memo::offset(self.scanner.memo.as_ref()).map_or(state.end, |offset| offset.min(state.end));
        if needed_from <= LOOK_BEHIND || needed_from < self.feed.bytes().len() / 2 {
            return;
        }
        // Not the last byte, which may be a CR whose LF is still to come.
        state.lines.seek(self.feed.bytes(), state.lines.offset.max(needed_from - 1));
        let dropped = self.feed.drop_front(needed_from - LOOK_BEHIND);
        state.lines.offset -= dropped;
        (state.start, state.end) = (state.end - dropped, state.end - dropped);
        memo::rebase(self.scanner.memo.as_mut(), dropped);
    }
}

impl<Token, R: Read> Iterator for Stream<Token, R>
where
    Token: for<'b> Streamable<Lent<'b> = Token>,
{
    type Item = Result<Result<Token, <Token as Lexgen<'static>>::Error>, StreamError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|token, _| token)
    }
}

impl<Token: Streamable, R> fmt::Debug for Stream<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Stream").field("offset", &(self.feed.base + self.state.end as u64)).finish_non_exhaustive()
    }
}
