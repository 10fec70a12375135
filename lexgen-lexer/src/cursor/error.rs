//! The error of a token that a parser did not expect.

use core::fmt::{self, Debug, Display};

use super::tried::KindList;
use crate::excerpt::Excerpt;
use crate::kinds::write_list;
use crate::{Kind, Position, Span};

/// The error of [`Cursor::expect`](super::Cursor::expect), for kinds `K` and the lexer's error `E`.
///
/// It borrows nothing and never allocates, so it shows only the start of a long text, and takes two bytes for each
/// kind that the enum has.
///
/// ```
/// # use lexgen::Lexgen;
/// # #[derive(Lexgen, Debug)]
/// # #[lexgen(kinds, skip " ")]
/// # enum Token { #[token(",")] Comma, #[token(")")] Close, #[regex("[a-z]+")] Name }
/// let mut cursor = Token::lexer("  end").cursor();
/// assert!(!cursor.at(TokenKind::Comma));
/// let error = cursor.expect(TokenKind::Close).unwrap_err();
/// assert_eq!(error.to_string(), "1:3: expected `,` or `)`, found `end`");
/// assert_eq!(error.message().to_string(), "expected `,` or `)`, found `end`");
/// assert_eq!(error.expected(), [TokenKind::Comma, TokenKind::Close]);
/// assert_eq!((error.span, error.found), (2..5, Some(Ok(TokenKind::Name))));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SyntaxError<K: Kind, E = ()> {
    /// The kind of the coming token, the lexer's error, or `None` at the end.
    pub found: Option<Result<K, E>>,
    /// Where that lies.
    pub span: Span,
    /// Where it starts.
    pub position: Position,
    pub(super) expected: KindList<K>,
    /// `None` at the end of input, where an `eof` variant stands too.
    pub(super) excerpt: Option<Excerpt>,
}

impl<K: Kind, E> SyntaxError<K, E> {
    /// The kinds that were tried since the last token was taken, each once and in that order.
    pub fn expected(&self) -> &[K] {
        self.expected.as_slice()
    }

    /// The field `span`, as the lexer and the cursor give theirs.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What the error prints behind its position, for a report that shows the place in its own way. It ends with the
    /// lexer's error, unless that is the default one.
    pub fn message(&self) -> impl Display
    where
        E: Debug + Default + PartialEq,
    {
        Message(self)
    }
}

struct Message<'e, K: Kind, E>(&'e SyntaxError<K, E>);

impl<K: Kind, E: Debug + Default + PartialEq> Display for Message<'_, K, E> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self(SyntaxError { found, span, excerpt, .. }) = self;
        let end = if self.0.expected().is_empty() {
            f.write_str("unexpected ")?;
            "end of input"
        } else {
            f.write_str("expected ")?;
            write_list(f, self.0.expected().iter())?;
            f.write_str(", found ")?;
            "the end of input"
        };
        match (excerpt, found) {
            (None, _) => f.write_str(end)?,
            (_, Some(Ok(kind))) if span.is_empty() => write!(f, "{kind}")?,
            (Some(text), _) => write!(f, "{text}")?,
        }
        match found {
            Some(Err(error)) if *error != E::default() => write!(f, ": {error:?}"),
            _ => Ok(()),
        }
    }
}

impl<K: Kind, E: Debug + Default + PartialEq> Display for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}

impl<K: Kind, E: Debug> Debug for SyntaxError<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("SyntaxError")
            .field("expected", &self.expected())
            .field("found", &self.found)
            .field("span", &self.span)
            .field("position", &self.position)
            .finish_non_exhaustive()
    }
}

impl<K: Kind, E: Debug + Default + PartialEq> core::error::Error for SyntaxError<K, E> {}
