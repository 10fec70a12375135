//! A [`Feed`] that fills itself from a reader.

use core::fmt;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::{Feed, Lexeme, StreamError, StreamErrorKind, Streamable};
use crate::Lexgen;

const CHUNK: usize = 64 << 10;

/// The tokens of a reader, in memory bounded by the longest token. Needs the feature `std`.
///
/// However the reader cuts the input, the tokens are those that a [`Lexer`](crate::Lexer) gives for the whole. It is
/// an iterator if the tokens do not borrow; [`next_with`](Self::next_with) works for all. After a
/// [`StreamError`] there are no more items, unless [`resume`](Self::resume) is called.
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
    feed: Feed<Token>,
    supply: Supply<R>,
}

struct Supply<R> {
    reader: R,
    chunk: Vec<u8>,
    status: Status,
}

enum Status {
    Reading,
    /// The reader has failed, and the tokens before that come first.
    Failing(io::Error),
    Stopped,
}

impl<R: Read> Supply<R> {
    /// Reads once, if reading has not stopped, and says whether that is so.
    #[cold]
    fn fill<Token: Streamable>(&mut self, feed: &mut Feed<Token>) -> Result<bool, StreamError> {
        let error = match core::mem::replace(&mut self.status, Status::Stopped) {
            Status::Reading => self.read(feed).err().filter(|error| error.kind() != ErrorKind::Interrupted),
            Status::Failing(error) => Some(error),
            Status::Stopped => return Ok(false),
        };
        // If the text is only late, a callback must not run without it.
        let is_late = |error: &io::Error| matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
        self.status = match error {
            None => Status::Reading,
            Some(error) if !is_late(&error) && feed.forgo_read_ahead() => Status::Failing(error),
            Some(error) => return Err(feed.error_at_end(StreamErrorKind::Io(error))),
        };
        Ok(true)
    }

    fn read<Token: Streamable>(&mut self, feed: &mut Feed<Token>) -> io::Result<()> {
        self.chunk.resize(CHUNK, 0);
        let free = &mut self.chunk[..feed.room().clamp(1, CHUNK)];
        match self.reader.read(free)? {
            0 => feed.finish(),
            count => feed.push(&free[..count.min(free.len())]),
        }
        Ok(())
    }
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
        Self { feed: Feed::with_extras(extras), supply: Supply { reader, chunk: Vec::new(), status: Status::Reading } }
    }

    /// Sets how many bytes may be read to decide one token, or one skip. The default is 64 MiB.
    #[must_use]
    pub fn token_limit(self, bytes: usize) -> Self {
        Self { feed: self.feed.token_limit(bytes), ..self }
    }

    /// Reads this many bytes past a match before its callback runs, for callbacks that use `remainder` or `bump`.
    /// The default is 0, which suits interactive input.
    #[must_use]
    pub fn read_ahead(self, bytes: usize) -> Self {
        Self { feed: self.feed.read_ahead(bytes), ..self }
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
    #[inline]
    pub fn next_with<T>(
        &mut self,
        visit: impl for<'b> FnOnce(Result<Token::Lent<'b>, Token::Error>, Lexeme<'b, Token::Source>) -> T,
    ) -> Option<Result<T, StreamError>> {
        self.feed.next_or_fill(visit, |feed| self.supply.fill(feed))
    }

    /// Goes on after an [I/O error](StreamErrorKind::Io), such as `WouldBlock`, with no text lost. `false`, and no
    /// change, unless such an error has stopped the stream.
    ///
    /// ```
    /// # use lexgen::{Lexgen, Stream, StreamErrorKind};
    /// # use std::io::{ErrorKind, Read};
    /// # #[derive(Lexgen, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// # struct Late(bool);
    /// # impl Read for Late {
    /// #     fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
    /// #         if std::mem::take(&mut self.0) { Err(ErrorKind::WouldBlock.into()) } else { Ok(0) }
    /// #     }
    /// # }
    /// # let socket = b"wo".chain(Late(true)).chain(&b"rd"[..]);
    /// // The socket gives `wo`, then `WouldBlock`, then `rd`.
    /// let mut stream = Stream::<Token, _>::new(socket);
    /// assert!(matches!(stream.next().unwrap().unwrap_err().kind, StreamErrorKind::Io(_)));
    /// stream.resume();
    /// assert_eq!(stream.next().transpose()?, Some(Ok(Token::Word)));
    /// assert_eq!(stream.lexeme().slice(), "word");
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    pub fn resume(&mut self) -> bool {
        let is_stopped = matches!(self.supply.status, Status::Stopped);
        if is_stopped {
            self.supply.status = Status::Reading;
        }
        is_stopped
    }

    /// The text and place of the current token.
    #[inline]
    pub fn lexeme(&mut self) -> Lexeme<'_, Token::Source> {
        self.feed.lexeme()
    }

    /// The user's own state, which callbacks can change.
    ///
    /// # Panics
    ///
    /// If a callback has panicked, and so taken the extras with it.
    pub fn extras(&mut self) -> &mut Token::Extras {
        self.feed.extras()
    }

    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        self.feed.mode()
    }

    /// How many modes are suspended.
    pub fn mode_depth(&self) -> usize {
        self.feed.mode_depth()
    }

    /// As [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: Token::Mode) -> bool {
        self.feed.push_mode(mode)
    }

    /// As [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> bool {
        self.feed.pop_mode()
    }

    /// As [`Lexer::switch_mode`](crate::Lexer::switch_mode).
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.feed.switch_mode(mode);
    }

    /// The reader. Text that was read but not lexed is lost.
    pub fn into_inner(self) -> R {
        self.supply.reader
    }
}

impl<Token, R: Read> Iterator for Stream<Token, R>
where
    Token: for<'b> Streamable<Lent<'b> = Token>,
{
    type Item = Result<Result<Token, <Token as Lexgen<'static>>::Error>, StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|token, _| token)
    }
}

impl<Token: Streamable, R> fmt::Debug for Stream<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Stream").field("offset", &self.feed.offset()).finish_non_exhaustive()
    }
}
