//! Why a stream stopped early.

use core::fmt;
use std::io;

use crate::Position;

/// What ended a [`Stream`](crate::Stream) or a [`Feed`](crate::Feed) before the end of its input.
///
/// ```
/// # use lexgen::{Lexgen, Stream};
/// # #[derive(Lexgen, Debug)]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let error = Stream::<Token, _>::new(&b"caf\xE9"[..]).find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "1:4: invalid UTF-8 at byte 3");
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct StreamError {
    /// The cause.
    pub kind: StreamErrorKind,
    /// Where the text that could not be read begins, or the token that is too long.
    pub offset: u64,
    /// The same place as a line and a column.
    pub position: Position,
}

/// The cause of a [`StreamError`], which has an example.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed. [`resume`](crate::Stream::resume) goes on.
    Io(io::Error),
    /// The lexer reads `str`, and the input is not UTF-8 or ends inside a character.
    InvalidUtf8,
    /// One token was still undecided after the bytes that [`token_limit`](crate::Stream::token_limit) allows.
    TokenTooLong,
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { kind, offset, position } = self;
        match kind {
            StreamErrorKind::Io(error) => write!(f, "{position}: cannot read byte {offset}: {error}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "{position}: invalid UTF-8 at byte {offset}"),
            StreamErrorKind::TokenTooLong => {
                write!(f, "{position}: the token at byte {offset} is longer than the stream's `token_limit`")
            }
        }
    }
}

impl core::error::Error for StreamError {}
